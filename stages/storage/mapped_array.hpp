#pragma once

#include <cstddef>
#include <span>
#include <type_traits>
#include <utility>

namespace kognac {

void* map_zeroed_pages(std::size_t bytes);
void prefault_pages(void* pages, std::size_t bytes) noexcept;
void unmap_pages(void* pages, std::size_t bytes) noexcept;

/// A zeroed array straight from the kernel, for every large buffer. Unlike the heap's, its pages
/// count towards RSS only once touched, and stop counting the moment it is destroyed.
template <class T>
class MappedArray {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  MappedArray() = default;
  explicit MappedArray(std::size_t size)
      : data_(static_cast<T*>(map_zeroed_pages(size * sizeof(T)))), size_(size) {}
  MappedArray(MappedArray&& other) noexcept
      : data_(std::exchange(other.data_, nullptr)), size_(std::exchange(other.size_, 0)) {}
  MappedArray& operator=(MappedArray&& other) noexcept {
    std::swap(data_, other.data_);
    std::swap(size_, other.size_);
    return *this;
  }
  ~MappedArray() { unmap_pages(data_, size_ * sizeof(T)); }

  /// For an array that will be written all over: one system call instead of a fault a page.
  static MappedArray prefaulted(std::size_t size) {
    MappedArray array(size);
    prefault_pages(array.data_, size * sizeof(T));
    return array;
  }

  std::size_t size() const { return size_; }
  T* data() const { return data_; }
  T* begin() const { return data_; }
  T* end() const { return data_ + size_; }
  T& operator[](std::size_t index) const { return data_[index]; }
  std::span<T> first(std::size_t count) const { return {data_, count}; }

 private:
  T* data_ = nullptr;
  std::size_t size_ = 0;
};

}  // namespace kognac
