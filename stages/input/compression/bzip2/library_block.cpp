#include "input/compression/bzip2/library_block.hpp"

#include <algorithm>
#include <array>
#include <boost/iostreams/filter/bzip2.hpp>
#include <new>

#include "input/compression/packed_bytes.hpp"

namespace kognac {
namespace {

template <class T>
struct DecoderAllocator {
  using value_type = T;

  // libbz2 takes a null for failure, but Boost would write through it.
  T* allocate(std::size_t count, const void* /*hint*/ = nullptr) {
    void* memory = allocate_for_decoder(count * sizeof(T));
    if (memory == nullptr) throw std::bad_alloc();
    return static_cast<T*>(memory);
  }
  void deallocate(T* memory, std::size_t /*count*/) { free_for_decoder(memory); }
};

}  // namespace

struct Bzip2LibraryBlock::Filter {
  // Its own buffer stays unused, as we drive the filter directly.
  boost::iostreams::basic_bzip2_decompressor<DecoderAllocator<char>> decompressor{false, 1};
  std::array<char, 16 * kKiB> input{'B', 'Z', 'h', '9'};
  const char* next = input.data();
  const char* end = input.data() + 4;
};

Bzip2LibraryBlock::Bzip2LibraryBlock(const Bzip2Window& window, std::uint64_t bit)
    : window_(window), bit_(bit), filter_(std::make_unique<Filter>()) {}

Bzip2LibraryBlock::~Bzip2LibraryBlock() = default;

std::size_t Bzip2LibraryBlock::decode(std::uint64_t next_mark, std::span<char> text) {
  // With the start of the next mark, libbz2 checks that the block ends just there.
  const std::uint64_t last_bit = next_mark + Bzip2Mark::kBits;
  char* out = text.data();
  char* const out_end = out + text.size();
  try {
    while (true) {
      filter_->decompressor.filter().filter(filter_->next, filter_->end, out, out_end, false);
      if (out == out_end) break;
      const std::size_t count =
          std::min<std::uint64_t>((last_bit - bit_) / 8, filter_->input.size());
      if (count == 0) break;
      window_.copy(bit_, std::span(filter_->input).first(count));
      bit_ += 8 * count;
      filter_->next = filter_->input.data();
      filter_->end = filter_->next + count;
    }
  } catch (const boost::iostreams::bzip2_error&) {
    corrupt_ = true;
  }
  return static_cast<std::size_t>(out - text.data());
}

}  // namespace kognac
