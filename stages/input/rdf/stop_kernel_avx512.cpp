#include "input/rdf/stop_kernel.hpp"

#ifdef __x86_64__
#include <immintrin.h>

namespace kognac {
namespace {

struct Avx512Lanes {
  using Bytes [[gnu::vector_size(64)]] = unsigned char;

  static __mmask64 equal(Bytes bytes, unsigned char value) {
    return _mm512_cmpeq_epu8_mask(reinterpret_cast<__m512i>(bytes),
                                  _mm512_set1_epi8(static_cast<char>(value)));
  }
  static __mmask64 below(Bytes bytes, unsigned char value) {
    return _mm512_cmplt_epu8_mask(reinterpret_cast<__m512i>(bytes),
                                  _mm512_set1_epi8(static_cast<char>(value)));
  }
  static std::uint64_t bits(__mmask64 truths) { return truths; }
};

}  // namespace

void mark_stops_avx512(const char* text, std::size_t blocks, std::uint64_t* iri,
                       std::uint64_t* string) {
  StopMarker<Avx512Lanes>::mark(text, blocks, iri, string);
}

}  // namespace kognac
#endif
