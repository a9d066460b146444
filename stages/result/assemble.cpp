#include "result/assemble.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <map>
#include <optional>

#include "result/part_join.hpp"
#include "storage/formats/assignment.hpp"
#include "storage/formats/classes.hpp"
#include "storage/formats/dictionary_writer.hpp"
#include "storage/formats/scan_summary.hpp"
#include "storage/formats/sorted_terms.hpp"
#include "storage/formats/term_range.hpp"
#include "storage/formats/topk/frequent_terms.hpp"
#include "storage/formats/triple_parts.hpp"
#include "storage/parallel.hpp"

namespace kognac {
namespace {

constexpr std::uint64_t kListedFrequentTerms = 1000;

/// Lays out the dictionary's parts, and the long terms that they leave in sort's files.
class DictionaryJoin {
 public:
  DictionaryJoin(const Job& job, PageWriter& file) : job_(job), dictionary_(file) {}

  void lay_out(const PartJoin::Slice* slice) {
    if (slice == nullptr) return dictionary_.finish();
    if (!tails_) tails_.emplace(slice->file, tails_section(0));
    for (const auto& page : slice->pages) dictionary_.append_page(page.bytes, *tails_);
    if (!slice->ends_part) return;
    tails_.reset();
    TermRange left_out{slice->part};
    slice->file.metadata().varints(left_out.first_row, left_out.size);
    left_out.for_each_term(job_, [&](std::string_view term) { dictionary_.add(term); });
  }

 private:
  const Job& job_;
  DictionaryWriter dictionary_;
  std::optional<PageCursor> tails_;
};

class Assembler {
 public:
  Assembler(const Job& job, fs::path folder)
      : job_(job), folder_(std::move(folder)), assigned_(AssignSummary::read(job)) {}

  Manifest run() {
    read_scan_summary(job_, manifest_);
    manifest_.terms = assigned_.terms;
    manifest_.terms_with_class = assigned_.terms_with_class;
    manifest_.longest_term = assigned_.longest_term;
    manifest_.drift = assigned_.drift;
    join_parts();
    write_classes(folder_ / kClassesFile.name);
    write_rejects(folder_ / kRejectsFile);
    for (const std::string_view name : {kClassesFile.name, kRejectsFile}) {
      manifest_.files.emplace(name, digest_file(folder_ / name));
    }
    count_frequencies();
    list_most_frequent();
    return std::move(manifest_);
  }

 private:
  void join_parts() {
    const Budget& budget = job_.budget;
    const std::vector<fs::path> parts = DictionaryPart::files(job_).first(assigned_.parts);
    PartJoin terms(budget, {parts, DictionaryPart::kKind, terms_section(0), kKiB}, folder_,
                   kTermsFile);
    DictionaryJoin dictionary(job_, terms.pages());
    terms.lay_out_with([&](const PartJoin::Slice* slice) { dictionary.lay_out(slice); });
    PartJoin triples(budget,
                     {TripleParts::files(job_).first(TripleParts::count(job_)), TripleParts::kKind,
                      0, 16 * kKiB},
                     folder_, kTriplesFile);
    PartJoin ids(budget, {parts, DictionaryPart::kKind, DictionaryPart::kIds, 128}, folder_,
                 kIdsFile, std::string(encode_varints({job_.first_id}).view()));
    PartJoin ranks(budget,
                   {RankSlice::files(job_).first(assigned_.slices), RankSlice::kKind, 0, 128},
                   folder_, kRanksFile);

    const std::array joins{&terms, &triples, &ids, &ranks};
    std::size_t steps = 0;
    std::size_t shared = 2 * TermRange::memory(budget, assigned_.longest_term);
    for (const PartJoin* join : joins) {
      steps += join->steps();
      shared += join->parts().size() * kKiB;
    }
    const WorkerPlan workers = budget.plan_workers(PartJoin::memory(budget), shared, "the result");
    parallel_for(steps, workers.count, [&](std::size_t step) {
      auto join = joins.begin();
      for (; step >= (*join)->steps(); ++join) step -= (*join)->steps();
      (*join)->do_step(step);
    });

    for (const PageFile& part : triples.parts()) manifest_.triples += part.metadata().varint();
    manifest_.files.emplace(kTermsFile.name, terms.digest());
    manifest_.files.emplace(kTriplesFile.name, triples.digest());
    manifest_.files.emplace(kIdsFile.name, ids.digest());
    manifest_.files.emplace(kRanksFile.name, ranks.digest());
  }

  void write_classes(const fs::path& path) {
    const ClassTable table(job_);
    manifest_.classes = table.size;
    PageWriter file(path, kClassesFile.kind, kAsAdded);
    for (const unsigned section : {unsigned{ClassTable::kTermRank}, unsigned{ClassTable::kParent},
                                   terms_section(0), tails_section(0)}) {
      file.copy(section, table.file, section);
    }
    file.copy(ClassTable::kMembersUpTo, AssignSummary::open(job_), 0);
    file.commit(encode_varints({assigned_.classes_together ? 1U : 0U}).view());
  }

  void write_rejects(const fs::path& path) {
    AtomicFile file(path);
    copy_reject_text(job_, file);
    file.commit();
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
  Manifest manifest_;
};

}  // namespace

Manifest assemble_result(const Job& job, const fs::path& folder) {
  return Assembler(job, folder).run();
}

}  // namespace kognac
