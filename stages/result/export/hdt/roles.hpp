#pragma once

#include <atomic>
#include <cstdint>

#include "result/files.hpp"
#include "storage/mapped_array.hpp"

namespace kognac::hdt {

/// Where in the triples each term occurs, which decides its sections of HDT's dictionary. It takes
/// half a byte for each term.
class Roles {
 public:
  enum Role : unsigned { kSubject = 1, kPredicate = 2, kObject = 4, kLeftOut = 8 };

  static std::size_t memory_for(const Result::Files& files) {
    return divide_up(files.term_count(), 2);
  }

  explicit Roles(const Result::Files& files) : files_(files), bytes_(memory_for(files)) {}

  /// Reads all the triples and gives each term its roles anew. Triples that have a term marked
  /// `kLeftOut` count for nothing; returns how many others there are.
  std::uint64_t find(unsigned workers);

  /// A set of `Role`. This and `add` are safe from many threads.
  unsigned of(Id id) const {
    return byte_of(id).load(std::memory_order_relaxed) >> shift_of(id) & 15U;
  }

  void add(Id id, Role role) {
    if ((of(id) & role) != 0) return;
    byte_of(id).fetch_or(static_cast<std::uint8_t>(role << shift_of(id)),
                         std::memory_order_relaxed);
  }

  std::uint64_t count(Role role) const;

 private:
  std::atomic_ref<std::uint8_t> byte_of(Id id) const {
    return std::atomic_ref(bytes_[(id - files_.id_range.begin) / 2]);
  }
  unsigned shift_of(Id id) const { return (id - files_.id_range.begin) % 2 == 0 ? 0 : 4; }

  const Result::Files& files_;
  MappedArray<std::uint8_t> bytes_;
};

}  // namespace kognac::hdt
