#include "input/compression/archive_end.hpp"

namespace kognac {
namespace {

constexpr std::size_t kTarEndBytes = 512;
constexpr std::size_t kZipEndBytes = 22;
constexpr std::size_t kZip64EndAndLocatorBytes = 56 + 20;

std::uint64_t little_endian_field(std::string_view record, std::size_t offset, std::size_t size) {
  std::uint64_t value = 0;
  while (size-- > 0) value = value << 8U | static_cast<unsigned char>(record[offset + size]);
  return value;
}

}  // namespace

bool has_tar_end(std::string_view tail) {
  return tail.size() >= kTarEndBytes &&
         tail.find_first_not_of('\0', tail.size() - kTarEndBytes) == std::string_view::npos;
}

std::optional<ZipEnd> read_zip_end(std::string_view tail) {
  const std::size_t start = tail.rfind("PK\5\6");
  if (start == std::string_view::npos) return std::nullopt;
  const std::string_view record = tail.substr(start);
  if (record.size() < kZipEndBytes ||
      record.size() < kZipEndBytes + little_endian_field(record, 20, 2)) {
    return std::nullopt;
  }
  if (start >= kZip64EndAndLocatorBytes) {
    const std::string_view zip64 = tail.substr(start - kZip64EndAndLocatorBytes);
    if (zip64.starts_with("PK\6\6")) {
      return ZipEnd{
          little_endian_field(zip64, 32, 8),
          little_endian_field(zip64, 40, 8) + little_endian_field(zip64, 48, 8) + zip64.size()};
    }
  }
  return ZipEnd{
      little_endian_field(record, 10, 2),
      little_endian_field(record, 12, 4) + little_endian_field(record, 16, 4) + record.size()};
}

}  // namespace kognac
