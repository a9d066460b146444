#pragma once

#include <atomic>
#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

#include "storage/units.hpp"

namespace kognac {

/// A 128-bit hash of a file's bytes: the sum of its blocks' XXH3 hashes, each seeded with the
/// block's index. Threads may so add the blocks in any order.
class ContentHash {
 public:
  static constexpr std::size_t kBlock = 64 * kKiB;

  /// Adds the bytes at `offset`, a multiple of `kBlock`. They are whole blocks, unless they end
  /// the file. No block may be added twice. Thread-safe.
  void add(std::uint64_t offset, std::string_view bytes);

  /// Adds the blocks of another hash, from its `digest`.
  void add_digest(std::string_view digest);
  std::uint64_t bytes_added() const { return bytes_; }

  /// 32 hex digits.
  std::string digest() const;

 private:
  std::atomic<std::uint64_t> low_ = 0;
  std::atomic<std::uint64_t> high_ = 0;
  std::atomic<std::uint64_t> bytes_ = 0;
};

/// The `ContentHash` of a regular file.
std::string hash_file_content(const std::filesystem::path& path);

}  // namespace kognac
