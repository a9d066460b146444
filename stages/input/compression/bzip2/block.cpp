#include "input/compression/bzip2/block.hpp"

#ifdef KOGNAC_HAVE_ISAL
#include <isa-l/crc.h>
#else
#include <boost/crc.hpp>
#endif

#include <vector>

#include "input/compression/bzip2/runs.hpp"

namespace kognac {
namespace {

std::uint32_t checksum_of_expanded(std::string_view folded) {
  RunExpander runs;
  runs.start(folded);
#ifdef KOGNAC_HAVE_ISAL
  std::uint32_t checksum = 0;
  for (std::string_view text = runs.next(); !text.empty(); text = runs.next()) {
    checksum =
        crc32_ieee(checksum, reinterpret_cast<const unsigned char*>(text.data()), text.size());
  }
  return checksum;
#else
  boost::crc_optimal<32, 0x04C11DB7, 0xFFFFFFFF, 0xFFFFFFFF, false, false> crc;
  for (std::string_view text = runs.next(); !text.empty(); text = runs.next()) {
    crc.process_bytes(text.data(), text.size());
  }
  return crc.checksum();
#endif
}

}  // namespace

bool Bzip2BlockDecoder::decode(const Bzip2Window& window, std::uint64_t bit,
                               std::uint64_t next_mark, Bzip2Text& text) {
  static_assert(kLongestBzip2Block + kBzip2Overrun <= Bzip2Text::kMemory);
  const std::size_t packed_size = divide_up(next_mark - bit, 8);
  if (packed_size + kBzip2Overrun > 4 * kLongestBzip2Block) return false;
  if (scratch_.size() == 0) scratch_ = MappedArray<std::uint32_t>(kLongestBzip2Block);
  if (text.buffer.size() == 0) text.buffer = MappedArray<char>(Bzip2Text::kMemory);

  char* const packed = reinterpret_cast<char*>(scratch_.data());
  window.copy(bit, {packed, packed_size});
  const auto block = decode_bzip2_symbols(packed, next_mark - bit, text.buffer.data());
  if (!block) return false;
  invert_bwt(*block, text.buffer.data(), scratch_.data());
  text.size = block->size;
  return checksum_of_expanded({text.buffer.data(), text.size}) == block->checksum;
}

std::optional<std::string> decode_small_bzip2_block(const Bzip2Window& window, std::uint64_t bit,
                                                    std::uint64_t next_mark) {
  constexpr std::size_t kLongestPacked = 8 * kKiB;
  constexpr std::size_t kLongestText = 48 * kKiB;
  const std::size_t packed_size = divide_up(next_mark - bit, 8);
  if (packed_size > kLongestPacked) return std::nullopt;
  std::string packed(packed_size + kBzip2Overrun, '\0');
  window.copy(bit, {packed.data(), packed_size});

  // The thread keeps this buffer only as long as just its first pages were touched.
  thread_local MappedArray<char> bytes;
  if (bytes.size() == 0) bytes = MappedArray<char>(Bzip2Text::kMemory);
  const auto block = decode_bzip2_symbols(packed.data(), next_mark - bit, bytes.data());
  if (!block || block->size > kLongestText) {
    bytes = {};
    return std::nullopt;
  }
  std::vector<std::uint32_t> links(block->size);
  invert_bwt(*block, bytes.data(), links.data());
  std::string text(bytes.data(), block->size);
  if (checksum_of_expanded(text) != block->checksum) return std::nullopt;
  return text;
}

}  // namespace kognac
