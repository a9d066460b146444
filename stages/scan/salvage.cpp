#include "scan/salvage.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "scan/reject_pages.hpp"
#include "scan/segment_writer.hpp"
#include "storage/mapped_array.hpp"
#include "storage/work/plan_folder.hpp"

namespace kognac::scan {
namespace {

/// The metadata of the plan's file, whose pages list the outdated inputs of each segment.
struct SalvagePlan {
  std::vector<std::uint64_t> segments;
  std::uint64_t first_new_number = 0;
  std::size_t memory = 0;
};

auto fields_of(SalvagePlan& plan) {
  return std::tie(plan.segments, plan.first_new_number, plan.memory);
}

fs::path salvage_plan_path(const Job& job) { return job.plans / "mixed"; }

class Salvage {
 public:
  Salvage(Segment old, std::vector<InputVersion> outdated, const fs::path& path)
      : outdated_(std::move(outdated)),
        old_(std::move(old)),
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
  bool is_wanted(InputVersion input) const { return !std::ranges::binary_search(outdated_, input); }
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

  const std::vector<InputVersion> outdated_;
  const Segment old_;
  Ledger ledger_;
  MappedArray<std::uint32_t> kept_up_to_;  ///< By old local ID, the terms kept before it.
  PageWriter file_;
};

std::vector<InputVersion> outdated_in(const Segment& segment, const InputTable& inputs) {
  const Ledger ledger = Ledger::read(segment);
  std::set<InputVersion> versions;
  for (const Piece& piece : ledger.pieces) versions.insert(piece.input);
  for (const InputEnd& end : ledger.ends) versions.insert(end.input);
  std::erase_if(versions, [&](InputVersion input) { return inputs.place_of(input).has_value(); });
  return {versions.begin(), versions.end()};
}

}  // namespace

PhasePlan plan_salvage(const Job& job) {
  const PageFile list(salvage_plan_path(job), PlanFolder::kKind);
  const auto [segments, first_new_number, memory] = deserialize<SalvagePlan>(list.metadata());
  PhasePlan plan{
      .memory = {memory, Segments::memory(segments.size()), "the segments of the last scan"}};
  for (const std::uint64_t number : segments) {
    plan.files.push_back(segment_files(job)[first_new_number + plan.spent.size()]);
    plan.spent.push_back(segment_files(job)[number]);
  }
  plan.make = [&job, list, old = plan.spent](const Unit& unit) {
    PageCursor outdated(list, 0);
    Salvage(Segment(old[unit.number]),
            deserialize<std::vector<InputVersion>>(ByteReader(outdated.read(unit.number))),
            unit.file)
        .run(job);
  };
  return plan;
}

void salvage_mixed_segments(const Job& job, const Phase& phase, const ScanCoverage& coverage) {
  const PlanFolder plans(job);
  PageWriter file(salvage_plan_path(plans.job()), PlanFolder::kKind);
  SalvagePlan plan{coverage.mixed, coverage.next_number};
  for (const std::uint64_t number : coverage.mixed) {
    const Segment segment(segment_files(job)[number]);
    plan.memory = std::max(plan.memory, Salvage::memory_for(segment));
    file.add(0, Codec::kNone, serialize(outdated_in(segment, coverage.inputs)));
  }
  file.commit_scratch(serialize(plan));
  plans.run(phase);
  std::vector<std::uint64_t> salvaged(coverage.mixed.size());
  std::iota(salvaged.begin(), salvaged.end(), coverage.next_number);
  await_segments(job, salvaged);
}

}  // namespace kognac::scan
