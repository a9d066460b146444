#include "input/turtle/trial.hpp"

#include <algorithm>

#include "input/turtle/grammar.hpp"

namespace kognac {

TurtleTrial try_as_turtle(const TurtleText& text, const Source& source) {
  Declarations none;
  TurtleRead read(none);
  read.state.in_graph = false;
  TurtleLexer lexer(text, {}, source, read.declarations, nullptr);
  lexer.start_trial();
  TurtleGrammar grammar(lexer, read, source, nullptr, false);
  const char* line_end = std::find_if(lexer.at(), lexer.end(), is_line_end);

  TurtleTrial trial{TurtleTrial::kOneLine};
  try {
    while (trial.outcome == TurtleTrial::kOneLine) {
      const bool between_statements = read.state.open.empty() && read.state.in_graph == false;
      const char* next = skip_blanks(lexer.at());
      if (between_statements && (next >= line_end || *next == '#')) break;
      lexer.move_to(lexer.next_token());
      trial.triples += !read.state.open.empty() && *lexer.at() != ']' &&
                       read.state.open.back().expected == TurtleFrame::kAfterObject;
      grammar.step();
      const bool spans_lines = read.state.open.empty() && lexer.at() > line_end;
      if (spans_lines || grammar.directives_end() != nullptr) trial.outcome = TurtleTrial::kTurtle;
    }
  } catch (const TurtleStop& stop) {
    trial.outcome = stop.kind == TurtleStop::kSyntax      ? TurtleTrial::kNotTurtle
                    : stop.kind == TurtleStop::kOutOfText ? TurtleTrial::kOutOfText
                                                          : TurtleTrial::kTurtle;
    trial.in_long_string = *lexer.at() == '"' || *lexer.at() == '\'';
  }
  // No prefix is declared before the first statement of Turtle.
  if (const char* name = lexer.undeclared_prefix()) {
    if (trial.outcome != TurtleTrial::kNotTurtle && name < line_end) {
      trial.cause = {TurtleStop::kSyntax, name, ParseError::kUndeclaredPrefix};
    }
    if (trial.outcome != TurtleTrial::kOutOfText) trial.outcome = TurtleTrial::kNotTurtle;
    trial.lacks_prefix = true;
  }
  return trial;
}

}  // namespace kognac
