#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>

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

/// The triples that have these IDs. A place without one takes any term.
struct TriplePattern {
  std::optional<Id> subject;
  std::optional<Id> predicate;
  std::optional<Id> object;
};

struct TermEntry {
  Id id = 0;
  std::string term;
};

/// Answers that are read from disk as they are asked for. For one thread at a time.
template <class Item>
class Stream {
 public:
  explicit Stream(std::function<std::optional<Item>()> source) : source_(std::move(source)) {}

  /// Nothing at the end.
  std::optional<Item> next() { return source_(); }

 private:
  std::function<std::optional<Item>()> source_;
};

/// Triples of a result, read from disk as they are asked for. For one thread at a time.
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
  static constexpr std::size_t kDefaultQueryBytes = std::size_t{1} << 30U;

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

  /// Like `id`, but if the term is absent, tries it with a well-known prefix such as `rdf:`
  /// expanded.
  std::optional<Id> resolve(std::string_view term) const;

  /// The terms whose spelling starts with `text`, in byte order. An IRI's `<` may be left out.
  Stream<TermEntry> terms_with_prefix(std::string_view text) const;

  /// In (subject, predicate, object) order.
  TripleStream triples() const;

  /// In the order of the index that fits the pattern, or of `triples()` if none does.
  TripleStream match(const TriplePattern& pattern) const;

  /// The instances of a class and its subclasses, as the fewest ranges, in ascending order. Uses at
  /// most `memory` bytes, and temporary files in $TMPDIR or /var/tmp.
  Stream<IdRange> members(Id class_id, std::size_t memory = kDefaultQueryBytes) const;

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
