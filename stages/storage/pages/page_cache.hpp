#pragma once

#include <array>
#include <memory>
#include <mutex>
#include <span>
#include <vector>

#include "storage/pages/page_file.hpp"

namespace kognac {

/// Random access to the pages of one file, from many threads, in bounded memory.
class PageCache {
 public:
  using Page = std::shared_ptr<const ByteBuffer>;

  PageCache(PageFile file, std::size_t bytes);

  const PageFile& file() const { return file_; }
  Page page(unsigned section, std::uint64_t number) const;

 private:
  static constexpr std::size_t kShards = 16;

  struct Slot {
    std::uint64_t key = 0;
    Page page;
  };

  /// A flat table, since a look-up is little more than its cache misses.
  struct Shard {
    /// The few slots that a page with this hash may be in.
    std::span<Slot> slots_for(std::uint64_t hash);
    void evict(Slot& slot);

    std::mutex mutex;
    std::vector<Slot> slots;
    std::size_t next_to_evict = 0;
    std::size_t bytes = 0;
  };

  void keep(Shard& shard, Slot entry) const;

  template <class Read>
  Page find_or_read(std::uint64_t key, Read read) const;

  PageFile file_;
  std::size_t shard_bytes_;
  mutable std::array<Shard, kShards> shards_;
};

}  // namespace kognac
