#include "input/compression/bzip2/block.hpp"

#include <isa-l/crc.h>

#include "input/compression/bzip2/runs.hpp"

namespace kognac {
namespace {

std::uint32_t checksum_of_expanded(std::string_view folded) {
  RunExpander runs;
  runs.start(folded);
  std::uint32_t checksum = 0;
  for (std::string_view text = runs.next(); !text.empty(); text = runs.next()) {
    checksum =
        crc32_ieee(checksum, reinterpret_cast<const unsigned char*>(text.data()), text.size());
  }
  return checksum;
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
  unsort_block(*block, text.buffer.data(), scratch_.data());
  text.size = block->size;
  return checksum_of_expanded({text.buffer.data(), text.size}) == block->checksum;
}

}  // namespace kognac
