#pragma once

#include <array>
#include <deque>
#include <memory>
#include <mutex>
#include <unordered_map>

#include "common/io/page_file.hpp"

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

  struct Shard {
    std::mutex mutex;
    std::unordered_map<std::uint64_t, Page> pages;
    std::deque<std::uint64_t> oldest_first;
    std::size_t bytes = 0;
  };

  template <class Read>
  Page find_or_read(std::uint64_t key, Read read) const;

  PageFile file_;
  std::size_t shard_bytes_;
  mutable std::array<Shard, kShards> shards_;
};

}  // namespace kognac
