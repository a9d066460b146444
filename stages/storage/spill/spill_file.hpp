#pragma once

#include <cstdint>
#include <memory>
#include <mutex>
#include <span>
#include <string_view>
#include <type_traits>
#include <vector>

#include "storage/files/file.hpp"
#include "storage/units.hpp"

// Bookkeeping that is small for most jobs and may be huge for some, such as the list of input
// files, stays in a cache of fixed size and spills from there to a file.

namespace kognac {

/// `folder` or its nearest existing parent. Where `folder` is empty or that cannot be written, it
/// is the system's temporary folder.
fs::path nearest_temporary_folder(const fs::path& folder);

/// A new file without a name, in the nearest temporary folder.
File create_unnamed_file(const fs::path& folder);

/// Bytes to read and write anywhere; those never written are zeros. No file is made while they
/// fit the cache. Thread-safe.
class SpillFile {
 public:
  explicit SpillFile(fs::path folder, std::size_t cache_bytes = 128 * kKiB);

  void read(std::uint64_t offset, std::span<char> buffer) const;
  void write(std::uint64_t offset, std::string_view bytes);

  /// These two treat the bytes as an array of `T`.
  template <class T>
  T get(std::uint64_t index) const {
    static_assert(std::is_trivially_copyable_v<T>);
    T value;
    read(index * sizeof(T), {reinterpret_cast<char*>(&value), sizeof(T)});
    return value;
  }
  template <class T>
  void set(std::uint64_t index, const T& value) {
    write(index * sizeof(T), {reinterpret_cast<const char*>(&value), sizeof(T)});
  }

 private:
  struct Page {
    std::vector<char> bytes;
    std::uint64_t start = 0;
    bool dirty = false;
  };

  Page& page_at(std::uint64_t offset) const;

  const fs::path folder_;
  mutable std::mutex mutex_;
  mutable std::vector<Page> cache_;
  mutable File file_;
};

/// Numbers by 64-bit hash, in a `SpillFile`. A hash that was never set has 0.
class SpillMap {
 public:
  /// It grows as needed, but is faster if `expected` keys are all that come.
  explicit SpillMap(fs::path folder, std::uint64_t expected = 0);

  std::uint64_t get(std::uint64_t hash) const { return find(hash).second.value; }
  /// Returns the value that it had.
  std::uint64_t set(std::uint64_t hash, std::uint64_t value);

 private:
  struct Slot {
    std::uint64_t key;  ///< 0 in a free slot.
    std::uint64_t value;
  };

  std::pair<std::uint64_t, Slot> find(std::uint64_t hash) const;

  fs::path folder_;
  std::uint64_t slots_;
  std::uint64_t used_ = 0;
  std::unique_ptr<SpillFile> table_;
};

}  // namespace kognac
