#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "model/encoding.hpp"
#include "model/random_graph.hpp"
#include "storage/formats/manifest.hpp"
#include "storage/work/phase.hpp"
#include "support/files.hpp"

namespace kognac::testing {

/// One graph sent through the stages, with no driver.
class StagedRun {
 public:
  /// Cuts the graph into `files` inputs, in its order.
  StagedRun(model::Graph graph, const EncodingSettings& settings, std::size_t files = 1);

  /// For changes before `run`.
  Job& job() { return job_; }

  /// Shrinks the units of work at random, to force many segments, ranges and merge tiers.
  void shrink_budget(model::Dice& dice);

  /// Has `runner` run the stages after scan, in place of `run_phases`.
  void run_phases_with(std::function<void(const Job&, Phases)> runner) {
    run_phases_ = std::move(runner);
  }

  /// Keeps the IDs of a finished run, which must outlive this one's `run`.
  void keep_ids_of(const StagedRun& previous);

  /// Runs all stages, which skip the units that they find, and assembles a new generation.
  void run();
  void run_from_assign();

  /// Fails the current test unless the result is the model's, in every respect.
  void expect_model() const;

  const Manifest& manifest() const { return manifest_; }
  std::filesystem::path generation() const { return folder_ / "generation"; }

  /// The bytes of each data file.
  std::map<std::string, std::string> result_files() const;

 private:
  model::Encoding expected() const;

  TempFolder folder_;
  model::Graph graph_;
  ProgressCounter progress_;
  Job job_;
  std::function<void(const Job&, Phases)> run_phases_ = run_phases;
  std::vector<model::Term> kept_terms_;
  Manifest manifest_;
};

/// Calls `check` with dice for each of `count` seeds, until the test fails. KOGNAC_SEEDS
/// multiplies the count, for a longer search.
void for_seeds(std::uint64_t count, const std::function<void(model::Dice&)>& check);

/// Settings for a graph of this shape: `top_k` runs from 0 to above the number of terms.
EncodingSettings random_settings(model::Dice& dice, Layout layout, const model::GraphShape& shape);

}  // namespace kognac::testing
