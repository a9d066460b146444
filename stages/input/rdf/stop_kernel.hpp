#pragma once

#include <cstddef>
#include <cstdint>

namespace kognac {

void mark_stops_avx2(const char* text, std::size_t blocks, std::uint64_t* iri,
                     std::uint64_t* string);
void mark_stops_avx512(const char* text, std::size_t blocks, std::uint64_t* iri,
                       std::uint64_t* string);

/// One bit for each byte of a vector.
struct StopBits {
  std::uint64_t iri;
  std::uint64_t string;
};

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
/// It may also give a quicker `ascii_stops`.
/// The kernel calls nothing that could be shared with code for another instruction set.
template <class Lanes>
class StopMarker {
 public:
  static void mark(const char* text, std::size_t blocks, std::uint64_t* iri,
                   std::uint64_t* string) {
    // Each test covers a strip of several lines, since the CPU guesses its outcome for those far
    // better than for one vector.
    constexpr std::size_t kStripBlocks = 8;
    for (std::size_t first = 0; first < blocks; first += kStripBlocks) {
      const std::size_t count = blocks - first < kStripBlocks ? blocks - first : kStripBlocks;
      const char* const strip = text + 64 * first;
      const bool is_ascii = mark_ascii(strip, count, iri + first, string + first);
      if (!is_ascii && !is_usual_utf8(strip, strip + 64 * count)) {
        mark_suspect_utf8(strip, count, iri + first, string + first);
      }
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

  static StopBits ascii_stops(Bytes c) {
    if constexpr (requires { Lanes::ascii_stops(c); }) {
      return Lanes::ascii_stops(c);
    } else {
      const auto both = equal(c, '"') | equal(c, '\\') | below(c, ' ');
      const auto iri_only =
          equal(c, ' ') | equal(c | 2, '>') | equal(c, '^') | equal(c, '`') | below(c - '{', 3);
      return {Lanes::bits(both | iri_only), Lanes::bits(both | equal(c, 0x7F))};
    }
  }

  /// Sets the bits of the stops that are ASCII, and returns whether all bytes are.
  static bool mark_ascii(const char* text, std::size_t blocks, std::uint64_t* iri,
                         std::uint64_t* string) {
    Bytes all{};
    for (std::size_t block = 0; block < blocks; ++block, text += 64) {
      StopBits stops{0, 0};
#pragma GCC unroll 4
      for (std::size_t lane = 0; lane < 64; lane += sizeof(Bytes)) {
        const Bytes c = load(text + lane);
        const StopBits own = ascii_stops(c);
        stops = {stops.iri | own.iri << lane, stops.string | own.string << lane};
        all |= c;
      }
      iri[block] = stops.iri;
      string[block] = stops.string;
    }
    return Lanes::bits(~below(all, 0x80)) == 0;
  }

  /// Whether the text has only sound characters below U+FFC0, and so no suspect byte. An error
  /// shows up to two bytes away from its cause, so this looks that far beyond both ends.
  static bool is_usual_utf8(const char* begin, const char* end) {
    decltype(equal(Bytes(), 0)) unusual{};
    for (const char* at = begin - 2; at < end + 2; at += sizeof(Bytes)) {
      const Bytes c = load(at);
      const Bytes before = load(at - 1);
      const auto may_start = below(before, 0xC0) & below(load(at - 2), 0xE0);
      const auto overlong = equal(before, 0xE0) & equal(c & 0x20, 0);
      const auto surrogate = equal(before, 0xED) & ~equal(c & 0x20, 0);
      unusual |= ~(may_start ^ equal(c & 0xC0, 0x80)) | equal(c | 1, 0xC1) | ~below(c, 0xF0) |
                 overlong | surrogate | (equal(before, 0xEF) & equal(c, 0xBF));
    }
    return Lanes::bits(unusual) == 0;
  }

  [[gnu::noinline]] static void mark_suspect_utf8(const char* text, std::size_t blocks,
                                                  std::uint64_t* iri, std::uint64_t* string) {
    for (std::size_t at = 0; at < 64 * blocks; at += sizeof(Bytes)) {
      if (Lanes::bits(~below(load(text + at), 0x80)) == 0) continue;
      const std::uint64_t suspect = suspect_utf8(text + at) << at % 64;
      iri[at / 64] |= suspect;
      string[at / 64] |= suspect;
    }
  }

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
