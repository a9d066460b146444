#include "input/rdf/stop_kernel.hpp"

#ifdef __x86_64__
#include <immintrin.h>

namespace kognac {
namespace {

using Bytes32 [[gnu::vector_size(32)]] = unsigned char;

struct Avx2Lanes : VectorComparisons<Bytes32> {
  static std::uint64_t bits(Bytes bytes) {
    return static_cast<std::uint32_t>(_mm256_movemask_epi8(reinterpret_cast<__m256i>(bytes)));
  }

  /// Looks up each half of a byte. A bit stands for one set of stops, and is in both entries
  /// exactly if the byte is in the set:
  ///
  ///     0x01 controls   0x02 "   0x04 \   0x08 space `   0x10 < > \ ^   0x20 { | }   0x40 DEL
  static StopBits ascii_stops(Bytes bytes) {
    const auto look_up = [](__m128i table, Bytes halves) {
      return reinterpret_cast<Bytes>(_mm256_shuffle_epi8(_mm256_broadcastsi128_si256(table),
                                                         reinterpret_cast<__m256i>(halves)));
    };
    const __m128i by_low =
        _mm_setr_epi8(0x09, 1, 3, 1, 1, 1, 1, 1, 1, 1, 1, 0x21, 0x35, 0x21, 0x11, 0x41);
    const __m128i by_high =
        _mm_setr_epi8(1, 1, 0x0A, 0x10, 0, 0x14, 0x08, 0x60, 0, 0, 0, 0, 0, 0, 0, 0);
    const Bytes sets = look_up(by_low, bytes) & look_up(by_high, bytes >> 4);
    return {bits((sets & 0x3F) + 0x7F), bits((sets & 0x47) + 0x7F)};
  }
};

}  // namespace

void mark_stops_avx2(const char* text, std::size_t blocks, std::uint64_t* iri,
                     std::uint64_t* string) {
  StopMarker<Avx2Lanes>::mark(text, blocks, iri, string);
}

}  // namespace kognac
#endif
