#include "driver/pipeline/stable_ids.hpp"

#include "driver/generations/saved_dictionaries.hpp"
#include "result/dictionary_recovery.hpp"
#include "result/id_map.hpp"
#include "storage/fail.hpp"
#include "storage/formats/digest.hpp"

namespace kognac::driver {
namespace {

constexpr std::string_view kIdMapFile = "id_map.tsv";

[[noreturn]] void refuse_lost_ids(const DamagedFile& damage) {
  fail(Failure::kBadData,
       "{}; stable IDs go on from that generation, so restore it from a backup, or number afresh "
       "with --reassign",
       damage.what());
}

// For a generation that lost its manifest before any history was kept. Which numbering it belongs
// to is then unknown, so it starts one of its own.
GenerationRecord record_from_files(const History& history, std::uint64_t generation) {
  const fs::path folder = history.output().folder_of(generation);
  if (history.generations().upper_bound(generation) != history.generations().end()) {
    throw DamagedFile(folder / kManifestFile,
                      "it cannot be read, and later generations may have given out more IDs");
  }
  const StoredDictionary found = measure_dictionary(folder);
  GenerationRecord record{.numbered_in = generation,
                          .stable = true,
                          .terms = found.terms,
                          .longest_term = found.longest_term,
                          .original_terms = found.original_terms};
  for (const ResultFile& file : {kTermsFile, kIdsFile})
    record.files.emplace(file.name, digest_file(folder / file.name));
  return record;
}

}  // namespace

void find_kept_ids(RunState& state) {
  History& history = state.history;
  const auto current = history.current();
  if (!current || !state.config.encoding.stable_ids || state.options.reassign) return;
  try {
    if (history.find(*current) == nullptr)
      history.add(*current, record_from_files(history, *current));
  } catch (const DamagedFile& damage) {
    refuse_lost_ids(damage);
  }
  const std::uint64_t latest = history.latest_in_numbering_of(*current);
  const GenerationRecord& record = history.generations().at(latest);
  std::string identity = std::to_string(record.original_terms);
  for (const auto& [name, digest] : record.files) identity += " " + digest.checksum;
  state.kept_ids = {latest, record.numbered_in, identity};
  state.job.previous = record.dictionary_in(state.output().saved_dictionary_of(latest));
}

void secure_kept_ids(const RunState& state) {
  try {
    if (state.kept_ids) mend_saved_dictionary(state.history, state.kept_ids->generation, state.job);
  } catch (const DamagedFile& damage) {
    refuse_lost_ids(damage);
  }
}

bool ends_stable_numbering(const RunState& state) {
  return !state.kept_ids && state.history.has_stable_numbering(state.history.current().value_or(0));
}

std::optional<fs::path> write_id_map_if_due(const RunState& state, const Result& fresh,
                                            const Warn& warn) {
  const History& history = state.history;
  const std::uint64_t current = history.current().value_or(0);
  if (current == 0 || (!state.options.reassign && !ends_stable_numbering(state)))
    return std::nullopt;

  // Numbering afresh is the way out of a damaged generation, so it must not depend on one.
  const std::uint64_t latest = history.latest_in_numbering_of(current);
  std::string problem;
  for (const auto& [number, folder] :
       {std::pair(current, state.output().folder_of(current)),
        std::pair(latest, state.output().saved_dictionary_of(latest))}) {
    const GenerationRecord* record = history.find(number);
    try {
      if (record == nullptr) throw DamagedFile(folder / kManifestFile, "it cannot be read");
      write_id_map(DictionaryFiles(record->dictionary_in(folder), kMiB), fresh.files(),
                   fresh.folder() / kIdMapFile);
      return kIdMapFile;
    } catch (const DamagedFile& damage) {
      if (problem.empty()) problem = damage.what();
    }
  }
  warn(fmt::format("{}; so there is no {}", problem, kIdMapFile));
  return std::nullopt;
}

}  // namespace kognac::driver
