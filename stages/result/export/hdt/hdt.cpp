// HDT has its own spellings, order and IDs. So the export sorts the terms anew, renumbers the
// triples, and sorts those once for the main file and twice for the side file.

#include "result/export/hdt/hdt.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <memory>

#include "result/export/hdt/dictionary.hpp"
#include "result/export/hdt/triples.hpp"

namespace kognac::hdt {
namespace {

/// Each worker leaves a dozen scratch files open, and a process may have as few as 1,024.
constexpr unsigned kMostWorkers = 16;
/// For the two files, and for the joining of parts.
constexpr std::size_t kOutputMemory = kMiB;

class Export {
 public:
  Export(ExportJob& job, std::size_t table_memory) : job_(job), budget_(job.budget), triples_(job) {
    budget_.threads = std::min(budget_.threads, kMostWorkers);
    least_for_terms_ = FourSections::least_worker_memory(job.files, triples_.least_memory());
    const std::size_t memory = budget_.sole_share(
        least_for_terms_, kOutputMemory + Roles::memory_for(job.files), "HDT's dictionary");
    numbering_ =
        std::make_unique<Numbering>(job, std::min(table_memory, (memory - least_for_terms_) / 2));
  }

  void run() {
    // The side file is published first, so that no reader finds the graph without it.
    HdtFile index(job_, "graph.hdt.index.v1-1");
    HdtFile file(job_, "graph.hdt");
    const std::unique_ptr<FourSections> dictionary = sort_terms();
    if (counts_.triples == 0) job_.warn("graph.hdt has no triples, so hdt-java will not open it");
    write_header(file);
    dictionary->write(file, *numbering_);

    numbering_->renumber_triples(plan_triples(memory_of_numbering()), triples_);
    BitmapTriples bitmaps(job_, plan_triples(counts_.predicates * Numbering::kBytesPerPredicate),
                          counts_);
    bitmaps.write(triples_, file);
    triples_.clear();
    file.commit();
    bitmaps.write_index(index);
    index.commit();
  }

 private:
  std::size_t memory_of_numbering() const {
    return numbering_->table_bytes() + counts_.predicates * Numbering::kBytesPerPredicate;
  }

  WorkerPlan plan_triples(std::size_t held) const {
    return budget_.plan_workers(3 * triples_.least_memory(), kOutputMemory + held, "HDT's triples");
  }

  /// Few graphs have a term that HDT cannot hold, so it reads the terms in the hope that this one
  /// has none. If it has, other terms may have lost their last triple, and it starts again.
  std::unique_ptr<FourSections> sort_terms() {
    Roles roles(job_.files);
    for (;;) {
      const std::uint64_t left_out = roles.count(Roles::kLeftOut);
      counts_.triples = roles.find(budget_.threads);
      counts_.predicates = roles.count(Roles::kPredicate);
      job_.progress.start(job_.files.term_count() + job_.files.manifest.triples +
                          2 * counts_.triples);
      const WorkerPlan plan = budget_.plan_workers(
          least_for_terms_, kOutputMemory + Roles::memory_for(job_.files) + memory_of_numbering(),
          "HDT's dictionary");
      const std::size_t spare =
          numbering_->table_bytes() > 0 ? 0 : plan.memory_each - least_for_terms_;
      auto dictionary =
          std::make_unique<FourSections>(job_, plan, triples_.least_memory() + spare / 4, roles);
      if (roles.count(Roles::kLeftOut) > left_out) continue;

      if (left_out > 0) warn_of(left_out, roles);
      counts_.subjects = dictionary->subjects();
      counts_.objects = dictionary->objects();
      return dictionary;
    }
  }

  void warn_of(std::uint64_t terms, const Roles& roles) const {
    Id first = job_.files.id_range.begin;
    while (roles.of(first) != Roles::kLeftOut) ++first;
    job_.warn(fmt::format(
        "graph.hdt lacks {} of the {} triples, because HDT cannot hold {} of the terms, such as "
        "the "
        "one with ID {}: it has no triple terms, no U+0000, and no IRIs that look like other terms",
        format_count(job_.files.manifest.triples - counts_.triples),
        format_count(job_.files.manifest.triples), format_count(terms), first));
  }

  void write_header(HdtFile& file) const {
    const std::string header = fmt::format(
        "{0} <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> <http://purl.org/HDT/hdt#Dataset> "
        ".\n"
        "{0} <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> <{1}Dataset> .\n"
        "{0} <{1}triples> \"{2}\" .\n"
        "{0} <{1}properties> \"{3}\" .\n"
        "{0} <{1}distinctSubjects> \"{4}\" .\n"
        "{0} <{1}distinctObjects> \"{5}\" .\n",
        "<file://graph.hdt>", "http://rdfs.org/ns/void#", counts_.triples, counts_.predicates,
        counts_.subjects, counts_.objects);
    file.control(Block::kGlobal, "<http://purl.org/HDT/hdt#HDTv1>");
    file.control(Block::kHeader, "ntriples", fmt::format("length={};", header.size()));
    file.unchecked(header);
  }

  ExportJob& job_;
  Budget budget_;
  SortedRecords triples_;  ///< In HDT's numbers.
  std::size_t least_for_terms_ = 0;
  std::unique_ptr<Numbering> numbering_;
  Counts counts_;
};

}  // namespace

void write_files(ExportJob& job, std::size_t table_memory) { Export(job, table_memory).run(); }

}  // namespace kognac::hdt

namespace kognac {

void export_hdt(ExportJob& job) { hdt::write_files(job, job.budget.usable); }

}  // namespace kognac
