#include "storage/extmem/record_sort.hpp"

#include <algorithm>
#include <bit>
#include <cstring>
#include <ips4o.hpp>
#include <numeric>
#include <utility>
#include <vector>

namespace kognac {
namespace {

constexpr unsigned kWidestDigit = 11;
constexpr std::size_t kLeastForRadixSort = 512;

/// Integers that borrow the storage of records.
class Keys {
 public:
  explicit Keys(void* storage) : bytes_(static_cast<char*>(storage)) {}

  std::uint64_t get(std::size_t index) const {
    std::uint64_t key = 0;
    std::memcpy(&key, bytes_ + index * sizeof key, sizeof key);
    return key;
  }
  void set(std::size_t index, std::uint64_t key) const {
    std::memcpy(bytes_ + index * sizeof key, &key, sizeof key);
  }
  Keys after(std::size_t count) const { return Keys(bytes_ + count * sizeof(std::uint64_t)); }

 private:
  char* bytes_;
};

/// Sorts `count` keys of `bits` bits, using as many again after them.
void radix_sort(Keys keys, std::size_t count, unsigned bits) {
  // An even number of passes ends where it began.
  const auto passes = static_cast<unsigned>(round_up(divide_up(bits, kWidestDigit), 2));
  const auto digit = static_cast<unsigned>(divide_up(bits, passes));
  const std::uint64_t mask = (std::uint64_t{1} << digit) - 1;

  std::vector<std::size_t> places(mask + 1);
  Keys spare = keys.after(count);
  for (unsigned shift = 0; shift < passes * digit; shift += digit) {
    std::fill(places.begin(), places.end(), 0);
    for (std::size_t index = 0; index < count; ++index) ++places[keys.get(index) >> shift & mask];
    std::exclusive_scan(places.begin(), places.end(), places.begin(), std::size_t{0});
    std::size_t* const next = places.data();
    for (std::size_t index = 0; index < count; ++index) {
      const std::uint64_t key = keys.get(index);
      spare.set(next[key >> shift & mask]++, key);
    }
    std::swap(keys, spare);
  }
}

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
  if (bits > 64) return false;

  const Keys keys(records.data());
  for (std::size_t index = 0; index < records.size(); ++index) {
    std::uint64_t key = 0;
    for (std::size_t word = 0; word < Words; ++word) {
      key = key << widths[word] | (records[index][word] & masks[word]);
    }
    keys.set(index, key);
  }
  radix_sort(keys, records.size(), bits);
  for (std::size_t index = records.size(); index-- > 0;) {
    std::uint64_t key = keys.get(index);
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
