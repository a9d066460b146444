#include "input/compression/bzip2/symbols.hpp"

#include <bit>
#include <vector>

#include "input/compression/bzip2/huffman.hpp"
#include "input/compression/bzip2/window.hpp"

namespace kognac {
namespace {

constexpr unsigned kMostCodes = 6;
constexpr unsigned kSymbolsPerSelector = 50;
constexpr unsigned kLastRunSymbol = 1;  // Symbols 0 and 1 are the digits of a run's length.
constexpr std::size_t kShortRun = 32;

using RecentBytes = std::array<std::uint8_t, 256>;

std::uint8_t move_to_front(RecentBytes& recent, unsigned index) {
  const std::uint8_t value = recent[index];
  if (index < 8) {
    std::uint64_t word = 0;
    std::memcpy(&word, recent.data(), sizeof word);
    const std::uint64_t kept = ~std::uint64_t{0xFF} << (8 * index);
    word = (word & kept) | (word << 8U & ~kept) | value;
    std::memcpy(recent.data(), &word, sizeof word);
  } else {
    std::memmove(&recent[1], recent.data(), index);
    recent[0] = value;
  }
  return value;
}

class SymbolDecoder {
 public:
  SymbolDecoder(const char* packed, std::uint64_t bits) : reader_(packed), bits_(bits) {}

  std::optional<SortedBlock> decode(char* column) {
    reader_.skip(Bzip2Mark::kBits);
    block_.checksum = reader_.take(32);
    const bool randomised = reader_.take(1) != 0;  // No writer has done that since 1999.
    block_.origin = reader_.take(24);
    if (randomised || !read_alphabet() || !read_selectors() || !read_codes() ||
        !read_symbols(column) || block_.origin >= block_.size) {
      return std::nullopt;
    }
    return block_;
  }

 private:
  bool overran() const { return reader_.position() > bits_; }

  bool read_alphabet() {
    const std::uint32_t rows = reader_.take(16);
    for (unsigned row = 0; row < 16; ++row) {
      if ((rows & 0x8000U >> row) == 0) continue;
      for (unsigned byte = 16 * row; byte < 16 * row + 16; ++byte) {
        if (reader_.take(1) != 0) alphabet_[alphabet_size_++] = static_cast<std::uint8_t>(byte);
      }
    }
    return alphabet_size_ > 0;
  }

  bool read_selectors() {
    codes_.resize(reader_.take(3));
    selectors_.resize(reader_.take(15));
    if (codes_.size() < 2 || codes_.size() > kMostCodes) return false;
    RecentBytes recent{0, 1, 2, 3, 4, 5};
    for (std::uint8_t& selector : selectors_) {
      const auto index = static_cast<unsigned>(std::countl_one(reader_.peek()));
      if (index >= codes_.size() || overran()) return false;
      reader_.skip(index + 1);
      selector = move_to_front(recent, index);
    }
    return true;
  }

  bool read_codes() {
    std::vector<std::uint8_t> lengths(alphabet_size_ + 2);
    for (HuffmanCode& code : codes_) {
      std::uint32_t length = reader_.take(5);
      for (std::uint8_t& stated : lengths) {
        while (true) {
          if (length < 1 || length > HuffmanCode::kLongestCode || overran()) return false;
          if (reader_.take(1) == 0) break;
          length = reader_.take(1) == 0 ? length + 1 : length - 1;
        }
        stated = static_cast<std::uint8_t>(length);
      }
      if (!code.assign(lengths)) return false;
    }
    return true;
  }

  bool read_symbols(char* column) {
    // Copies, which stores through `column` cannot alias.
    BitReader reader = reader_;
    RecentBytes recent = alphabet_;
    const unsigned end_symbol = alphabet_size_ + 1;
    std::size_t size = 0;
    std::size_t run = 0;  // Of the front byte, not yet written.
    unsigned digit = 0;
    for (const std::uint8_t selector : selectors_) {
      if (reader.position() > bits_) return false;
      const HuffmanCode& code = codes_[selector];
      for (unsigned left = kSymbolsPerSelector; left > 0; --left) {
        const unsigned symbol = code.decode(reader);
        if (symbol <= kLastRunSymbol) {
          run += std::size_t{symbol + 1} << digit++;
          if (run > kLongestBzip2Block) return false;
          continue;
        }
        if (size + run > kLongestBzip2Block) return false;
        std::memset(column + size, recent[0], kShortRun);
        if (run > kShortRun) std::memset(column + size, recent[0], run);
        block_.counts[recent[0]] += static_cast<std::uint32_t>(run);
        size += run;
        if (symbol >= end_symbol) {
          block_.size = static_cast<std::uint32_t>(size);
          return symbol == end_symbol && reader.position() == bits_;
        }
        move_to_front(recent, symbol - 1);
        run = 1;
        digit = 0;
      }
    }
    return false;
  }

  BitReader reader_;
  std::uint64_t bits_;
  SortedBlock block_;
  RecentBytes alphabet_{};
  unsigned alphabet_size_ = 0;
  std::vector<std::uint8_t> selectors_;
  std::vector<HuffmanCode> codes_;
};

}  // namespace

std::optional<SortedBlock> decode_bzip2_symbols(const char* packed, std::uint64_t bits,
                                                char* column) {
  return SymbolDecoder(packed, bits).decode(column);
}

}  // namespace kognac
