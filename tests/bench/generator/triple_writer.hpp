#pragma once

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>
#include <stdexcept>
#include <string_view>
#include <vector>

#include "bench/generator/generator.hpp"
#include "storage/units.hpp"

namespace kognac::bench {

/// Strings and numbers joined on the stack: `Text("<", base, 7, ">")`.
class Text {
 public:
  template <class... Parts>
  explicit Text(const Parts&... parts) {
    (append(parts), ...);
  }

  void append(std::string_view part) {
    if (part.size() > bytes_.size() - size_)
      throw std::length_error("a generated term is too long");
    std::copy(part.begin(), part.end(), bytes_.data() + size_);
    size_ += part.size();
  }
  void append(std::uint64_t number) {
    std::array<char, 20> digits;
    append({digits.data(), std::to_chars(digits.begin(), digits.end(), number).ptr});
  }

  std::size_t size() const { return size_; }
  operator std::string_view() const { return {bytes_.data(), size_}; }

 private:
  std::array<char, 2 * kKiB> bytes_;
  std::size_t size_ = 0;
};

/// Gathers lines into blocks that stay in the CPU's cache.
class TripleWriter {
 public:
  explicit TripleWriter(const TextSink& sink) : sink_(sink), block_(256 * kKiB) {}

  void operator()(std::string_view subject, std::string_view predicate, std::string_view object) {
    if (size_ + subject.size() + predicate.size() + object.size() + 5 > block_.size()) flush();
    char* end = block_.data() + size_;
    for (const std::string_view term : {subject, predicate, object}) {
      end = std::copy(term.begin(), term.end(), end);
      *end++ = ' ';
    }
    *end++ = '.';
    *end++ = '\n';
    size_ = end - block_.data();
  }

  void flush() {
    sink_({block_.data(), size_});
    size_ = 0;
  }

 private:
  const TextSink& sink_;
  std::vector<char> block_;
  std::size_t size_ = 0;
};

}  // namespace kognac::bench
