#include "storage/pages/page_writer.hpp"

#include <limits>

#include "storage/fail.hpp"
#include "storage/hash.hpp"

namespace kognac {

PageWriter::PageWriter(const fs::path& path, FileKind kind) : file_(path) {
  ByteBuffer header;
  header.put_bytes(kPageFileMagic);
  header.put_bytes(kind);
  header.put_fixed(kPageFileVersion);
  file_.write(header.view());
}

void PageWriter::add(unsigned section, Codec codec, std::string_view head, std::string_view tail) {
  if (tail.empty() && compress(section, codec, head)) {
    PageRef page = store(packed_.view());
    page.raw_bytes = static_cast<std::uint32_t>(head.size());
    enter(section, codec, page);
  } else {
    enter(section, codec, store(head, tail));
  }
}

/// LZ4 is for intermediates, and there to save time. Where it saves under 30% of large pages, as
/// on prose, the disk is faster than it is, so it is tried only now and then.
bool PageWriter::compress(unsigned section, Codec codec, std::string_view page) {
  constexpr std::uint64_t kPagesBetweenTries = 16;
  constexpr std::size_t kLargePage = 12 * kKiB;
  if (section >= sections_.size()) sections_.resize(section + 1);
  Section& state = sections_[section];
  if (page.size() > kLargestCompressedPage || state.pages < state.raw_until_page) return false;
  const bool packed = compress_page(codec, page, packed_);
  if (codec == Codec::kLz4 && page.size() >= kLargePage &&
      (!packed || packed_.size() > page.size() / 10 * 7)) {
    state.raw_until_page = state.pages + kPagesBetweenTries;
  }
  return packed;
}

void PageWriter::copy(unsigned section, const PageFile& from, unsigned from_section) {
  PageCursor cursor(from, from_section);
  for (std::uint64_t number = 0; number < cursor.pages(); ++number) {
    PageRef page = cursor.locate(number);
    page.offset = file_.size();
    file_.write(cursor.read_stored(number));
    enter(section, from.codec(from_section), page);
  }
}

std::uint64_t PageWriter::pages(unsigned section) const {
  return section < sections_.size() ? sections_[section].pages : 0;
}

void PageWriter::commit(std::string_view metadata) {
  finish(metadata);
  file_.commit();
}

void PageWriter::commit_scratch(std::string_view metadata) {
  finish(metadata);
  file_.commit_scratch();
}

PageRef PageWriter::store(std::string_view head, std::string_view tail) {
  if (head.size() + tail.size() > std::numeric_limits<std::uint32_t>::max()) {
    fail(Failure::kInternal, "a page is larger than 4 GiB");
  }
  const auto size = static_cast<std::uint32_t>(head.size() + tail.size());
  const PageRef page{file_.size(), size, size, hash64_joined(head, tail)};
  file_.write(head);
  file_.write(tail);
  return page;
}

void PageWriter::enter(unsigned section, Codec codec, const PageRef& page) {
  if (section >= sections_.size()) sections_.resize(section + 1);
  sections_[section].codec = codec;
  ++sections_[section].pages;
  link(sections_[section], 0, page);
}

void PageWriter::link(Section& section, std::size_t level, const PageRef& page) {
  if (level == section.open_tables.size()) section.open_tables.emplace_back();
  if (section.open_tables[level].size() == kTableRefs * sizeof page) close_table(section, level);
  section.open_tables[level].put_fixed(page);
}

void PageWriter::close_table(Section& section, std::size_t level) {
  const PageRef table = store(section.open_tables[level].view());
  section.open_tables[level].clear();
  link(section, level + 1, table);
}

void PageWriter::finish(std::string_view metadata) {
  ByteBuffer footer;
  footer.put_varint(sections_.size());
  for (Section& section : sections_) {
    footer.put_varint(section.pages);
    if (section.pages == 0) continue;
    // Close tables upwards until one reference, the root, is left.
    std::size_t level = 0;
    while (level + 1 < section.open_tables.size() ||
           section.open_tables[level].size() > sizeof(PageRef)) {
      close_table(section, level++);
    }
    footer.put_fixed(section.codec);
    footer.put_bytes(section.open_tables[level].view());
  }
  footer.put_bytes(metadata);
  ByteBuffer trailer;
  trailer.put_fixed(store(footer.view()));
  file_.write(trailer.view());
}

}  // namespace kognac
