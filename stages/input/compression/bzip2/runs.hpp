#pragma once

#include <array>
#include <string_view>

namespace kognac {

/// Undoes bzip2's first step, which puts a count of further repeats after four equal bytes.
class RunExpander {
 public:
  void start(std::string_view folded) { folded_ = folded; }

  /// The next stretch of the text, valid until the next call; empty at the end.
  std::string_view next();

 private:
  std::string_view folded_;
  std::array<char, 4 + 255> run_{};
};

}  // namespace kognac
