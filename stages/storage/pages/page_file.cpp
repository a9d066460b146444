#include "storage/pages/page_file.hpp"

#include <algorithm>
#include <bit>
#include <optional>

#include "storage/fail.hpp"
#include "storage/hash.hpp"

namespace kognac {

struct PageFile::Footer {
  struct Section {
    std::uint64_t pages = 0;
    Codec codec = Codec::kNone;
    PageRef root;
  };

  fs::path path;
  std::optional<File> held;
  std::uint64_t file_bytes = 0;
  std::uint64_t checksum = 0;
  std::vector<Section> sections;
  std::string metadata;
};

namespace {

File open_own_file(const fs::path& path) {
  try {
    return File::open(path);
  } catch (const Error&) {
    std::error_code error;
    if (!fs::exists(path, error) && !error) throw DamagedFile(path, "it is missing");
    throw;
  }
}

void check_page_file_header(const File& file, FileKind kind) {
  std::array<char, kPageFileHeaderBytes> bytes{};
  file.read_at(0, bytes);
  ByteReader header({bytes.data(), bytes.size()});
  if (header.bytes(kPageFileMagic.size()) != kPageFileMagic || header.bytes(kind.size()) != kind) {
    throw DamagedFile(file.path(), "it does not start as it should");
  }
  if (const auto version = header.fixed<std::uint32_t>(); version != kPageFileVersion) {
    throw DamagedFile(file.path(),
                      fmt::format("it has format version {}, not {}; if a newer kognac-stage "
                                  "wrote it, use that one",
                                  version, kPageFileVersion));
  }
}

}  // namespace

PageFile::PageFile(const fs::path& path, FileKind kind, Hold hold) {
  const auto footer = std::make_shared<Footer>();
  footer_ = footer;
  footer->path = path;
  const File& file = footer->held.emplace(open_own_file(path));
  footer->file_bytes = file.size();
  if (footer->file_bytes < kPageFileHeaderBytes + sizeof(PageRef)) throw_damaged("it is cut short");
  check_page_file_header(file, kind);

  const std::uint64_t trailer_offset = footer->file_bytes - sizeof(PageRef);
  std::array<char, sizeof(PageRef)> trailer{};
  file.read_at(trailer_offset, trailer);
  const auto place = std::bit_cast<PageRef>(trailer);
  if (place.offset + place.stored_bytes != trailer_offset ||
      place.raw_bytes != place.stored_bytes) {
    throw_damaged("it does not end as it should");
  }
  ByteBuffer bytes;
  read_stored(place, bytes);
  footer->checksum = place.checksum;

  ByteReader reader(bytes.view());
  for (std::uint64_t left = reader.varint(); left > 0; --left) {
    Footer::Section& section = footer->sections.emplace_back();
    section.pages = reader.varint();
    if (section.pages == 0) continue;
    section.codec = reader.fixed<Codec>();
    section.root = reader.fixed<PageRef>();
  }
  footer->metadata = reader.rest();
  if (hold == Hold::kPath) footer->held.reset();
}

ByteReader PageFile::metadata() const { return ByteReader(footer_->metadata); }

std::uint64_t PageFile::checksum() const { return footer_->checksum; }

std::uint64_t PageFile::pages(unsigned section) const {
  return section < footer_->sections.size() ? footer_->sections[section].pages : 0;
}

Codec PageFile::codec(unsigned section) const { return footer_->sections.at(section).codec; }

const PageRef& PageFile::root(unsigned section) const { return footer_->sections[section].root; }

unsigned PageFile::height(unsigned section) const {
  return static_cast<unsigned>(divide_up(std::bit_width(pages(section) - 1), kTableBits));
}

PageRef PageFile::table_entry(std::string_view table, std::uint64_t number) {
  ByteReader reader(table);
  reader.bytes(number % kTableRefs * sizeof(PageRef));
  return reader.fixed<PageRef>();
}

void PageFile::read(const PageRef& page, Codec codec, ByteBuffer& raw) const {
  if (page.raw_bytes == page.stored_bytes) return read_stored(page, raw);
  thread_local ByteBuffer packed;
  read_stored(page, packed);
  unpack(page, codec, packed.view(), raw);
}

void PageFile::read_stored(const PageRef& page, ByteBuffer& stored) const {
  read_unchecked(page.offset, page.stored_bytes, stored);
  check(page, stored.view());
}

void PageFile::read_unchecked(std::uint64_t offset, std::size_t bytes, ByteBuffer& stored) const {
  if (offset > footer_->file_bytes || bytes > footer_->file_bytes - offset) {
    throw_damaged("a page lies beyond its end");
  }
  stored.resize(bytes);
  if (bytes == 0) return;
  const std::span<char> buffer(stored.data(), bytes);
  const std::size_t count = footer_->held ? footer_->held->read_at(offset, buffer)
                                          : open_own_file(footer_->path).read_at(offset, buffer);
  if (count != bytes) throw_damaged("it is cut short");
}

void PageFile::check(const PageRef& page, std::string_view stored) const {
  if (hash64(stored) == page.checksum) return;
  throw_damaged(fmt::format("the page at byte {} fails its checksum", page.offset));
}

void PageFile::unpack(const PageRef& page, Codec codec, std::string_view stored,
                      ByteBuffer& raw) const {
  if (page.raw_bytes > kLargestCompressedPage) throw_damaged("a page is too large");
  raw.resize(page.raw_bytes);
  if (!decompress_page(codec, stored, {raw.data(), raw.size()})) {
    throw_damaged(fmt::format("the page at byte {} does not decompress", page.offset));
  }
}

void PageFile::throw_damaged(std::string_view cause) const {
  throw DamagedFile(footer_->path, cause);
}

PageRef PageCursor::locate(std::uint64_t number) {
  const auto read_table = [this](const PageRef& table) {
    table_number_ = kNone;
    file_.read_stored(table, table_);
    return table_.view();
  };
  if (pages() <= 1 || number >= pages()) return file_.descend(section_, number, 0, read_table);
  if (number / kTableRefs != table_number_) {
    read_table(file_.descend(section_, number, 1, read_table));
    table_number_ = number / kTableRefs;
  }
  return PageFile::table_entry(table_.view(), number);
}

std::string_view PageCursor::read(std::uint64_t number) {
  const PageRef page = locate(number);
  if (page.raw_bytes == page.stored_bytes) return read_stored(number);
  if (page.stored_bytes > kReadAhead) {
    file_.read(page, file_.codec(section_), page_);
  } else {
    file_.unpack(page, file_.codec(section_), read_stored(number), page_);
  }
  return page_.view();
}

std::string_view PageCursor::read_stored(std::uint64_t number) {
  const PageRef page = locate(number);
  if (page.stored_bytes > kReadAhead) {
    file_.read_stored(page, page_);
    return page_.view();
  }
  const std::uint64_t start = page.offset - window_offset_;
  if (start > window_.size() || page.stored_bytes > window_.size() - start) {
    window_offset_ = page.offset;
    file_.read_unchecked(page.offset, bytes_worth_reading(number, page), window_);
  }
  next_in_order_ = number + 1;
  const auto stored = window_.view().substr(page.offset - window_offset_, page.stored_bytes);
  file_.check(page, stored);
  return stored;
}

std::size_t PageCursor::bytes_worth_reading(std::uint64_t number, const PageRef& page) const {
  std::size_t bytes = page.stored_bytes;
  if (number != next_in_order_) return bytes;
  while (++number % kTableRefs != 0 && number < pages()) {
    const PageRef next = PageFile::table_entry(table_.view(), number);
    const std::uint64_t up_to_next = next.offset + next.stored_bytes - page.offset;
    if (up_to_next > kReadAhead) break;
    bytes = std::max(bytes, up_to_next);
  }
  return bytes;
}

}  // namespace kognac
