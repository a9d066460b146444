#include "input/source/split_reading.hpp"

namespace kognac {

std::uint64_t go_to_split(const InputSplit& split, SourceText& text, ResumePoint& point) {
  const auto [offset, token] = text.bytes().way_to(split.begin.value());
  text.seek(offset, token);
  const ParserState& before = split.before;
  point.mode = before.mode;
  point.offset = offset;
  point.lines = before.lines;
  point.had_statements = true;  // The first split is made large enough for that.
  point.turtle = {offset,
                  0,
                  offset,
                  {before.lines + 1},
                  before.anonymous_nodes,
                  before.in_graph,
                  before.graph_error};
  return point.position();
}

SplitEnd end_of_split(const InputSplit& split, const ResumePoint& point, const InputBytes& bytes,
                      const SyntaxReader* reader) {
  const TurtleResumePoint& turtle = point.turtle;
  const bool is_turtle = point.mode == ReadMode::kTurtle;
  SplitEnd end{SplitEnd::Kind::kAtCut,
               {point.mode, is_turtle ? turtle.position.line - 1 : point.lines,
                turtle.anonymous_nodes, turtle.in_graph, turtle.graph_error},
               point.had_statements,
               point.syntaxes,
               bytes.description()};

  const std::optional<DeclaredIris> declared =
      reader != nullptr ? reader->declarations() : DeclaredIris();
  for (const auto& [name, iri] : declared.value_or(DeclaredIris())) {
    const auto assumed = split.before.declarations.find(name);
    if (assumed == split.before.declarations.end() || assumed->second != iri) {
      end.after.declarations[name] = iri;
    }
  }
  if (!split.end) return end;

  const bool is_between_statements = !is_turtle || turtle.statement == point.offset;
  if (point.mode == ReadMode::kEnded || !bytes.met_watched_cut() ||
      point.offset != bytes.watched_offset() || !is_between_statements) {
    end.kind = SplitEnd::Kind::kPastCut;
  }
  if (!declared) end.kind = SplitEnd::Kind::kTooManyPrefixes;
  return end;
}

}  // namespace kognac
