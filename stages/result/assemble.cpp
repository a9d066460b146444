#include "result/assemble.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <map>
#include <optional>

#include "result/files.hpp"
#include "storage/formats/assignment.hpp"
#include "storage/formats/classes.hpp"
#include "storage/formats/dictionary_writer.hpp"
#include "storage/formats/digest.hpp"
#include "storage/formats/scan_summary.hpp"
#include "storage/formats/sorted_terms.hpp"
#include "storage/formats/topk/frequent_terms.hpp"
#include "storage/formats/triple_parts.hpp"
#include "storage/parallel.hpp"

namespace kognac {
namespace {

constexpr std::uint64_t kListedFrequentTerms = 1000;

class Assembler {
 public:
  Assembler(const Job& job, fs::path folder)
      : job_(job),
        folder_(std::move(folder)),
        assigned_(AssignSummary::read(job)),
        workers_(job.budget
                     .plan_workers(JoinedFile::memory(job.budget) + assigned_.longest_term,
                                   2 * kKiB * (assigned_.parts + TripleParts(job).count()),
                                   "the result")
                     .count) {}

  Manifest run() {
    read_scan_summary(job_, manifest_);
    manifest_.terms = assigned_.terms;
    manifest_.terms_with_class = assigned_.terms_with_class;
    manifest_.longest_term = assigned_.longest_term;
    manifest_.drift = assigned_.drift;
    join_dictionary_and_ids();
    join_ranks();
    manifest_.triples = join_triples(TripleOrder::kSpo);
    for (const TripleOrder order : job_.indexes) join_triples(order);
    join_classes();
    write_rejects();
    count_frequencies();
    list_most_frequent();
    return std::move(manifest_);
  }

 private:
  void commit(JoinedFile& file, const ResultFile& as, std::string_view metadata = {}) {
    file.commit(folder_ / as.name, as.kind, metadata, job_.budget, workers_);
    list(as.name);
  }

  void list(std::string_view name) {
    manifest_.files.emplace(name, digest_file(folder_ / name, workers_));
  }

  void join_dictionary_and_ids() {
    const auto parts =
        open_page_files(DictionaryPart::files(job_).first(assigned_.parts), DictionaryPart::kKind);
    JoinedFile terms;
    join_dictionary(parts, PageFile(DictionaryIndex::path(job_), DictionaryIndex::kKind), terms);
    commit(terms, kTermsFile);

    JoinedFile ids;
    for (const PageFile& part : parts) ids.add(0, part, DictionaryPart::kIds);
    commit(ids, kIdsFile, encode_varints({job_.first_id}).view());
  }

  void join_ranks() {
    JoinedFile ranks;
    for (const fs::path& slice : RankSlice::files(job_).first(assigned_.slices))
      ranks.add(0, PageFile(slice, RankSlice::kKind), 0);
    commit(ranks, kRanksFile);
  }

  /// Returns how many there are.
  std::uint64_t join_triples(TripleOrder order) {
    JoinedFile triples;
    std::uint64_t count = 0;
    for (const PageFile& part : TripleParts(job_, order).open()) {
      triples.add(0, part, 0);
      count += part.metadata().varint();
    }
    commit(triples, kOrderFiles.at(static_cast<std::size_t>(order)));
    return count;
  }

  void join_classes() {
    const ClassTable table(job_);
    manifest_.classes = table.size;
    JoinedFile classes;
    for (const unsigned section : {unsigned{ClassTable::kTermRank}, unsigned{ClassTable::kParent},
                                   terms_section(0), tails_section(0)}) {
      classes.add(section, table.file, section);
    }
    classes.add(ClassTable::kMembersUpTo, AssignSummary::open(job_), 0);
    commit(classes, kClassesFile, encode_varints({assigned_.classes_together ? 1U : 0U}).view());
  }

  void write_rejects() {
    AtomicFile file(folder_ / kRejectsFile);
    copy_reject_text(job_, file);
    file.commit();
    list(kRejectsFile);
  }

  void count_frequencies() {
    std::map<std::uint64_t, std::uint64_t, std::greater<>> bins;
    for (const SortedRange& range : SortedTerms(job_)) {
      for_each_pair(
          range.file, SortedRange::kFrequencyBins,
          [&](std::uint64_t frequency, std::uint64_t terms) { bins[frequency] += terms; });
    }
    for (const auto& [frequency, terms] : bins) manifest_.frequencies.push_back({frequency, terms});
  }

  /// Looks their IDs up, since stable IDs and some layouts do not number them by frequency.
  void list_most_frequent() {
    const FrequentTerms frequent(job_);
    manifest_.frequent_terms = frequent.size;
    manifest_.most_frequent.resize(std::min(frequent.size, kListedFrequentTerms));
    const Result::Files written(folder_, Manifest(), kMiB);
    for (TermRunReader run(frequent.file, FrequentTerms::kRun); !run.at_end(); run.advance()) {
      if (run.value(0) >= manifest_.most_frequent.size()) continue;
      manifest_.most_frequent[run.value(0)] = {written.id_of(run.term()).value(), run.value(1)};
    }
  }

  const Job& job_;
  const fs::path folder_;
  const AssignSummary assigned_;
  const unsigned workers_;
  Manifest manifest_;
};

}  // namespace

Manifest assemble_result(const Job& job, const fs::path& folder) {
  return Assembler(job, folder).run();
}

}  // namespace kognac
