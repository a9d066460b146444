#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "storage/work/phase.hpp"

namespace kognac {
namespace scan {
class InputTable;
}

/// What scan would do. Finding out writes nothing, and reads only files that were touched.
struct ScanPlan {
  /// Why scan must run, one entry an input: "labels.nt changed". Empty if it need not.
  std::vector<std::string> reasons;
  std::uint64_t further_reasons = 0;  ///< Beyond the first hundred.
  bool partial = false;               ///< An interrupted scan left segments that will be kept.
  std::uint64_t bytes_to_read = 0;
  /// Of the inputs' names and content and the settings that shape statements. Empty unless the
  /// content of every input is known. It is known for unchanged inputs after `drop_segments` too.
  std::string content_fingerprint;
  /// Of the segments, for the stages that read them. Empty unless scan is done.
  std::string segments_fingerprint;
  /// What was found of the inputs, so that the functions below need not look again.
  std::shared_ptr<scan::InputTable> inputs;
};

ScanPlan plan_scan(const Job& job);

/// Parses whatever no segment holds yet. Throws if the rejects exceed `max_rejects`, even where
/// there was nothing to parse. Returns the fingerprints, which for a pipe only this call knows.
ScanPlan run_scan(const Job& job, const ScanPlan& earlier = {});

/// The phases that `run_scan` runs, each as often as it is needed.
Phases scan_phases();

/// Notes the new file times of inputs that were touched but not changed, so that the next plan
/// need not read them. Writes nothing if there are none.
void remember_touched_inputs(const Job& job, const ScanPlan& earlier = {});

/// Frees the segments' disk space, but remembers what the inputs were.
void drop_segments(const Job& job);

}  // namespace kognac
