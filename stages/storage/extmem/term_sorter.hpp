#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <string_view>

#include "storage/budget.hpp"

namespace kognac {

/// Sorts byte strings that each carry a payload, in byte order: in memory while they fit, and
/// through scratch once they do not. Equal strings all stay, in no fixed order.
class TermSorter {
 public:
  using Payload = std::array<std::uint64_t, 2>;

  struct Entry {
    std::string_view term;
    Payload payload{};
  };

  /// With less, a sorter still works and spills sooner, but may use this much.
  static constexpr std::size_t least_memory(std::size_t longest_term) {
    return 4 * kMiB + 3 * longest_term;
  }

  /// Uses at most `memory` bytes, and scratch files that no crash leaves behind.
  TermSorter(const ScratchFolders& scratch, std::size_t memory);
  ~TermSorter();

  void push(std::string_view term, const Payload& payload = {});

  /// The smallest entry not yet returned, valid until the next call; null at the end.
  /// The first call ends the input.
  const Entry* next();

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace kognac
