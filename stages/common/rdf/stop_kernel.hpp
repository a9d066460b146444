#pragma once

#include <cstddef>
#include <cstdint>

namespace kognac {

void mark_stops_avx2(const char* text, std::size_t blocks, std::uint64_t* iri,
                     std::uint64_t* string);
void mark_stops_avx512(const char* text, std::size_t blocks, std::uint64_t* iri,
                       std::uint64_t* string);

/// The kernel of `StopIndex`, in the compiler's vector types. `Lanes` gives the vector of unsigned
/// `Bytes`, and `bits`, which gathers the top bit of each. It calls nothing else that could be
/// shared with code for another instruction set.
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
        const std::uint64_t suspect = Lanes::bits(c) == 0 ? 0 : suspect_utf8(text + lane);
        const auto both = (c == '"') | (c == '\\');
        const auto iri_only = ((c | 2) == '>') | (c == '^') | (c == '`') | (c - '{' <= '}' - '{');
        in_iri |= (bits(both | (c <= ' ') | iri_only) | suspect) << lane;
        in_string |= (bits(both | (c < ' ') | (c == 0x7F)) | suspect) << lane;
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

  static std::uint64_t bits(auto truths) { return Lanes::bits(reinterpret_cast<Bytes>(truths)); }

  /// The first bytes of malformed sequences, and of U+FFC0 to U+FFFF, two of which are escaped.
  static std::uint64_t suspect_utf8(const char* at) {
    const auto continues = [at](int offset) { return (load(at + offset) & 0xC0) == 0x80; };
    const Bytes c = load(at);
    const Bytes second = load(at + 1);
    const auto cut = ((c >= 0xC0) & ~continues(1)) | ((c >= 0xE0) & ~continues(2)) |
                     ((c >= 0xF0) & ~continues(3));
    const auto overlong =
        ((c | 1) == 0xC1) | ((c == 0xE0) & (second < 0xA0)) | ((c == 0xF0) & (second < 0x90));
    const auto no_character = (c > 0xF4) | ((c == 0xF4) & (second >= 0x90)) |
                              ((c == 0xED) & (second >= 0xA0)) | ((c == 0xEF) & (second == 0xBF));
    const auto led =
        (load(at - 1) >= 0xC0) |
        (continues(-1) & ((load(at - 2) >= 0xE0) | (continues(-2) & (load(at - 3) >= 0xF0))));
    return bits(cut | overlong | no_character | (continues(0) & ~led));
  }
};

}  // namespace kognac
