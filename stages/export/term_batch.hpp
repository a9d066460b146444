#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <string_view>
#include <vector>

#include "common/base/budget.hpp"
#include "common/base/mapped_array.hpp"
#include "common/result/files.hpp"

namespace kognac {

/// The budget, divided for workers that each have a `TermBatch` and an `OutputPiece`.
struct BatchPlan {
  /// Every batch has room for this many IDs.
  static constexpr std::size_t kLeastIds = 3 * 8192;

  BatchPlan(const Result::Files& files, const Budget& budget, std::size_t shared);

  /// How many of `count` things, of `ids_each` IDs, to give a worker at a time.
  std::uint64_t share_of(std::uint64_t count, std::size_t ids_each) const;

  unsigned workers;
  std::size_t ids;      ///< The caller may keep 16 bytes of its own for each.
  std::size_t text;     ///< Holds any three terms.
  std::size_t backlog;  ///< For the `OutputPiece`.
};

/// Finds the terms of many IDs at once. It sorts the requests, so that each file is read forwards
/// and each page at most once, however much larger than memory the dictionary is.
class TermBatch {
 public:
  using Slot = std::uint32_t;
  using Span = std::function<void(std::size_t begin, std::size_t end)>;

  TermBatch(const Result::Files& files, const BatchPlan& plan);

  /// Takes `count` rows in order, in spans short enough for their terms to fit. For each span it
  /// calls `request_rows`, to `request` up to three IDs a row, and then `use_rows`, which may call
  /// `term`. A span that does not fit is requested again, shorter.
  void process(std::size_t count, const Span& request_rows, const Span& use_rows);

  Slot request(Id id) {
    Slot& recent = recent_[id % recent_.size()];
    if (recent >= size_ || requests_[recent][0] != id) {
      recent = size_++;
      requests_[recent] = {id, recent};
    }
    return recent;
  }

  std::string_view term(Slot slot) const { return terms_[slot]; }

 private:
  void turn_ids_to_ranks();
  /// Returns how many requests it met before the text was full.
  std::size_t read_terms();

  const Result::Files& files_;
  MappedArray<std::array<std::uint64_t, 2>> requests_;  ///< An ID or its rank, and a slot.
  MappedArray<std::string_view> terms_;
  MappedArray<char> text_;
  std::vector<Slot> recent_;  ///< Spares most repeats a slot of their own.
  Slot size_ = 0;
  std::size_t text_used_ = 0;
};

}  // namespace kognac
