#include "assign/assign.hpp"

#include <algorithm>

#include "assign/dictionary_parts.hpp"
#include "assign/fresh_ids.hpp"
#include "assign/rank_slices.hpp"
#include "assign/stable_ids.hpp"
#include "result/files.hpp"
#include "storage/formats/assignment.hpp"
#include "storage/formats/segment.hpp"

namespace kognac {

void run_assign(const Job& job) {
  const SortedTerms sorted(job);
  const auto places = assign::ClassPlaces::plan(job, sorted);
  assign::Numbering numbering = assign::number_afresh(job, sorted, places);

  AssignSummary summary;
  summary.terms_with_class = places.terms_with_class();
  summary.longest_term = Segments(job).most(&Segment::longest_term);
  summary.classes_together = job.encoding.layout == Layout::kPaper && !job.previous;
  if (job.previous) {
    const DictionaryFiles previous(*job.previous, kMiB);
    summary.longest_term = std::max(summary.longest_term, job.previous->longest_term);
    numbering = assign::keep_previous_ids(job, sorted, numbering, previous, summary.longest_term);
    const std::uint64_t original = job.previous->original_terms;
    summary.drift = {original, numbering.terms() - original, numbering.terms() - sorted.terms()};
  } else if (job.encoding.stable_ids) {
    summary.drift = {sorted.terms(), 0, 0};
  }

  assign::write_dictionary_parts(job, sorted, numbering, summary.longest_term);
  summary.parts = sorted.size();
  summary.slices = assign::write_rank_slices(job, numbering);
  summary.terms = numbering.terms();

  PageWriter file(AssignSummary::path(job), AssignSummary::kKind);
  places.copy_members_up_to(file);
  file.commit(summary.encode().view());
}

}  // namespace kognac
