#include "storage/pages/page_cache.hpp"

#include <algorithm>

#include "storage/hash.hpp"

namespace kognac {
namespace {

// Tables are known by their offset, pages by their section and number.
constexpr std::uint64_t kTableKey = std::uint64_t{1} << 63U;
constexpr unsigned kSectionKeyShift = 52;

constexpr std::size_t kWays = 8;
constexpr std::size_t kBytesPerSlot = 192;

std::size_t cached_bytes(const ByteBuffer& page) {
  constexpr std::size_t kBookkeeping = 72;
  return page.size() + kBookkeeping;
}

}  // namespace

PageCache::PageCache(PageFile file, std::size_t bytes)
    : file_(std::move(file)), shard_bytes_(bytes / kShards) {}

std::span<PageCache::Slot> PageCache::Shard::slots_for(std::uint64_t hash) {
  if (slots.empty()) return {};
  return std::span(slots).subspan((hash >> 32U) * (slots.size() - kWays) >> 32U, kWays);
}

void PageCache::Shard::evict(Slot& slot) {
  if (slot.page) bytes -= cached_bytes(*slot.page);
  slot.page.reset();
}

void PageCache::keep(Shard& shard, Slot entry) const {
  const std::lock_guard lock(shard.mutex);
  if (shard.slots.empty()) {
    shard.slots.resize(shard_bytes_ / kBytesPerSlot + kWays);
  }
  const std::size_t room = shard_bytes_ - shard_bytes_ / kBytesPerSlot * sizeof(Slot);
  for (shard.bytes += cached_bytes(*entry.page); shard.bytes > room;) {
    shard.evict(shard.slots[shard.next_to_evict++ % shard.slots.size()]);
  }
  const std::span<Slot> ways = shard.slots_for(mix64(entry.key));
  const auto free = std::ranges::find_if(ways, [](const Slot& slot) { return !slot.page; });
  Slot& slot = free != ways.end() ? *free : ways[shard.next_to_evict++ % kWays];
  shard.evict(slot);
  slot = std::move(entry);
}

template <class Read>
PageCache::Page PageCache::find_or_read(std::uint64_t key, Read read) const {
  const std::uint64_t hash = mix64(key);
  Shard& shard = shards_[hash % kShards];
  {
    const std::lock_guard lock(shard.mutex);
    for (const Slot& slot : shard.slots_for(hash)) {
      if (slot.key == key && slot.page) return slot.page;
    }
  }
  const auto page = std::make_shared<ByteBuffer>();
  read(*page);
  if (cached_bytes(*page) <= shard_bytes_ / 4) keep(shard, {key, page});
  return page;
}

PageCache::Page PageCache::page(unsigned section, std::uint64_t number) const {
  return find_or_read(std::uint64_t{section} << kSectionKeyShift | number, [&](ByteBuffer& raw) {
    Page table;
    const PageRef place = file_.descend(section, number, 0, [&](const PageRef& ref) {
      table = find_or_read(kTableKey | ref.offset,
                           [&](ByteBuffer& stored) { file_.read_stored(ref, stored); });
      return table->view();
    });
    file_.read(place, file_.codec(section), raw);
  });
}

}  // namespace kognac
