#pragma once

#include "input/source/batch_storage.hpp"
#include "input/turtle/parser.hpp"

namespace kognac {

/// The grammar of Turtle and TriG 1.2, as a machine that takes a step at a time. Its stack is
/// `TurtleState::open`, so that another one can take over after any step.
///
/// A step reads a term or a mark. If it throws `TurtleStop`, it has not changed the stack.
/// Anonymous nodes are numbered in the order of the text: one for each `[`, each item of a
/// collection (before any within the item), and each reifier that has no name.
class TurtleGrammar {
 public:
  /// Carries on from `read.state`. With no `batch`, it only checks the text.
  TurtleGrammar(TurtleLexer& lexer, TurtleRead& read, const Source& source, Batch* batch,
                bool guessing)
      : lexer_(lexer),
        read_(read),
        open_(read.state.open),
        source_(source),
        batch_(batch),
        guessing_(guessing) {}

  /// The lexer is at a token or a comment.
  void step();

  /// False if the text is known to be on the other side of a graph's braces.
  bool assume_in_graph(bool inside);

  bool in_directive() const { return in_directive_; }
  const char* directives_end() const { return directives_end_; }

 private:
  /// A term, and the bracket that it opens, if any.
  struct Node {
    TurtleTerm term;
    std::optional<TurtleFrame::Kind> opens{};
  };

  void read_next();
  void reject_bad_comments(const char* from);
  void start_statement();
  bool read_directive();
  void open_graph(const TurtleTerm* name);
  void read_verb(TurtleFrame& frame);
  void read_object(TurtleFrame& frame);
  void read_after_object(TurtleFrame& frame);
  void read_annotation(TurtleFrame& frame);
  bool accept_end(const TurtleFrame& frame);
  void open(const Node& node);

  Node read_node(Place place);
  TurtleTerm read_inner_term(Place place, std::size_t depth, bool may_reify);
  TurtleTerm read_triple(std::size_t depth, bool reified);
  TurtleTerm read_reifier();
  TurtleTerm triple_term(const TurtleTerm& subject, const TurtleTerm& predicate,
                         const TurtleTerm& object);
  TurtleTerm anonymous_node();

  void need_room() const;
  void check_depth(std::size_t depth) const;
  void emit(const TurtleTerm& subject, const TurtleTerm& predicate, const TurtleTerm& object);
  void reject_triple(const TurtleTerm& subject, const TurtleTerm& predicate,
                     const TurtleTerm& object);

  TurtleLexer& lexer_;
  TurtleRead& read_;
  std::vector<TurtleFrame>& open_;
  const Source& source_;
  Batch* const batch_;
  const bool guessing_;
  bool in_directive_ = false;
  const char* directives_end_ = nullptr;
  std::size_t inner_triples_ = 0;
};

}  // namespace kognac
