#include "input/turtle_trial.hpp"

#include "input/serd_driver.hpp"
#include "input/source_text.hpp"

namespace kognac {
namespace {

class TrialParser final : public SerdDriver {
 public:
  using SerdDriver::SerdDriver;

  /// Reads the statements that start on the first line.
  Trial run(const TurtleGuard& guard) {
    while (guard.token_position().line == 1 && read_statement()) {
      if (had_directive_ || position().line > 1) return Trial::kTurtle;
    }
    return Trial::kOneLine;
  }

  bool had_more_than_a_triple() const { return had_directive_ || triples_ > 1; }

 private:
  void on_base(std::string_view) override { had_directive_ = true; }
  void on_prefix(std::string_view, std::string_view) override { had_directive_ = true; }

  // No prefix is declared before the first statement of Turtle.
  void on_triple(const Triple& triple) override {
    for (const SerdNode* node :
         {triple.graph, &triple.subject, &triple.predicate, &triple.object, triple.datatype}) {
      if (node != nullptr && node->type == SERD_CURIE) throw TurtleError{};
    }
    ++triples_;
  }

  bool had_directive_ = false;
  std::size_t triples_ = 0;
};

bool second_line_looks_like_ntriples(std::string_view text) {
  std::string_view line = text.substr(next_line_start(text, 1).value_or(text.size()));
  line = line.substr(0, line.find_first_of("\r\n"));
  return (line.starts_with('<') || line.starts_with("_:")) && line.ends_with('.');
}

}  // namespace

bool starts_like_turtle(std::string_view start, const Source& member) {
  TurtleGuard guard(TextCursor(start), member, nullptr);
  TrialParser parser(guard, member.turtle_syntax);
  try {
    parser.run(guard);
  } catch (const TurtleError&) {
    // The text is cut anywhere, so only what came before counts.
  }
  return parser.had_more_than_a_triple();
}

Trial try_as_turtle(std::string_view text, Sequel sequel, const Source& member) {
  // Even a malformed directive says what the file is meant to be.
  const bool directive = text.starts_with("@prefix") || text.starts_with("@base");
  if (directive && member.evidence == TurtleEvidence::kAnyStatement) return Trial::kTurtle;

  // Whole lines only, as a token that is cut would look like an error.
  if (sequel != Sequel::kNone) text = text.substr(0, text.find_last_of("\r\n") + 1);
  TurtleGuard guard(TextCursor(text), member, nullptr);
  try {
    return TrialParser(guard, member.turtle_syntax).run(guard);
  } catch (const TurtleError&) {
    if (!guard.ran_out() || sequel == Sequel::kNone) return Trial::kNotTurtle;
    if (sequel == Sequel::kAvailable) return Trial::kUndecided;
    const bool stray_quotes = guard.in_string() && second_line_looks_like_ntriples(text);
    return stray_quotes ? Trial::kNotTurtle : Trial::kTurtle;
  } catch (const Error&) {
    return Trial::kTurtle;  // Over a limit, which the real parser will say in its place.
  }
}

}  // namespace kognac
