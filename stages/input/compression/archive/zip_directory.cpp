#include "input/compression/archive/zip_directory.hpp"

#include <sys/stat.h>

#include <algorithm>

#include "input/compression/archive/libarchive.hpp"
#include "storage/fail.hpp"

// The layout is that of PKWARE's APPNOTE.TXT, section 4.3.

namespace kognac {
namespace {

constexpr std::size_t kEndRecord = 22;
constexpr std::size_t kZip64Locator = 20;
constexpr std::size_t kZip64EndRecord = 56;
constexpr std::size_t kCentralHeader = 46;
constexpr std::size_t kLocalHeader = 30;
constexpr std::size_t kSearchedTail = 80 * kKiB;  // The longest comment, and a tape's padding.
constexpr std::uint64_t kWrap = std::uint64_t{1} << 32U;

std::uint64_t zip_field(std::string_view record, std::size_t offset, std::size_t size) {
  std::uint64_t value = 0;
  if (offset + size > record.size()) return 0;
  while (size-- > 0) value = value << 8U | static_cast<unsigned char>(record[offset + size]);
  return value;
}

// A number that does not fit its field is in the extra field with the tag 1.
void widen(std::string_view extra, std::initializer_list<std::uint64_t*> numbers) {
  while (extra.size() >= 4 && zip_field(extra, 0, 2) != 1) {
    extra.remove_prefix(std::min<std::size_t>(4 + zip_field(extra, 2, 2), extra.size()));
  }
  std::size_t offset = 4;
  for (std::uint64_t* number : numbers) {
    if (*number != kWrap - 1 || offset + 8 > extra.size()) continue;
    *number = zip_field(extra, offset, 8);
    offset += 8;
  }
}

bool is_plain_path(std::string_view path) {
  return !path.empty() &&
         std::ranges::all_of(path, [](char c) { return c >= ' ' && c <= '~' && c != '\\'; });
}

// libarchive knows the rules on charsets, normal forms and backslashes.
std::optional<std::string> decoded_path(std::string_view local_header, std::uint64_t number) {
  const Libarchive& library = Libarchive::get();
  const Libarchive::Handle reader = library.make_reader();
  library.read_support_format_zip_streamable(reader.get());
  library.read_open_memory(reader.get(), local_header.data(), local_header.size());
  archive_entry* header = nullptr;
  if (library.next_header(reader.get(), header) != ARCHIVE_OK) return std::nullopt;
  return library.path_of(header, number);
}

}  // namespace

ZipDirectory::ZipDirectory(const File& file, const PackedBytes& packed)
    : file_(file), packed_(packed) {
  const std::uint64_t size = file.size();
  const std::uint64_t tail_start = size - std::min<std::uint64_t>(size, kSearchedTail);
  const std::string tail = read_at(tail_start, size - tail_start);
  // A comment may hold the signature too, and so may a zip that is stored in this one.
  for (std::size_t at = tail.size(); at > 0 && (at = tail.rfind("PK\5\6", at - 1)) < tail.size();) {
    if (!read_end_record(tail_start + at)) continue;
    records_.emplace(slice_.emplace(file, start_, end_ - start_));
    return;
  }
  if (shift_ != 0) packed_.fail_corrupt("its directory is not where it says", start_);
  fail(Failure::kBadData,
       "{}: the file is truncated: its zip data ends after {} bytes with no directory; copy or "
       "download it again",
       packed.name, format_count(size));
}

std::string ZipDirectory::read_at(std::uint64_t offset, std::size_t size) const {
  std::string bytes(offset < kWrap * kMiB ? size : 0, '\0');
  bytes.resize(file_.read_at(offset, bytes));
  return bytes;
}

bool ZipDirectory::read_end_record(std::uint64_t offset) {
  const std::string record = read_at(offset, kEndRecord);
  if (record.size() < kEndRecord) return false;
  stated_entries_ = zip_field(record, 10, 2);
  std::uint64_t size = zip_field(record, 12, 4);
  std::uint64_t stated_start = zip_field(record, 16, 4);
  end_ = offset;
  if (offset >= kZip64Locator + kZip64EndRecord) {
    const std::string locator = read_at(offset - kZip64Locator, kZip64Locator);
    const std::uint64_t zip64_offset = zip_field(locator, 8, 8);
    const std::string zip64 =
        locator.starts_with("PK\6\7") ? read_at(zip64_offset, kZip64EndRecord) : "";
    if (zip64.starts_with("PK\6\6")) {
      stated_entries_ = zip_field(zip64, 32, 8);
      size = zip_field(zip64, 40, 8);
      stated_start = zip_field(zip64, 48, 8);
      end_ = zip64_offset;
    }
  }
  if (size > end_ || stated_start > end_ - size) return false;
  start_ = end_ - size;
  const std::uint64_t shift = start_ - stated_start;
  wraps_ = shift >= kWrap && shift % kWrap == 0;
  shift_ = wraps_ ? 0 : shift;
  const std::uint64_t after = offset + kEndRecord + zip_field(record, 20, 2);
  if (shift_ == 0 && read_at(after, 2) == "PK")
    packed_.fail_corrupt("another zip is joined to it", after);
  return shift_ == 0 || (shift_ == 4 && read_at(0, 4) == "PK00");
}

std::optional<ZipEntry> ZipDirectory::next() {
  Lookahead& records = records_.value();
  const std::uint64_t position = start_ + records.position();
  if (records.peek().empty() || records.peek(4).starts_with("PK\5\5")) {  // Or a signature.
    if (stated_entries_ == entries_ || stated_entries_ == entries_ % 65536) return std::nullopt;
    packed_.fail_corrupt(fmt::format("it lists {} entries but holds {}", stated_entries_, entries_),
                         position);
  }
  const auto take = [&](std::size_t size) {
    std::string bytes(records.peek(size).substr(0, size));
    if (bytes.size() < size) packed_.fail_corrupt("its directory breaks off", position);
    records.consume(size);
    return bytes;
  };
  const std::string header = take(kCentralHeader);
  if (!header.starts_with("PK\1\2")) packed_.fail_corrupt("bad directory entry", position);
  ++entries_;
  ZipEntry entry{.path = take(zip_field(header, 28, 2)),
                 .is_encrypted = (zip_field(header, 8, 2) & 1U) != 0,
                 .is_link = S_ISLNK(zip_field(header, 40, 2)),
                 .method = static_cast<unsigned>(zip_field(header, 10, 2)),
                 .checksum = static_cast<std::uint32_t>(zip_field(header, 16, 4)),
                 .size = zip_field(header, 24, 4),
                 .packed_size = zip_field(header, 20, 4)};
  std::uint64_t header_offset = zip_field(header, 42, 4);
  widen(take(zip_field(header, 30, 2)), {&entry.size, &entry.packed_size, &header_offset});
  take(zip_field(header, 32, 2));
  find_data(entry, header_offset + shift_);
  return entry;
}

void ZipDirectory::find_data(ZipEntry& entry, std::uint64_t header_offset) {
  while (wraps_ && header_offset < previous_end_) header_offset += kWrap;
  const std::string local = read_at(header_offset, kLocalHeader + entry.path.size());
  if (local.size() < kLocalHeader || !local.starts_with("PK\3\4")) {
    packed_.fail_corrupt("a member's header is not where the directory says", header_offset);
  }
  const std::size_t header_size = kLocalHeader + zip_field(local, 26, 2) + zip_field(local, 28, 2);
  entry.data_offset = header_offset + header_size;
  while (wraps_ && entry.data_offset + entry.packed_size + kWrap <= start_ &&
         read_at(entry.data_offset + entry.packed_size, 2) != "PK") {
    entry.packed_size += kWrap;
  }
  previous_end_ = entry.data_offset + entry.packed_size;
  if (entry.packed_size > start_ || previous_end_ > start_) {
    packed_.fail_corrupt("a member runs into the directory", header_offset);
  }
  const std::string_view local_path = std::string_view(local).substr(kLocalHeader);
  if (!is_plain_path(entry.path)) {
    entry.path = decoded_path(read_at(header_offset, header_size), entries_).value_or(entry.path);
  } else if (is_plain_path(local_path) && local_path != entry.path) {
    packed_.fail_corrupt("a member has two names", header_offset);
  }
}

}  // namespace kognac
