#include "driver/cluster/step_file.hpp"

#include "storage/fail.hpp"
#include "storage/hash.hpp"
#include "storage/pages/page_writer.hpp"
#include "storage/pages/serialize.hpp"

namespace kognac {

// Each list names all members, so that a new one cannot be forgotten.

inline auto fields_of(RejectLimit& limit) {
  auto& [count, share] = limit;
  return std::tie(count, share);
}

inline auto fields_of(ParseSettings& parse) {
  auto& [strict, max_rejects, shared_blank_nodes] = parse;
  return std::tie(strict, max_rejects, shared_blank_nodes);
}

inline auto fields_of(EncodingSettings& encoding) {
  auto& [top_k, layout, stable_ids, vocabulary, hub_limit] = encoding;
  auto& [type, subclass, domain, range] = vocabulary;
  return std::tie(top_k, layout, stable_ids, type, subclass, domain, range, hub_limit);
}

inline auto fields_of(Budget& budget) {
  auto& [memory, threads, usable, longest_term, read_ahead, scratch, long_lines, decoders,
         scan_workers, batch_text, segment_memory, segment_statements, range_terms, range_triples,
         merge_fan_in, block_bytes] = budget;
  return std::tie(memory, threads, usable, longest_term, read_ahead, scratch, long_lines, decoders,
                  scan_workers, batch_text, segment_memory, segment_statements, range_terms,
                  range_triples, merge_fan_in, block_bytes);
}

inline auto fields_of(StoredDictionary& dictionary) {
  auto& [folder, terms, longest_term, original_terms] = dictionary;
  return std::tie(folder, terms, longest_term, original_terms);
}

inline auto fields_of(Job& job) {
  auto& [work, inputs, parse, encoding, indexes, budget, previous, progress, first_id,
         occurrence_weight, machines, plans, warn] = job;
  return std::tie(work, parse, encoding, indexes, budget, previous, first_id, occurrence_weight,
                  machines.count, plans);
}

namespace driver {

inline auto fields_of(StepFile& step) {
  return std::tie(step.job, step.phase, step.plan_hash, step.units, step.workers);
}

namespace {

constexpr FileKind kStepKind = "STEP";
enum StepSection : unsigned { kStepVersion, kStepFooters };

}  // namespace

StepFile StepFile::read(const fs::path& path, std::string_view own_version, FooterCache& footers) {
  const PageFile file(path, kStepKind);
  require_same_version(PageCursor(file, kStepVersion).read(0), own_version);
  PageCursor records(file, kStepFooters);
  for (std::uint64_t page = 0; page < records.pages(); ++page) {
    footers.add_record(ByteReader(records.read(page)));
  }
  return deserialize<StepFile>(file.metadata());
}

void StepFile::commit(const fs::path& path, std::string_view own_version,
                      const FooterCache& footers) const {
  PageWriter file(path, kStepKind);
  file.add(kStepVersion, Codec::kNone, own_version);
  footers.for_each_record(
      [&](std::string_view record) { file.add(kStepFooters, Codec::kNone, record); });
  file.commit_scratch(serialize(*this));
}

std::vector<std::size_t> StepFile::units_of(unsigned rank) const {
  std::vector<std::size_t> own;
  for (std::size_t index = rank; index < units.size(); index += workers)
    own.push_back(units[index]);
  return own;
}

std::uint64_t hash_of_units(const PhasePlan& plan) { return hash64(serialize(plan.files)); }

void require_same_version(std::string_view of_run, std::string_view of_node) {
  if (of_run == of_node) return;
  fail(
      Failure::kBadConfig,
      "the run is of kognac-stage {}, but this node has {}; install the same version on all nodes, "
      "or name it in cluster.program",
      of_run, of_node);
}

}  // namespace driver
}  // namespace kognac
