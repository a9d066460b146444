#include "result/joined_result.hpp"

#include <algorithm>

#include "storage/formats/assignment.hpp"
#include "storage/formats/classes.hpp"
#include "storage/formats/dictionary_writer.hpp"
#include "storage/formats/triple_parts.hpp"

namespace kognac {
namespace {

JoinedResult::Entry entry_for(const ResultFile& name) { return {name, {}, {}}; }

void join_dictionary_and_ids(const Job& job, const AssignSummary& assigned, JoinedResult& result) {
  const auto parts =
      open_page_files(DictionaryPart::files(job).first(assigned.parts), DictionaryPart::kKind);
  join_dictionary(parts, PageFile(DictionaryIndex::path(job), DictionaryIndex::kKind),
                  result.entries.emplace_back(entry_for(kTermsFile)).file);

  JoinedResult::Entry& ids = result.entries.emplace_back(entry_for(kIdsFile));
  for (const PageFile& part : parts) ids.file.add(0, part, DictionaryPart::kIds);
  ids.metadata = encode_varints({job.first_id}).view();
}

void join_ranks(const Job& job, const AssignSummary& assigned, JoinedResult& result) {
  JoinedFile& ranks = result.entries.emplace_back(entry_for(kRanksFile)).file;
  for (const fs::path& slice : RankSlice::files(job).first(assigned.slices))
    ranks.add(0, PageFile(slice, RankSlice::kKind), 0);
}

/// Returns how many there are.
std::uint64_t join_triples(const Job& job, TripleOrder order, JoinedResult& result) {
  const ResultFile& name = kOrderFiles.at(static_cast<std::size_t>(order));
  JoinedFile& triples = result.entries.emplace_back(entry_for(name)).file;
  std::uint64_t count = 0;
  for (const PageFile& part : TripleParts(job, order).open()) {
    triples.add(0, part, 0);
    count += part.metadata().varint();
  }
  return count;
}

void join_classes(const Job& job, const AssignSummary& assigned, JoinedResult& result) {
  const ClassTable table(job);
  result.manifest.classes = table.size;
  JoinedResult::Entry& classes = result.entries.emplace_back(entry_for(kClassesFile));
  for (const unsigned section : {unsigned{ClassTable::kTermRank}, unsigned{ClassTable::kParent},
                                 terms_section(0), tails_section(0)}) {
    classes.file.add(section, table.file, section);
  }
  classes.file.add(ClassTable::kMembersUpTo, AssignSummary::open(job), 0);
  classes.metadata = encode_varints({assigned.classes_together ? 1U : 0U}).view();
}

}  // namespace

JoinedResult::JoinedResult(const Job& job) {
  const AssignSummary assigned = AssignSummary::read(job);
  const std::size_t lists = 2 * kKiB * (assigned.parts + TripleParts(job).count());
  const std::size_t to_copy = JoinedFile::memory(job.budget) + assigned.longest_term;
  const std::size_t to_verify = 2 * kMiB + 4 * assigned.longest_term;
  workers = static_cast<unsigned>(
      std::clamp<std::size_t>(job.budget.usable / to_verify, 1,
                              job.budget.plan_workers(to_copy, lists, "the result").count));

  manifest.terms = assigned.terms;
  manifest.terms_with_class = assigned.terms_with_class;
  manifest.longest_term = assigned.longest_term;
  manifest.drift = assigned.drift;
  join_dictionary_and_ids(job, assigned, *this);
  join_ranks(job, assigned, *this);
  manifest.triples = join_triples(job, TripleOrder::kSpo, *this);
  for (const TripleOrder order : job.indexes) join_triples(job, order, *this);
  join_classes(job, assigned, *this);
  for (const Entry& entry : entries) manifest.files.emplace(entry.name.name, FileDigest());
}

}  // namespace kognac
