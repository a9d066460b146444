#pragma once

#include <optional>

#include "result/diff/diff.hpp"
#include "storage/extmem/scratch_file.hpp"
#include "storage/mapped_array.hpp"

namespace kognac::diff {

/// One numbering for the terms of two results: a term's ID in `after`, or else, for a term that
/// only `before` has, a number past those. The table is on disk, with one window in memory.
class CommonIds {
 public:
  CommonIds(Result before, Result after, const Space& space);

  /// Whether every ID of `before` is its own common ID, as between generations with stable IDs.
  bool is_identity() const { return is_identity_; }
  bool fits_in_window() const { return window_.size() >= before_.term_count(); }

  /// The common ID for an ID of `before`. Unless all fit in the window, ask in ascending order.
  Id of(Id old_id) {
    if (old_id < loaded_.begin || old_id >= loaded_.end) load_window_with(old_id);
    return window_[old_id - loaded_.begin];
  }

  /// The ID in `before` of a term that only it has; none where `common_id` is an ID of `after`.
  std::optional<Id> only_in_before(Id common_id) const;

 private:
  void load_window_with(Id old_id);

  Result before_;
  Result after_;
  bool is_identity_ = false;
  ScratchFile table_;
  MappedArray<Id> window_;
  IdRange loaded_;
};

}  // namespace kognac::diff
