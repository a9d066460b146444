#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "input/document.hpp"
#include "input/text_cursor.hpp"

namespace kognac {

/// Text that is not Turtle. Unlike `Error`, it is an answer when Turtle is only tried.
struct TurtleError {
  TextPosition at;
  std::string cause;
};

/// Stands between Turtle and serd, and passes the tokens on in a form that serd reads rightly.
///
/// - IRIs and strings come out of serd canonically spelled, or with a `FlawMark`.
/// - A written blank node label starts with `kWrittenLabel`, so that it meets none of serd's.
/// - Nesting and the size of tokens are limited before serd's stacks can grow.
class TurtleGuard {
 public:
  static constexpr char kWrittenLabel = 'w';

  /// Of a triple to drop, which is added to `[ :p :o ] .` because serd leaks memory on each of
  /// those.
  static constexpr std::string_view kIdlePredicate = "\\";

  /// With no `sink`, only the shape of the text matters, and tokens are cut short.
  TurtleGuard(TextCursor cursor, const Source& member, DocumentSink* sink);

  /// The next token or piece of one, valid until the next call; empty at the end.
  std::string_view next();

  TextPosition token_position() const { return token_at_; }
  /// Whether the text has ended, and not with the end of a statement.
  bool ran_out() const {
    return ended_ && (subject_ != Subject::kAwaited || !outer_longest_.empty());
  }
  bool in_string() const { return token_ == Token::kString; }

 private:
  enum class Token { kNone, kIri, kString, kName, kLabel, kNumber, kTag };

  /// Follows a subject in square brackets.
  enum class Subject { kAwaited, kOpened, kFilling, kClosedEmpty, kClosed, kPast };

  void skip_space();
  void skip_comment();
  void start_token(std::string_view text);
  void follow_subject(char first);
  void start_string(std::string_view text);
  void pass_punctuation(std::string_view text);
  template <Within kWithin>
  void continue_quoted();
  void pass_character(Character character, Within within);
  void continue_word();
  std::size_t word_step(std::string_view text);
  void count_token_bytes(std::size_t count);
  [[noreturn]] void refuse(std::string_view cause) const;

  TextCursor cursor_;
  const Source& member_;
  DocumentSink* const sink_;
  std::string out_;

  Token token_ = Token::kNone;
  TextPosition token_at_;
  std::size_t token_size_ = 0;
  std::string_view closer_;
  bool marked_ = false;
  bool had_separator_ = false;   ///< A name's colon, or a number's point or exponent.
  std::size_t prefix_size_ = 0;  ///< Of a name, with its colon.
  bool after_string_ = false;
  bool after_carets_ = false;
  bool ended_ = false;
  Subject subject_ = Subject::kAwaited;
  std::size_t subject_depth_ = 0;

  /// serd keeps a subject and a predicate for each open bracket: at most twice `longest_` there.
  std::vector<std::size_t> outer_longest_;
  std::size_t longest_ = 0;
  std::size_t held_ = 0;
};

}  // namespace kognac
