#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <unordered_map>

namespace kognac {

/// A weighted Misra-Gries summary. Every term, listed or not, truly occurs between its counter
/// (0 if unlisted) and its counter plus `error()` times.
class MisraGries {
 public:
  struct Hash : std::hash<std::string_view> {
    using is_transparent = void;
  };
  using Counters = std::unordered_map<std::string, std::uint64_t, Hash, std::equal_to<>>;

  /// Holds up to twice `capacity` terms, so that it need not shrink on every addition.
  explicit MisraGries(std::size_t capacity) : capacity_(capacity) {}

  void add(std::string_view term, std::uint64_t count);

  /// For merging another summary: add its counters, and its error here.
  void add_error(std::uint64_t error) { error_ += error; }

  const Counters& counters() const { return counters_; }
  std::uint64_t error() const { return error_; }

 private:
  void shrink();

  std::size_t capacity_;
  Counters counters_;
  std::uint64_t error_ = 0;
};

}  // namespace kognac
