#include <limits>
#include <unordered_map>

#include "bench/baselines/baselines.hpp"
#include "input/discovery/discovery.hpp"
#include "input/input_reader.hpp"
#include "result/dictionary_cursor.hpp"
#include "storage/fail.hpp"

namespace kognac::bench {

Occurrences::Occurrences(const Result& result, std::span<const std::string> inputs) {
  if (result.files().id_range.end > std::numeric_limits<std::uint32_t>::max()) {
    fail(Failure::kBadData, "the baselines take 32-bit IDs only");
  }
  terms.resize(result.term_count());
  std::unordered_map<std::string_view, std::uint32_t> id_of(terms.size());
  for (DictionaryCursor at(result.files(), 0, terms.size()); !at.at_end(); at.advance()) {
    id_of.emplace(terms.at(at.id()) = at.term(), static_cast<std::uint32_t>(at.id()));
  }

  std::vector<InputEntry> entries;
  for (const std::string& input : inputs) entries.push_back({input});
  const ParseSettings settings{.shared_blank_nodes = true};
  const Budget budget = Budget::divide(kGiB, 1);
  ReadContext context(settings, budget);
  for (const InputFile& file : discover_inputs(entries, fs::current_path()).files) {
    InputReader reader(file, context);
    for (Batch batch; reader.next(batch);) {
      for (const auto& [subject, predicate, object] : batch.statements) {
        for (const std::string_view term : {subject, predicate, object}) {
          const auto found = id_of.find(term);
          if (found == id_of.end()) fail(Failure::kBadData, "the result is not of {}", file.name);
          ids.push_back(found->second);
        }
      }
    }
  }
}

}  // namespace kognac::bench
