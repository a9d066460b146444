#include "storage/pages/page_file.hpp"

#include <fcntl.h>

#include <algorithm>
#include <array>
#include <bit>

#include "storage/fail.hpp"
#include "storage/hash.hpp"
#include "storage/io/kept_files.hpp"
#include "storage/pages/footer_cache.hpp"

namespace kognac {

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

std::uint32_t read_version_in_header(const File& file, FileKind kind) {
  std::array<char, kPageFileHeaderBytes> bytes{};
  file.read_at(0, bytes);
  ByteReader header(std::string_view(bytes.data(), bytes.size()));
  if (header.bytes(kPageFileMagic.size()) != kPageFileMagic || header.bytes(kind.size()) != kind) {
    throw DamagedFile(file.path(), "it does not start as it should");
  }
  const auto version = header.fixed<std::uint32_t>();
  if (version == 0 || version > kPageFileVersion) {
    throw DamagedFile(file.path(),
                      fmt::format("it has format version {}, not {}; if a newer kognac-stage "
                                  "wrote it, use that one",
                                  version, kPageFileVersion));
  }
  return version;
}

}  // namespace

PageFile::PageFile(const fs::path& path, FileKind kind, Hold hold) {
  FooterCache* const cache = hold == Hold::kPath ? FooterCache::in_scope() : nullptr;
  if (cache != nullptr && cache->footers_.contains(path)) {
    footer_ = cache->footers_.at(path);
    return;
  }
  const auto footer = std::make_shared<Footer>();
  footer_ = footer;
  footer->held = std::make_shared<File>(open_own_file(path));
  read_footer(*footer, kind);
  if (hold == Hold::kPath) footer->held.reset();
  if (cache != nullptr) cache->footers_[path] = footer_;
}

PageFile::PageFile(File file, FileKind kind, unsigned disk) {
  const auto footer = std::make_shared<Footer>();
  footer_ = footer;
  footer->held = std::make_shared<File>(std::move(file));
  footer->disk = disk;
  read_footer(*footer, kind);
}

void PageFile::read_footer(Footer& footer, FileKind kind) {
  const File& file = *footer.held;
  footer.path = file.path();
  footer.file_bytes = file.size();
  if (footer.file_bytes < kPageFileHeaderBytes + sizeof(PageRef)) throw_damaged("it is cut short");
  footer.version = read_version_in_header(file, kind);

  const std::uint64_t trailer_offset = footer.file_bytes - sizeof(PageRef);
  std::array<char, sizeof(PageRef)> trailer{};
  file.read_at(trailer_offset, trailer);
  const auto place = std::bit_cast<PageRef>(trailer);
  if (place.offset + place.stored_bytes != trailer_offset ||
      place.raw_bytes != place.stored_bytes) {
    throw_damaged("it does not end as it should");
  }
  ByteBuffer bytes;
  read_stored(place, bytes);
  footer.checksum = place.checksum;

  ByteReader reader(as_page(bytes.view()));
  for (std::uint64_t left = reader.varint(); left > 0; --left) {
    SectionRoot& section = footer.sections.emplace_back();
    section.pages = reader.varint();
    if (section.pages == 0) continue;
    section.codec = reader.fixed<Codec>();
    section.root = reader.fixed<PageRef>();
  }
  footer.metadata = reader.rest();
}

std::vector<PageFile> open_page_files(const std::vector<fs::path>& paths, FileKind kind) {
  std::vector<PageFile> files;
  files.reserve(paths.size());
  for (const fs::path& path : paths) files.emplace_back(path, kind);
  return files;
}

PageBytes PageFile::as_page(std::string_view bytes) const { return {bytes, &footer_->path}; }

ByteReader PageFile::metadata() const { return ByteReader(as_page(footer_->metadata)); }

std::uint32_t PageFile::version() const { return footer_->version; }

std::uint64_t PageFile::checksum() const { return footer_->checksum; }

std::uint64_t PageFile::pages(unsigned section) const {
  return section < footer_->sections.size() ? footer_->sections[section].pages : 0;
}

Codec PageFile::codec(unsigned section) const { return footer_->sections.at(section).codec; }

const PageRef& PageFile::root(unsigned section) const { return footer_->sections[section].root; }

unsigned PageFile::height(unsigned section) const {
  return static_cast<unsigned>(divide_up(std::bit_width(pages(section) - 1), kTableBits));
}

PageRef PageFile::table_entry(std::string_view table, std::uint64_t number) const {
  ByteReader reader(as_page(table));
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
  read_stored(footer_->held.get(), page, stored);
}

void PageFile::read_stored(const File* kept, const PageRef& page, ByteBuffer& stored) const {
  check_within(page.offset, page.stored_bytes);
  stored.resize(page.stored_bytes);
  read_unchecked(kept, page.offset, {stored.data(), stored.size()});
  check(page, stored.view());
}

void PageFile::will_read(unsigned section, std::uint64_t first_page, std::uint64_t end_page) const {
  // The system cuts a hint short at the device's own read-ahead, which may be as little as this.
  constexpr std::uint64_t kStep = 128 * kKiB;
  constexpr std::uint64_t kLongestHint = 64 * kMiB;
  const std::shared_ptr<const File> file = keep_open();
  end_page = std::min(end_page, pages(section));
  if (!file || first_page >= end_page) return;
  PageCursor cursor(*this, section);
  const std::uint64_t begin = cursor.locate(first_page).offset;
  const std::uint64_t bytes = std::min(cursor.locate(end_page - 1).offset - begin, kLongestHint);
  for (std::uint64_t done = 0; done < bytes; done += kStep) {
    ::posix_fadvise(file->descriptor(), static_cast<off_t>(begin + done), kStep,
                    POSIX_FADV_WILLNEED);
  }
}

unsigned PageFile::disk() const { return footer_->disk; }

std::shared_ptr<const File> PageFile::keep_open() const {
  if (footer_->held) return footer_->held;
  return keep_open_within_limit([this] { return open_own_file(footer_->path); });
}

void PageFile::check_within(std::uint64_t offset, std::size_t bytes) const {
  if (offset > footer_->file_bytes || bytes > footer_->file_bytes - offset) {
    throw_damaged("a page lies beyond its end");
  }
}

void PageFile::read_unchecked(const File* kept, std::uint64_t offset,
                              std::span<char> buffer) const {
  if (buffer.empty()) return;
  const std::size_t count = kept != nullptr ? kept->read_at(offset, buffer)
                                            : open_own_file(footer_->path).read_at(offset, buffer);
  if (count != buffer.size()) throw_damaged("it is cut short");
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

}  // namespace kognac
