#include "input/findings.hpp"

#include <utility>

#include <fmt/core.h>

#include "input/rdf/iri.hpp"
#include "input/rdf/printable.hpp"

namespace kognac {
namespace {

constexpr std::size_t kLongestShownLine = 200;

bool is_relative_iri(std::string_view term) {
  return term[0] == '<' && term[1] != '<' && !has_scheme({term.data() + 1, term.size() - 1});
}

}  // namespace

std::uint64_t count_relative_iris(const Batch& batch, const Source& source) {
  if (source.syntax == Syntax::kTsv || !source.terms.base.empty()) return 0;
  if (batch.has_only_absolute_iris) return 0;
  std::uint64_t count = 0;
  for (const auto& [subject, predicate, object] : batch.statements) {
    count += is_relative_iri(subject) + is_relative_iri(predicate) + is_relative_iri(object);
  }
  return count;
}

void note_findings(const Batch& batch, std::uint64_t relative_iris, ResumePoint& point) {
  point.had_statements |= !batch.statements.empty();
  point.had_rejects |= !batch.rejects.empty();
  point.relative_iris += relative_iris;
  if (relative_iris > 0 && !std::exchange(point.had_relative_iris, true)) {
    ++point.sources_with_relative_iris;
  }
}

void refuse_if_not_rdf(const Source& source, const ResumePoint& point,
                       const std::optional<Reject>& first_reject) {
  if (point.had_statements || !point.had_rejects || point.shape == Shape::kRdf) return;
  const bool is_table =
      source.syntax == Syntax::kTsv ||
      (first_reject && first_reject->reason == describe(ParseError::kTabSeparated));
  const std::string verdict = fmt::format(
      "No statement of this file can be read, so parse.max_rejects does not cover it.{}",
      is_table ? ""
      : point.shape == Shape::kTurtleWithoutPrefixes
          ? " A prefix holds only in the file that declares it: if this is a part of a split "
            "file, join the parts"
          : " If it is a server's error message, download the file again; if it is no data, leave "
            "it out of the inputs");
  if (!first_reject) source.refuse(verdict);
  source.refuse({first_reject->line, first_reject->column},
                fmt::format("{}\n  {}\n{}", first_reject->reason,
                            printable(start_of(first_reject->text, kLongestShownLine)), verdict));
}

std::string describe_syntaxes(const ResumePoint& point) {
  std::string names;
  const auto add = [&](Syntax syntax, std::string_view name) {
    if (point.has_seen(syntax)) names.append(names.empty() ? "" : " and ").append(name);
  };
  if (!point.has_seen(Syntax::kNQuads)) add(Syntax::kNTriples, "N-Triples");
  add(Syntax::kNQuads, "N-Quads");
  if (!point.has_seen(Syntax::kTrig)) add(Syntax::kTurtle, "Turtle");
  add(Syntax::kTrig, "TriG");
  add(Syntax::kRdfXml, "RDF/XML");
  add(Syntax::kTsv, "TSV");
  return names.empty() ? "no statements" : names;
}

}  // namespace kognac
