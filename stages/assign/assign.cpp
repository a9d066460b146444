#include "assign/assign.hpp"

#include <algorithm>
#include <array>

#include "assign/class_places.hpp"
#include "assign/clustered/clustered.hpp"
#include "assign/dictionary_parts.hpp"
#include "assign/fresh_ids.hpp"
#include "assign/rank_slices.hpp"
#include "assign/stable_ids.hpp"
#include "assign/typed/typed.hpp"
#include "storage/formats/assignment.hpp"

namespace kognac {
namespace assign {
namespace {

void write_summary(const Job& job, const Unit& unit) {
  const SortedTerms sorted(job);
  const Numbering numbering = Numbering::final(job, sorted);
  const ClassPlaces places(job);
  AssignSummary summary{.parts = sorted.size(),
                        .slices = count_rank_slices(sorted, numbering),
                        .terms = numbering.terms(),
                        .terms_with_class = places.terms_with_class(),
                        .longest_term = longest_term_of(job, sorted),
                        .classes_together = job.encoding.layout == Layout::kPaper && !job.previous};
  if (job.previous) {
    const std::uint64_t original = job.previous->original_terms;
    summary.drift = {original, numbering.terms() - original, numbering.terms() - sorted.terms()};
  } else if (job.encoding.stable_ids) {
    summary.drift = {sorted.terms(), 0, 0};
  }
  PageWriter file(unit.file, AssignSummary::kKind);
  places.copy_members_up_to(file);
  file.commit(summary.encode().view());
}

PhasePlan plan_summary(const Job& job) {
  return {{AssignSummary::path(job)}, {.purpose = "the IDs"}, [&job](const Unit& unit) {
            write_summary(job, unit);
          }};
}

/// A phase that has units only under the clustered layout, and the typed one that builds on it.
template <PhasePlan (*Plan)(const Job&)>
PhasePlan if_clustered(const Job& job) {
  return ClusteredIds::are_used(job) ? Plan(job) : PhasePlan();
}

template <PhasePlan (*Plan)(const Job&)>
PhasePlan if_typed(const Job& job) {
  return job.encoding.layout == Layout::kTyped ? Plan(job) : PhasePlan();
}

/// A phase that has units only where a previous generation's IDs are kept.
template <PhasePlan (*Plan)(const Job&)>
PhasePlan if_stable(const Job& job) {
  return job.previous ? Plan(job) : PhasePlan();
}

constexpr auto kPhases = std::to_array<Phase>({
    {"place the classes", ClassPlaces::plan},

    {"find the hubs", if_clustered<ClusterPlan::plan>},
    {"route the ranks", if_clustered<plan_routed_ranks>},

    {"note the types of terms", if_typed<plan_type_statements>},
    {"order the classes", if_typed<StoredForest::plan>},
    {"sort instances and values", if_typed<plan_term_keys>},
    {"divide their keys", if_typed<plan_key_division>},
    {"place instances and values", if_typed<plan_places>},

    {"note the uses of terms", if_clustered<plan_term_uses>},
    {"split nodes from leaves", if_clustered<plan_split>},
    {"number the nodes", if_clustered<plan_node_ids>},
    {"join leaves to their subjects", if_clustered<plan_leaf_keys>},
    {"number the leaves", if_clustered<plan_leaf_ids>},

    {"number key ranges", plan_fresh_ids},

    {"unite with the old dictionary", if_stable<plan_united_terms>},
    {"number the new terms", if_stable<plan_appended_ids>},
    {"keep the old IDs", if_stable<plan_stable_ids>},

    {"write the dictionary", plan_dictionary_parts},
    {"index the dictionary", plan_dictionary_index},
    {"sort by ID", plan_rank_runs},
    {"merge ranges of IDs", plan_rank_slices},
    {"sum up", plan_summary},
});

}  // namespace
}  // namespace assign

Phases assign_phases() { return assign::kPhases; }

}  // namespace kognac
