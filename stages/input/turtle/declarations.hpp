#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <memory>
#include <mutex>
#include <string>
#include <string_view>
#include <unordered_map>

#include "input/source/split.hpp"

namespace kognac {

/// The prefixes and the base that a file has declared in the text accepted so far. IRIs are
/// canonically spelled, without brackets. Workers read it while one of them writes to it.
class Declarations {
 public:
  /// About what a prefix takes in memory beside its name and its IRI.
  static constexpr std::size_t kPrefixOverhead = 176;

  explicit Declarations(std::string base = {}) : base_(std::move(base)) {}

  /// Only for the worker that may write.
  void add(const DeclaredIris& declared);
  DeclaredIris list() const;
  std::size_t bytes() const { return prefix_bytes_ + base_.size(); }
  std::size_t base_size() const { return base_.size(); }

 private:
  friend class LocalDeclarations;
  using Iri = std::shared_ptr<const std::string>;

  Iri find(const std::string& prefix) const;

  mutable std::mutex mutex_;
  std::unordered_map<std::string, Iri> prefixes_;
  std::string base_;
  std::size_t prefix_bytes_ = 0;
};

/// One parser's view of the declarations: those of its own text, over the file's. It remembers
/// what it took from the file's, so that this can be checked once the text before is accepted.
class LocalDeclarations {
 public:
  explicit LocalDeclarations(Declarations& file);

  /// Null if `prefix` is not declared. Eight bytes are readable from its start.
  const std::string* find(std::string_view prefix) {
    const std::uint64_t key = key_of(prefix);
    Recent& recent = recent_[key * 0x9E3779B97F4A7C15ULL >> 56U];
    const bool found = recent.entry != nullptr && recent.key == key &&
                       (prefix.size() < sizeof key || recent.entry->first == prefix);
    if (!found) [[unlikely]]
      recent = {key, look_up(prefix)};
    return recent.entry == nullptr ? nullptr : recent.entry->second.iri.get();
  }

  const std::string& base() const { return base_; }

  void declare(std::string_view prefix, std::string_view iri);
  void declare_base(std::string_view iri);

  /// The most that `commit` adds to the file's memory.
  std::size_t declared_bytes() const { return declared_bytes_; }

  /// Whether all that was taken from the file's declarations still holds.
  bool is_current() const;

  /// Adds these to the file's. False if they only repeat them.
  bool commit();

 private:
  struct Prefix {
    Declarations::Iri iri;
    Declarations::Iri assumed;  ///< Null if it was declared here before any use.
  };
  using Entry = std::pair<const std::string, Prefix>;

  struct Recent {
    std::uint64_t key = 0;
    const Entry* entry = nullptr;
  };

  /// The first eight bytes, which for most prefixes are all.
  static std::uint64_t key_of(std::string_view prefix) {
    std::uint64_t key = 0;
    std::memcpy(&key, prefix.data(), sizeof key);
    return prefix.size() < sizeof key ? key & ((std::uint64_t{1} << 8 * prefix.size()) - 1) : key;
  }

  const Entry* look_up(std::string_view prefix);

  Declarations* file_;
  std::unordered_map<std::string, Prefix> prefixes_;
  std::array<Recent, 256> recent_{};
  std::string assumed_base_;
  std::string base_;
  std::size_t declared_bytes_ = 0;
  bool changed_ = false;
};

}  // namespace kognac
