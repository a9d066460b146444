#include "result/assemble.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <map>

#include "result/files.hpp"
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
    write_files();
    count_frequencies();
    list_most_frequent();
    return std::move(manifest_);
  }

 private:
  void write_files() {
    using Write = void (Assembler::*)(const fs::path&);
    const std::array<std::pair<std::string_view, Write>, 6> files{{
        {kTermsFile.name, &Assembler::write_terms},
        {kTriplesFile.name, &Assembler::write_triples},
        {kIdsFile.name, &Assembler::write_ids},
        {kRanksFile.name, &Assembler::write_ranks},
        {kClassesFile.name, &Assembler::write_classes},
        {kRejectsFile, &Assembler::write_rejects},
    }};
    std::array<FileDigest, files.size()> digests;
    const WorkerPlan workers =
        job_.budget.plan_workers(2 * assigned_.longest_term + 2 * kMiB, 0, "the result");
    parallel_for(files.size(), workers.count, [&](std::size_t file) {
      const fs::path path = folder_ / files[file].first;
      (this->*files[file].second)(path);
      digests[file] = digest_file(path);
    });
    for (std::size_t file = 0; file < files.size(); ++file) {
      manifest_.files.emplace(files[file].first, digests[file]);
    }
  }

  PageFile dictionary_part(std::size_t part) const {
    return {DictionaryPart::files(job_)[part], DictionaryPart::kKind, PageFile::Hold::kDescriptor};
  }

  void write_terms(const fs::path& path) {
    PageWriter file(path, kTermsFile.kind);
    DictionaryWriter dictionary(file);
    for (std::size_t part = 0; part < assigned_.parts; ++part) {
      const PageFile pages = dictionary_part(part);
      dictionary.append(pages);
      TermRange left_out{part};
      pages.metadata().varints(left_out.first_row, left_out.size);
      left_out.for_each_term(job_, [&](std::string_view term) { dictionary.add(term); });
    }
    dictionary.finish();
    file.commit();
  }

  void write_ids(const fs::path& path) {
    PageWriter file(path, kIdsFile.kind);
    for (std::size_t part = 0; part < assigned_.parts; ++part) {
      file.copy(0, dictionary_part(part), DictionaryPart::kIds);
    }
    file.commit(encode_varints({job_.first_id}).view());
  }

  void write_ranks(const fs::path& path) {
    PageWriter file(path, kRanksFile.kind);
    const UnitFiles slices = RankSlice::files(job_, assigned_.slices);
    for (std::size_t slice = 0; slice < assigned_.slices; ++slice) {
      file.copy(0, PageFile(slices[slice], RankSlice::kKind, PageFile::Hold::kDescriptor), 0);
    }
    file.commit();
  }

  void write_triples(const fs::path& path) {
    PageWriter file(path, kTriplesFile.kind);
    const std::size_t parts = TripleParts::count(job_);
    for (std::size_t number = 0; number < parts; ++number) {
      const PageFile part(TripleParts::files(job_)[number], TripleParts::kKind,
                          PageFile::Hold::kDescriptor);
      file.copy(0, part, 0);
      manifest_.triples += part.metadata().varint();
    }
    file.commit();
  }

  void write_classes(const fs::path& path) {
    const ClassTable table(job_);
    manifest_.classes = table.size;
    PageWriter file(path, kClassesFile.kind);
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
