#pragma once

#include <span>
#include <string_view>

#include "assign/clustered/plan.hpp"
#include "assign/clustered/runs.hpp"

namespace kognac::assign {

/// Where the IDs of the nodes, or of the leaves, lie: the hubs in one band, the rest in another.
struct Bands {
  std::uint64_t hubs = 0;
  Id first_hub = 0;
  Id first_other = 0;

  Id id_at(std::uint64_t place) const {
    return place < hubs ? first_hub + place : first_other + (place - hubs);
  }
};

/// Numbers terms in the order of their keys. Returns runs of (rank, ID), in files called `name`.
Runs number_keys(const ClusterPlan& plan, const Runs& keys, const Bands& bands,
                 std::string_view name);

// Each sets its share of a range's IDs, by row.
void fill_ids(const SortedRange& range, const Runs& numbered, std::span<Id> ids);
void fill_frequent_ids(const SortedRange& range, std::span<Id> ids);

}  // namespace kognac::assign
