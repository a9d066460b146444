#pragma once

#include <cstddef>
#include <cstdint>

namespace kognac {

void mark_stops_avx2(const char* text, std::size_t blocks, std::uint64_t* iri,
                     std::uint64_t* string);
void mark_stops_avx512(const char* text, std::size_t blocks, std::uint64_t* iri,
                       std::uint64_t* string);

/// Comparisons in the compiler's vector types.
template <class Vector>
struct VectorComparisons {
  using Bytes = Vector;
  static Bytes equal(Bytes bytes, unsigned char value) {
    return reinterpret_cast<Bytes>(bytes == value);
  }
  static Bytes below(Bytes bytes, unsigned char value) {
    return reinterpret_cast<Bytes>(bytes < value);
  }
};

/// The kernel of `StopIndex`. `Lanes` gives a vector of unsigned `Bytes`; `equal` and `below`,
/// whose results combine by bitwise operators; and `bits`, which makes an integer of such a result.
/// The kernel calls nothing that could be shared with code for another instruction set.
template <class Lanes>
class StopMarker {
 public:
  static void mark(const char* text, std::size_t blocks, std::uint64_t* iri,
                   std::uint64_t* string) {
    for (std::size_t block = 0; block < blocks; ++block, text += 64) {
      std::uint64_t in_iri = 0;
      std::uint64_t in_string = 0;
#pragma GCC unroll 4
      for (std::size_t lane = 0; lane < 64; lane += sizeof(Bytes)) {
        const Bytes c = load(text + lane);
        const bool ascii = Lanes::bits(~below(c, 0x80)) == 0;
        const std::uint64_t suspect = ascii ? 0 : suspect_utf8(text + lane);
        const auto both = equal(c, '"') | equal(c, '\\') | below(c, ' ');
        const auto iri_only =
            equal(c, ' ') | equal(c | 2, '>') | equal(c, '^') | equal(c, '`') | below(c - '{', 3);
        in_iri |= (Lanes::bits(both | iri_only) | suspect) << lane;
        in_string |= (Lanes::bits(both | equal(c, 0x7F)) | suspect) << lane;
      }
      iri[block] = in_iri;
      string[block] = in_string;
    }
  }

 private:
  using Bytes = typename Lanes::Bytes;

  static Bytes load(const char* at) {
    Bytes bytes;
    __builtin_memcpy(&bytes, at, sizeof bytes);
    return bytes;
  }

  static auto equal(Bytes bytes, unsigned char value) { return Lanes::equal(bytes, value); }
  static auto below(Bytes bytes, unsigned char value) { return Lanes::below(bytes, value); }

  /// The first bytes of malformed sequences, and of U+FFC0 to U+FFFF, two of which are escaped.
  static std::uint64_t suspect_utf8(const char* at) {
    const auto continues = [at](int offset) { return equal(load(at + offset) & 0xC0, 0x80); };
    const auto from = [at](int offset, unsigned char least) {
      return ~below(load(at + offset), least);
    };
    const Bytes c = load(at);
    const auto cut = (from(0, 0xC0) & ~continues(1)) | (from(0, 0xE0) & ~continues(2)) |
                     (from(0, 0xF0) & ~continues(3));
    const auto overlong =
        equal(c | 1, 0xC1) | (equal(c, 0xE0) & ~from(1, 0xA0)) | (equal(c, 0xF0) & ~from(1, 0x90));
    const auto no_character = from(0, 0xF5) | (equal(c, 0xF4) & from(1, 0x90)) |
                              (equal(c, 0xED) & from(1, 0xA0)) | (equal(c, 0xEF) & from(1, 0xBF));
    const auto led =
        from(-1, 0xC0) | (continues(-1) & (from(-2, 0xE0) | (continues(-2) & from(-3, 0xF0))));
    return Lanes::bits(cut | overlong | no_character | (continues(0) & ~led));
  }
};

}  // namespace kognac
