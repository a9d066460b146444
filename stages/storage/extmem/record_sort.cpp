#include "storage/extmem/record_sort.hpp"

#include <algorithm>
#include <bit>
#include <functional>
#include <ips4o.hpp>
#include <numeric>

#include "storage/extmem/radix_sort.hpp"

namespace kognac {
namespace {

constexpr std::size_t kLeastForRadixSort = 512;

/// Records of small numbers fit in one word each, which leaves room for a radix sort in place.
/// False if these do not.
template <std::size_t Words>
bool sort_packed(std::span<std::array<std::uint64_t, Words>> records) {
  std::array<std::uint64_t, Words> varying{};
  const auto first = records.front();
  for (const auto& record : records) {
    for (std::size_t word = 0; word < Words; ++word) varying[word] |= record[word] ^ first[word];
  }
  std::array<unsigned, Words> widths{};
  std::array<std::uint64_t, Words> masks{};
  for (std::size_t word = 0; word < Words; ++word) {
    widths[word] = static_cast<unsigned>(std::bit_width(varying[word]));
    if (widths[word] == 64) return false;
    masks[word] = (std::uint64_t{1} << widths[word]) - 1;
  }
  const unsigned bits = std::accumulate(widths.begin(), widths.end(), 0U);
  if (bits > 64 || records.size() > UINT32_MAX) return false;

  auto* const keys = static_cast<std::uint64_t*>(static_cast<void*>(records.data()));
  for (std::size_t index = 0; index < records.size(); ++index) {
    std::uint64_t key = 0;
    for (std::size_t word = 0; word < Words; ++word) {
      key = key << widths[word] | (records[index][word] & masks[word]);
    }
    keys[index] = key;
  }
  radix_sort(std::span(keys, records.size()), keys + records.size(), std::identity());
  for (std::size_t index = records.size(); index-- > 0;) {
    std::uint64_t key = keys[index];
    for (std::size_t word = Words; word-- > 0;) {
      records[index][word] = (first[word] & ~masks[word]) | (key & masks[word]);
      key >>= widths[word];
    }
  }
  return true;
}

}  // namespace

template <std::size_t Words>
void sort_records(std::span<std::array<std::uint64_t, Words>> records) {
  if (std::is_sorted(records.begin(), records.end(), RecordLess())) return;
  if (records.size() < kLeastForRadixSort) {
    std::sort(records.begin(), records.end(), RecordLess());
  } else if (!sort_packed(records)) {
    ips4o::sort(records.data(), records.data() + records.size(), RecordLess());
  }
}

template void sort_records<2>(std::span<std::array<std::uint64_t, 2>>);
template void sort_records<3>(std::span<std::array<std::uint64_t, 3>>);

}  // namespace kognac
