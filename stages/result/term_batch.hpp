#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <string_view>
#include <vector>

#include "result/files.hpp"
#include "storage/mapped_array.hpp"

namespace kognac {

/// Finds the terms of many IDs at once. It sorts the requests, so that each file is read forwards
/// and each page at most once, however much larger than memory the dictionary is.
class TermBatch {
 public:
  using Slot = std::uint32_t;
  using Span = std::function<void(std::size_t begin, std::size_t end)>;

  /// Takes 32 bytes for each of `ids`, and `text` bytes, which must hold any three terms.
  TermBatch(const Result::Files& files, std::size_t ids, std::size_t text);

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
