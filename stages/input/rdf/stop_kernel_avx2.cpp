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
};

}  // namespace

void mark_stops_avx2(const char* text, std::size_t blocks, std::uint64_t* iri,
                     std::uint64_t* string) {
  StopMarker<Avx2Lanes>::mark(text, blocks, iri, string);
}

}  // namespace kognac
#endif
