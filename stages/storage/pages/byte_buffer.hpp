#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <filesystem>
#include <initializer_list>
#include <string_view>
#include <type_traits>
#include <utility>

namespace kognac {

static_assert(std::endian::native == std::endian::little, "the file formats are little-endian");

inline constexpr std::size_t kLongestVarint = 10;

/// Maps a difference of either sign to a small number.
constexpr std::uint64_t zigzag(std::uint64_t difference) {
  return (difference << 1U) ^ (0 - (difference >> 63U));
}
constexpr std::uint64_t unzigzag(std::uint64_t code) { return (code >> 1U) ^ (0 - (code & 1U)); }

inline char* write_varint(char* out, std::uint64_t value) {
  for (; value >= 0x80; value >>= 7U) *out++ = static_cast<char>(value | 0x80U);
  *out++ = static_cast<char>(value);
  return out;
}

/// Bytes that grow without being zeroed first.
class ByteBuffer {
 public:
  ByteBuffer() = default;
  ByteBuffer(ByteBuffer&& other) noexcept { *this = std::move(other); }
  ByteBuffer& operator=(ByteBuffer&& other) noexcept;
  ~ByteBuffer();

  char* data() { return data_; }
  std::size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  std::string_view view() const { return {data_, size_}; }
  void clear() { size_ = 0; }

  void resize(std::size_t size) {
    if (size > capacity_) grow(size);
    size_ = size;
  }

  /// Makes room for `bytes` more and returns where they go. `end_at` says how many came.
  char* room_for(std::size_t bytes) {
    if (size_ + bytes >= capacity_) grow(size_ + bytes + 1);
    return data_ + size_;
  }
  void end_at(const char* end) { size_ = static_cast<std::size_t>(end - data_); }

  void put_varint(std::uint64_t value) { end_at(write_varint(room_for(kLongestVarint), value)); }

  void put_varints(std::initializer_list<std::uint64_t> values) {
    for (const std::uint64_t value : values) put_varint(value);
  }

  void put_bytes(std::string_view bytes) {
    if (bytes.empty()) return;
    std::memcpy(room_for(bytes.size()), bytes.data(), bytes.size());
    size_ += bytes.size();
  }

  void put_string(std::string_view text) {
    put_varint(text.size());
    put_bytes(text);
  }

  template <class T>
  void put_fixed(const T& value) {
    static_assert(std::has_unique_object_representations_v<T>);
    put_bytes({reinterpret_cast<const char*>(&value), sizeof value});
  }

 private:
  void grow(std::size_t capacity);

  char* data_ = nullptr;
  std::size_t size_ = 0;
  std::size_t capacity_ = 0;
};

inline ByteBuffer encode_varints(std::initializer_list<std::uint64_t> values) {
  ByteBuffer bytes;
  bytes.put_varints(values);
  return bytes;
}

/// The bytes of a page, and the file that they are from, which outlives them.
struct PageBytes : std::string_view {
  PageBytes(std::string_view bytes = {}, const std::filesystem::path* source = nullptr)
      : std::string_view(bytes), file(source) {}

  const std::filesystem::path* file;
};

/// What a `DamagedFile` names where the bytes had been copied out of their page.
inline constexpr std::string_view kUnknownFile = "a .kog file";

/// Throws `DamagedFile`, for a page whose checksum holds but whose content is not what any writer
/// makes.
[[noreturn]] void throw_malformed_page(const std::filesystem::path* file);

/// Reads what a `ByteBuffer` wrote, never past the end.
class ByteReader {
 public:
  ByteReader() = default;
  explicit ByteReader(std::string_view bytes) : next_(bytes.data()), end_(next_ + bytes.size()) {}
  explicit ByteReader(PageBytes page)
      : next_(page.data()), end_(next_ + page.size()), file_(page.file) {}

  [[noreturn]] void throw_malformed() const { throw_malformed_page(file_); }

  bool at_end() const { return next_ == end_; }
  std::string_view rest() const { return {next_, static_cast<std::size_t>(end_ - next_)}; }

  std::uint64_t varint() {
    std::uint64_t value = 0;
    for (unsigned shift = 0; shift < 64 && next_ != end_; shift += 7) {
      const auto byte = static_cast<unsigned char>(*next_++);
      value |= std::uint64_t{byte & 0x7FU} << shift;
      if (byte < 0x80) return value;
    }
    throw_malformed();
  }

  template <class... Numbers>
  void varints(Numbers&... numbers) {
    ((numbers = static_cast<Numbers>(varint())), ...);
  }

  std::string_view bytes(std::uint64_t count) {
    if (count > rest().size()) throw_malformed();
    return {std::exchange(next_, next_ + count), count};
  }

  std::string_view string() { return bytes(varint()); }

  template <class T>
  T fixed() {
    T value;
    std::memcpy(&value, bytes(sizeof value).data(), sizeof value);
    return value;
  }

 private:
  const char* next_ = nullptr;
  const char* end_ = nullptr;
  const std::filesystem::path* file_ = nullptr;
};

}  // namespace kognac
