#include "input/rdf/stop_index.hpp"

#include <array>

#include "input/rdf/stop_kernel.hpp"

namespace kognac {
namespace {

using Bytes16 [[gnu::vector_size(16)]] = unsigned char;

/// The compiler makes SSE2 or NEON of this.
struct PortableLanes : VectorComparisons<Bytes16> {
  static std::uint64_t bits(Bytes bytes) {
    const auto gather = [](std::uint64_t half) {
      return (half & 0x8080808080808080ULL) * 0x0002040810204081ULL >> 56U;
    };
    const auto halves = std::bit_cast<std::array<std::uint64_t, 2>>(bytes);
    return gather(halves[0]) | gather(halves[1]) << 8U;
  }
};

}  // namespace

const std::vector<StopKernel>& stop_kernels() {
  static const std::vector<StopKernel> kernels = [] {
    std::vector<StopKernel> usable{{"portable", StopMarker<PortableLanes>::mark}};
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2")) usable.push_back({"avx2", mark_stops_avx2});
    if (__builtin_cpu_supports("avx512bw")) usable.push_back({"avx512", mark_stops_avx512});
#endif
    return usable;
  }();
  return kernels;
}

StopIndex::StopIndex(std::string_view text, std::span<std::uint64_t> words,
                     const StopKernel& kernel)
    : text_(text.data()),
      end_(text.data() + text.size()),
      iri_(words.data()),
      string_(words.data() + words_for(text.size()) / 2) {
  kernel.mark(text_, text.size() / 64 + 1, iri_, string_);
}

}  // namespace kognac
