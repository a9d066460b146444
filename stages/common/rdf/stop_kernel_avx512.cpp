#include "common/rdf/stop_kernel.hpp"

#ifdef __x86_64__
#include <immintrin.h>

namespace kognac {
namespace {

struct Avx512Lanes {
  using Bytes [[gnu::vector_size(64)]] = unsigned char;
  static std::uint64_t bits(Bytes bytes) {
    return _mm512_movepi8_mask(reinterpret_cast<__m512i>(bytes));
  }
};

}  // namespace

void mark_stops_avx512(const char* text, std::size_t blocks, std::uint64_t* iri,
                       std::uint64_t* string) {
  StopMarker<Avx512Lanes>::mark(text, blocks, iri, string);
}

}  // namespace kognac
#endif
