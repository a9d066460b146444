#include "scan/salvage.hpp"

#include <algorithm>
#include <numeric>

#include "scan/reject_pages.hpp"
#include "scan/segment_writer.hpp"
#include "storage/mapped_array.hpp"
#include "storage/parallel.hpp"

namespace kognac::scan {
namespace {

class Salvage {
 public:
  Salvage(const ScanCoverage& coverage, const fs::path& path)
      : coverage_(coverage),
        old_(path),
        ledger_(Ledger::read(old_)),
        kept_up_to_(old_.terms + 1),
        file_(path, kSegmentKind) {}

  static std::size_t memory_for(const Segment& segment) {
    return segment.terms * (sizeof(std::uint32_t) + sizeof(SegmentWriter::Tally)) +
           term_reader_memory(segment.longest_term) + 2 * SegmentWriter::kMemory;
  }

  void run(const Job& job) {
    for_each_wanted_triple([this](const Triple& triple) {
      for (const Id id : {triple.subject, triple.predicate, triple.object}) kept_up_to_[id + 1] = 1;
    });
    std::partial_sum(kept_up_to_.begin(), kept_up_to_.end(), kept_up_to_.begin());

    const MappedArray<SegmentWriter::Tally> tallies(old_.terms);
    for (Id id = 0; id < old_.terms; ++id) tallies[id] = SegmentWriter::Tally::of(kept_up_to_[id]);
    SegmentWriter writer(job, file_, tallies, kept_schema_predicates());
    for_each_wanted_triple([&](const Triple& triple) { writer.add_triple(triple); });
    std::size_t shared = 0;  // With the last term that was kept.
    for (TermRunReader terms(old_.file, kSegmentTerms); !terms.at_end(); terms.advance()) {
      shared = std::min(shared, terms.shared());
      if (!is_kept(terms.position())) continue;
      writer.add_term(terms.position(), terms.term(), std::exchange(shared, SIZE_MAX));
    }
    copy_wanted_rejects();

    const auto is_outdated = [this](const auto& entry) { return !is_wanted(entry.input); };
    std::erase_if(ledger_.pieces, is_outdated);
    std::erase_if(ledger_.ends, is_outdated);
    writer.commit(ledger_);
  }

 private:
  bool is_wanted(InputVersion input) const { return coverage_.inputs.place_of(input).has_value(); }
  bool is_kept(Id old_id) const { return kept_up_to_[old_id + 1] != kept_up_to_[old_id]; }

  template <class Visit>
  void for_each_wanted_triple(Visit visit) const {
    std::size_t next_piece = 0;
    std::uint64_t left = 0;
    bool wanted = false;
    old_.for_each_statement(/*read_ahead=*/0, [&](const Triple& triple) {
      while (left == 0) {
        const Piece& piece = ledger_.pieces.at(next_piece++);
        left = piece.statements;
        wanted = is_wanted(piece.input);
      }
      --left;
      if (wanted) visit(triple);
    });
  }

  std::vector<SchemaPredicate> kept_schema_predicates() const {
    std::vector<SchemaPredicate> kept;
    for (const auto& [local_id, relations] : old_.schema_predicates) {
      if (is_kept(local_id)) kept.push_back({local_id, relations});
    }
    return kept;
  }

  void copy_wanted_rejects() {
    PageCursor pages(old_.file, kSegmentRejects);
    for (std::uint64_t number = 0; number < pages.pages(); ++number) {
      const PageBytes page = pages.read(number);
      if (is_wanted(RejectPage::decode(page).input)) file_.add(kSegmentRejects, Codec::kLz4, page);
    }
  }

  const ScanCoverage& coverage_;
  const Segment old_;
  Ledger ledger_;
  MappedArray<std::uint32_t> kept_up_to_;  ///< By old local ID, the terms kept before it.
  PageWriter file_;
};

}  // namespace

void salvage_mixed_segments(const Job& job, const ScanCoverage& coverage) {
  const UnitFiles files = segment_files(job);
  std::size_t memory = 0;
  for (const std::uint64_t number : coverage.mixed) {
    memory = std::max(memory, Salvage::memory_for(Segment(files[number])));
  }
  const WorkerPlan workers = job.budget.plan_workers(memory, 0, "the segments of the last scan");
  parallel_for(coverage.mixed.size(), workers.count, [&](std::size_t index) {
    Salvage(coverage, files[coverage.mixed[index]]).run(job);
  });
}

}  // namespace kognac::scan
