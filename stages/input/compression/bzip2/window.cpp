#include "input/compression/bzip2/window.hpp"

#include <algorithm>
#include <array>
#include <new>

namespace kognac {
namespace {

constexpr std::uint64_t kBlockMagic = 0x314159265359;
constexpr std::uint64_t kEndMagic = 0x177245385090;
constexpr std::uint64_t kMagicMask = (std::uint64_t{1} << Bzip2Mark::kBits) - 1;
constexpr std::size_t kSearchedPiece = 16 * kKiB;

// The two bytes before the one in which a magic number ends have one of just sixteen values.
constexpr auto kMayPrecedeMagicEnd = [] {
  std::array<std::uint8_t, 65536 / 8> set{};
  for (const std::uint64_t magic : {kBlockMagic, kEndMagic}) {
    for (unsigned shift = 0; shift < 8; ++shift) {
      const auto pair = static_cast<std::uint16_t>(magic << shift >> 8U);
      set[pair / 8] |= static_cast<std::uint8_t>(1U << (pair % 8));
    }
  }
  return set;
}();

}  // namespace

Bzip2Window::Bzip2Window(Lookahead& source, std::size_t capacity)
    : source_(source),
      capacity_(capacity),
      ring_(static_cast<unsigned char*>(allocate_for_decoder(capacity)), free_for_decoder),
      begin_(source.position()),
      end_(source.position()) {
  if (!ring_) throw std::bad_alloc();
}

bool Bzip2Window::extend(std::vector<Bzip2Mark>& found) {
  const std::size_t room = std::min<std::uint64_t>(capacity_ - (end_ - begin_), kSearchedPiece);
  const std::string_view piece = source_.peek().substr(0, room);
  unsigned char* const ring = ring_.get();
  const std::size_t mask = capacity_ - 1;
  std::uint64_t bits = latest_bits_;
  std::uint64_t end = end_;
  for (const unsigned char byte : piece) {
    const auto pair = static_cast<std::uint16_t>(bits);
    bits = bits << 8U | byte;
    ring[end++ & mask] = byte;
    if ((kMayPrecedeMagicEnd[pair / 8] >> (pair % 8) & 1U) == 0) continue;
    for (unsigned shift = 8; shift-- > 0;) {
      const std::uint64_t candidate = bits >> shift & kMagicMask;
      if (candidate == kBlockMagic || candidate == kEndMagic) {
        found.push_back({8 * end - shift - Bzip2Mark::kBits, candidate == kEndMagic});
      }
    }
  }
  latest_bits_ = bits;
  end_ = end;
  source_.consume(piece.size());
  return !piece.empty();
}

void Bzip2Window::copy(std::uint64_t bit, std::span<char> bytes) const {
  const unsigned char* const ring = ring_.get();
  const std::size_t mask = capacity_ - 1;
  const unsigned shift = bit % 8;
  std::uint64_t offset = bit / 8;
  for (char& byte : bytes) {
    const unsigned low = shift == 0 ? 0 : ring[(offset + 1) & mask] >> (8 - shift);
    byte = static_cast<char>(ring[offset++ & mask] << shift | low);
  }
}

std::uint32_t Bzip2Window::number(std::uint64_t bit, std::size_t count) const {
  std::array<char, 4> bytes{};
  copy(bit, std::span(bytes).last(count));
  std::uint32_t value = 0;
  for (const unsigned char byte : bytes) value = value << 8U | byte;
  return value;
}

}  // namespace kognac
