#include "storage/mapped_array.hpp"

#include <sys/mman.h>

#include "storage/out_of_memory.hpp"
#include "storage/units.hpp"

namespace kognac {

void* map_zeroed_pages(std::size_t bytes) {
  if (bytes == 0) return nullptr;
  void* pages = ::mmap(nullptr, bytes, PROT_READ | PROT_WRITE,
                       MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (pages == MAP_FAILED) throw OutOfMemory(bytes);
  // Only a hint: huge pages save most page faults and TLB misses.
  if (bytes >= 2 * kMiB) ::madvise(pages, bytes, MADV_HUGEPAGE);
  return pages;
}

void prefault_pages([[maybe_unused]] void* pages, [[maybe_unused]] std::size_t bytes) noexcept {
#ifdef MADV_POPULATE_WRITE
  ::madvise(pages, bytes, MADV_POPULATE_WRITE);
#endif
}

void unmap_pages(void* pages, std::size_t bytes) noexcept {
  if (pages != nullptr) ::munmap(pages, bytes);
}

}  // namespace kognac
