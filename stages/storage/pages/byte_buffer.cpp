#include "storage/pages/byte_buffer.hpp"

#include <algorithm>
#include <cstdlib>

#include "storage/files/file.hpp"
#include "storage/out_of_memory.hpp"

namespace kognac {

ByteBuffer& ByteBuffer::operator=(ByteBuffer&& other) noexcept {
  std::swap(data_, other.data_);
  std::swap(size_, other.size_);
  std::swap(capacity_, other.capacity_);
  return *this;
}

ByteBuffer::~ByteBuffer() { std::free(data_); }

void ByteBuffer::grow(std::size_t capacity) {
  capacity = std::max(capacity, capacity_ + capacity_ / 2);
  // Unlike new, realloc moves a large block without holding it twice.
  void* moved = std::realloc(data_, capacity);
  if (moved == nullptr) throw OutOfMemory(capacity);
  data_ = static_cast<char*>(moved);
  capacity_ = capacity;
}

void throw_malformed_page(const fs::path* file) {
  throw DamagedFile(file != nullptr ? *file : kUnknownFile, "a page of it is malformed");
}

}  // namespace kognac
