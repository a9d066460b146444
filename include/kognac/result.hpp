#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "kognac/error.hpp"

namespace kognac {

using Id = std::uint64_t;

struct Triple {
  Id subject = 0;
  Id predicate = 0;
  Id object = 0;

  // NOLINTNEXTLINE(modernize-use-nullptr): it mistakes the comparison with 0.
  friend auto operator<=>(const Triple&, const Triple&) = default;
};

/// The IDs from `begin` up to, but without, `end`.
struct IdRange {
  Id begin = 0;
  Id end = 0;

  friend bool operator==(const IdRange&, const IdRange&) = default;
};

/// A class of the taxonomy. Classes are numbered in post-order, the root last.
struct ClassInfo {
  std::string term;
  std::optional<std::uint64_t> parent;  ///< Its number; none for the root.
  std::uint64_t size = 0;               ///< Terms of exactly this class, frequent ones aside.
  std::optional<IdRange> ids;           ///< None where the layout does not keep them together.
};

/// The triples of a result in (subject, predicate, object) order. For one thread at a time.
class TripleStream {
 public:
  struct State;
  explicit TripleStream(std::unique_ptr<State> state);
  TripleStream(TripleStream&&) noexcept;
  TripleStream& operator=(TripleStream&&) noexcept;
  ~TripleStream();

  /// The next few thousand triples, valid until the next call. Empty at the end.
  std::span<const Triple> next_batch();

  std::optional<Triple> next();

 private:
  std::unique_ptr<State> state_;
};

/// One generation of an encoded graph, read from disk on demand.
///
/// Safe to use from many threads, and cheap to copy. It holds its files open, so it stays whole
/// while later runs publish and prune. Every function throws `Error` on damage.
class Result {
 public:
  static constexpr std::size_t kDefaultCacheBytes = std::size_t{32} << 20U;

  /// Opens an output folder's current generation, or the generation that `path` names.
  static Result open(const std::filesystem::path& path,
                     std::size_t cache_bytes = kDefaultCacheBytes);

  /// The generation's own folder, with `current` resolved.
  const std::filesystem::path& folder() const;

  std::uint64_t term_count() const;
  std::uint64_t triple_count() const;
  std::uint64_t class_count() const;

  /// The canonical N-Triples spelling. Throws `std::out_of_range` unless `id < term_count()`.
  std::string term(Id id) const;

  /// The ID of a term in any valid N-Triples spelling, or of a bare IRI.
  std::optional<Id> id(std::string_view term) const;

  TripleStream triples() const;

  /// Throws `std::out_of_range` unless `number < class_count()`.
  ClassInfo class_info(std::uint64_t number) const;

  /// Reads every byte, and checks all checksums and invariants.
  void verify(unsigned threads = 1) const;

  /// For the library's own use; the type is not installed.
  struct Files;
  const Files& files() const { return *files_; }

 private:
  explicit Result(std::shared_ptr<const Files> files);

  std::shared_ptr<const Files> files_;
};

}  // namespace kognac
