#include "input/compression/packed_bytes.hpp"

#include <sys/mman.h>

#include <cstddef>
#include <new>

#include "storage/fail.hpp"

namespace kognac {
namespace {

constexpr std::size_t kLeastMappedAllocation = 128 * kKiB;

struct alignas(std::max_align_t) AllocationHeader {
  std::size_t size;
};

}  // namespace

DecoderPool::Lease PackedBytes::borrow(std::size_t size) const {
  return account.take(size, fmt::format("the {} data of {}, which takes {} to unpack", format, name,
                                        format_bytes(size)));
}

void PackedBytes::fail_truncated() const {
  fail(
      Failure::kBadData,
      "{}: the file is truncated: its {} data breaks off after {} bytes; copy or download it again",
      name, format, format_count(bytes.position()));
}

void PackedBytes::fail_corrupt(std::string_view cause, std::uint64_t offset) const {
  fail(Failure::kBadData,
       "{}: the file is damaged: its {} data is corrupt near byte {} ({}); copy or download it "
       "again",
       name, format, format_count(offset), cause);
}

void* allocate_for_decoder(std::size_t size) noexcept {
  size += sizeof(AllocationHeader);
  // Not map_zeroed_pages: a small file would pay for zeroing a whole huge page.
  void* memory = size < kLeastMappedAllocation ? ::operator new(size, std::nothrow)
                                               : ::mmap(nullptr, size, PROT_READ | PROT_WRITE,
                                                        MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (memory == nullptr || memory == MAP_FAILED) return nullptr;
  return new (memory) AllocationHeader{size} + 1;
}

void free_for_decoder(void* memory) noexcept {
  if (memory == nullptr) return;
  AllocationHeader* header = static_cast<AllocationHeader*>(memory) - 1;
  if (header->size < kLeastMappedAllocation) {
    ::operator delete(header);
  } else {
    ::munmap(header, header->size);
  }
}

}  // namespace kognac
