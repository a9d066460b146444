#pragma once

#include <condition_variable>
#include <memory>
#include <mutex>

namespace kognac {

/// A lock that any thread may give back, and whose waiters notice cancellation.
class Gate {
  struct Leave {
    void operator()(Gate* gate) const;
  };

 public:
  using Pass = std::unique_ptr<Gate, Leave>;
  Pass enter();

 private:
  std::mutex mutex_;
  std::condition_variable left_;
  bool taken_ = false;
};

/// `Budget::long_lines`, five times the longest term, in two parts that each have one user at a
/// time. Whoever needs both enters `reading` first.
struct LongLineMemory {
  static constexpr std::size_t kTermsPerLine = 3;

  /// Of the second part.
  static constexpr std::size_t term_room(std::size_t longest_term) {
    return longest_term + longest_term / 4;
  }

  Gate reading;  ///< A line and its index, or what a document's parser holds of a long token.
  Gate terms;    ///< The terms of one statement that are not views into a line.
};

}  // namespace kognac
