#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <span>
#include <utility>

namespace kognac {

/// Stable, and quick for a few items or for items that are nearly in place.
template <class Item, class KeyOf>
void insertion_sort(std::span<Item> items, KeyOf key_of) {
  for (std::size_t next = 1; next < items.size(); ++next) {
    const Item item = items[next];
    std::size_t place = next;
    for (; place > 0 && key_of(item) < key_of(items[place - 1]); --place) {
      items[place] = items[place - 1];
    }
    items[place] = item;
  }
}

/// Sorts fewer than 2^32 items by a 64-bit key, highest digit first, and passes over the bits in
/// which a group does not differ. It is stable. `scratch` has room for as many items.
template <class Item, class KeyOf>
void radix_sort(std::span<Item> items, Item* scratch, KeyOf key_of) {
  constexpr std::size_t kFewItems = 24;
  constexpr unsigned kWidestDigit = 11;
  if (items.size() <= kFewItems) return insertion_sort(items, key_of);

  const std::uint64_t first_key = key_of(items.front());
  std::uint64_t differing = 0;
  for (const Item& item : items) differing |= key_of(item) ^ first_key;
  if (differing == 0) return;
  const auto bits = static_cast<unsigned>(std::bit_width(differing));
  const auto width =
      std::min({bits, kWidestDigit, static_cast<unsigned>(std::bit_width(items.size())) + 1});
  const unsigned shift = bits - width;
  const std::size_t digits = std::size_t{1} << width;
  const auto digit_of = [&](const Item& item) { return key_of(item) >> shift & (digits - 1); };

  std::array<std::uint32_t, std::size_t{1} << kWidestDigit> next;
  std::fill_n(next.begin(), digits, 0);
  for (const Item& item : items) ++next[digit_of(item)];
  std::array<std::uint16_t, std::size_t{1} << kWidestDigit> crowded;
  std::size_t crowded_digits = 0;
  std::uint32_t start = 0;
  for (std::size_t digit = 0; digit < digits; ++digit) {
    const std::uint32_t count = std::exchange(next[digit], start);
    start += count;
    if (count > kFewItems) crowded[crowded_digits++] = static_cast<std::uint16_t>(digit);
  }
  for (const Item& item : items) scratch[next[digit_of(item)]++] = item;
  std::copy_n(scratch, items.size(), items.begin());
  if (shift == 0) return;

  // Between the crowded digits, no item is more than a few places from its own.
  std::size_t sorted = 0;
  for (const std::size_t digit : std::span(crowded).first(crowded_digits)) {
    const std::size_t first = digit == 0 ? 0 : next[digit - 1];
    insertion_sort(items.subspan(sorted, first - sorted), key_of);
    sorted = next[digit];
    radix_sort(items.subspan(first, sorted - first), scratch, key_of);
  }
  insertion_sort(items.subspan(sorted), key_of);
}

}  // namespace kognac
