#include "input/compression/bzip2/runs.hpp"

#include <algorithm>
#include <cstdint>
#include <cstring>

namespace kognac {
namespace {

constexpr std::size_t kRunHead = 4;

using SixteenBytes = char __attribute__((vector_size(16)));

bool run_starts_within_sixteen(const char* bytes) {
  const auto load = [bytes](std::size_t offset) {
    SixteenBytes loaded;
    std::memcpy(&loaded, bytes + offset, sizeof loaded);
    return loaded;
  };
  const auto starts = (load(0) == load(1)) & (load(0) == load(2)) & (load(0) == load(3));
  std::array<std::uint64_t, 2> halves{};
  std::memcpy(halves.data(), &starts, sizeof halves);
  return (halves[0] | halves[1]) != 0;
}

// Where the first run that has its count starts, or the size.
std::size_t find_run(std::string_view folded) {
  const char* const bytes = folded.data();
  std::size_t start = 0;
  while (start + 16 + kRunHead <= folded.size() && !run_starts_within_sixteen(bytes + start)) {
    start += 16;
  }
  for (; start + kRunHead < folded.size(); ++start) {
    if (std::memcmp(bytes + start, bytes + start + 1, kRunHead - 1) == 0) return start;
  }
  return folded.size();
}

}  // namespace

std::string_view RunExpander::next() {
  const std::string_view plain = folded_.substr(0, find_run(folded_));
  folded_.remove_prefix(plain.size());
  if (!plain.empty() || folded_.empty()) return plain;

  const std::size_t length = kRunHead + static_cast<unsigned char>(folded_[kRunHead]);
  std::fill_n(run_.begin(), length, folded_[0]);
  folded_.remove_prefix(kRunHead + 1);
  return {run_.data(), length};
}

}  // namespace kognac
