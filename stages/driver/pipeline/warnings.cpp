#include "driver/pipeline/warnings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "driver/pipeline/charset_check.hpp"
#include "driver/pipeline/input_changes.hpp"
#include "driver/pipeline/stable_ids.hpp"
#include "result/files.hpp"
#include "storage/formats/triple_pages.hpp"

namespace kognac::driver {
namespace {

void warn_of_moved_ids(const RunState& state, const Warn& warn) {
  if (!ends_stable_numbering(state) || state.options.reassign) return;
  warn(
      fmt::format("{} has stable IDs, but encoding.ids is fresh in this run, so the IDs move; "
                  "id_map.tsv leads from the old ones to the new. "
                  "To keep the old ones, use `rollback`, and run with encoding.ids=stable",
                  state.config.output.native()));
}

// Stops reading as soon as all are seen, which for a schema's predicates is usually at once.
void drop_those_in_use(const Result::Files& files, std::multimap<Id, std::string>& predicates) {
  TripleReader reader(files.triples, 0);
  while (!predicates.empty()) {
    const std::span<const Triple> page = reader.next_page();
    if (page.empty()) return;
    for (const Triple& triple : page) predicates.erase(triple.predicate);
  }
}

std::string with_other_scheme(std::string iri) {
  if (iri.starts_with("<https:")) return iri.erase(5, 1);
  return iri.starts_with("<http:") ? iri.insert(5, "s") : iri;
}

// The standard predicates are left out, since many graphs have no use for some of them.
void warn_of_unused_predicates(const Vocabulary& vocabulary, const Result::Files& files,
                               const Warn& warn) {
  std::multimap<Id, std::string> unused;
  for (const auto& [key, role] :
       {std::pair("type", &Vocabulary::type), std::pair("subclass", &Vocabulary::subclass),
        std::pair("domain", &Vocabulary::domain), std::pair("range", &Vocabulary::range)}) {
    for (const std::string& predicate : vocabulary.*role) {
      if (predicate == (Vocabulary().*role).front()) continue;
      const std::string problem = fmt::format(
          "encoding.{} names {}, but no statement has that predicate, so it does not shape the IDs",
          key, predicate);
      const std::string twin = with_other_scheme(predicate);
      if (const auto id = files.id_of(predicate)) {
        unused.emplace(*id, problem + "; check its spelling");
      } else {
        warn(fmt::format("{}; {}", problem,
                         files.id_of(twin) ? "the graph has " + twin : "check its spelling"));
      }
    }
  }
  drop_those_in_use(files, unused);
  for (const auto& [id, problem] : unused) warn(problem);
}

void warn_of_top_k(const EncodingSettings& encoding, const Manifest& fresh, const Warn& warn) {
  if (encoding.top_k <= EncodingSettings().top_k || encoding.layout == Layout::kLexical ||
      fresh.frequent_terms >= encoding.top_k)
    return;
  warn(
      fmt::format("encoding.top_k is {}, but the graph has only {} terms, so all are numbered by "
                  "frequency and none by class; set it lower",
                  format_count(encoding.top_k), format_count(fresh.frequent_terms)));
}

}  // namespace

void warn_before_publishing(const RunState& state, const Result& fresh, const Warn& warn) {
  warn_of_moved_ids(state, warn);
  warn_of_rolled_back_inputs(state, fresh.files().manifest, warn);
  warn_of_shrunken_inputs(state, fresh.files().manifest, warn);
  warn_of_unused_predicates(state.config.encoding.vocabulary, fresh.files(), warn);
  warn_of_wrong_charsets(state.config, fresh.files(), warn);
  warn_of_top_k(state.config.encoding, fresh.files().manifest, warn);
}

}  // namespace kognac::driver
