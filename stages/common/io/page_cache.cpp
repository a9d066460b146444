#include "common/io/page_cache.hpp"

#include "common/base/hash.hpp"

namespace kognac {
namespace {

// Tables are known by their offset, pages by their section and number.
constexpr std::uint64_t kTableKey = std::uint64_t{1} << 63U;
constexpr unsigned kSectionKeyShift = 52;

std::size_t cached_bytes(const ByteBuffer& page) {
  constexpr std::size_t kBookkeeping = 144;
  return page.size() + kBookkeeping;
}

}  // namespace

PageCache::PageCache(PageFile file, std::size_t bytes)
    : file_(std::move(file)), shard_bytes_(bytes / kShards) {}

template <class Read>
PageCache::Page PageCache::find_or_read(std::uint64_t key, Read read) const {
  Shard& shard = shards_[mix64(key) % kShards];
  {
    const std::lock_guard lock(shard.mutex);
    if (const auto found = shard.pages.find(key); found != shard.pages.end()) return found->second;
  }
  const auto page = std::make_shared<ByteBuffer>();
  read(*page);
  if (cached_bytes(*page) > shard_bytes_ / 4) return page;

  const std::lock_guard lock(shard.mutex);
  if (!shard.pages.emplace(key, page).second) return page;
  shard.oldest_first.push_back(key);
  shard.bytes += cached_bytes(*page);
  for (; shard.bytes > shard_bytes_; shard.oldest_first.pop_front()) {
    shard.bytes -= cached_bytes(*shard.pages.extract(shard.oldest_first.front()).mapped());
  }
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
