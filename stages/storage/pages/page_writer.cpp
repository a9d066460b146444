#include "storage/pages/page_writer.hpp"

#include <limits>
#include <utility>

#include "storage/fail.hpp"
#include "storage/hash.hpp"
#include "storage/io/background_commits.hpp"

namespace kognac {
namespace {

constexpr std::size_t kTableBytes = kTableRefs * sizeof(PageRef);

/// Tables that are stored together cost a reader one seek between them.
constexpr std::size_t kTablesPerBatch = 16;

PageRef describe_page(std::string_view head, std::string_view tail = {}) {
  if (head.size() + tail.size() > std::numeric_limits<std::uint32_t>::max()) {
    fail(Failure::kInternal, "a page is larger than 4 GiB");
  }
  const auto size = static_cast<std::uint32_t>(head.size() + tail.size());
  return {0, size, size, hash64_joined(head, tail)};
}

}  // namespace

struct PageWriter::Destination {
  explicit Destination(fs::path its_path)
      : path(std::move(its_path)),
        file(std::make_shared<AtomicFile>(path)),
        behind([this](std::string_view bytes) { file->write(bytes); }) {}

  fs::path path;
  std::shared_ptr<AtomicFile> file;
  WriteBehind behind;
};

PageWriter::PageWriter(const fs::path& path, FileKind kind, Placement placement)
    : destination_(std::make_unique<Destination>(path)),
      sink_([this](std::string_view bytes) { destination_->behind.write(bytes); }),
      placement_(placement) {
  write(page_file_header(kind).view());
}

PageWriter::PageWriter(ByteSink sink, FileKind kind, Placement placement)
    : sink_(std::move(sink)), placement_(placement) {
  write(page_file_header(kind).view());
}

PageWriter::~PageWriter() = default;

void PageWriter::write(std::string_view bytes) {
  if (!bytes.empty()) sink_(bytes);
  size_ += bytes.size();
}

PageWriter::Section& PageWriter::section_at(unsigned section) {
  if (section >= sections_.size()) sections_.resize(section + 1);
  return sections_[section];
}

void PageWriter::add(unsigned section, Codec codec, std::string_view head, std::string_view tail) {
  if (tail.empty() && compress(section_at(section), codec, head)) {
    PageRef page = describe_page(packed_.view());
    page.raw_bytes = static_cast<std::uint32_t>(head.size());
    place(section, codec, page, packed_.view());
  } else {
    place(section, codec, describe_page(head, tail), head, tail);
  }
}

/// LZ4 is for intermediates, and there to save time. Where it saves under 40% of a page, as on
/// prose, the disk is faster than it is, so it is tried only now and then.
bool PageWriter::compress(Section& section, Codec codec, std::string_view page) {
  constexpr std::uint64_t kPagesBetweenTries = 32;
  constexpr std::size_t kTellingPage = kKiB;
  if (page.size() > kLargestCompressedPage || section.pages < section.raw_until_page) return false;
  const bool packed = compress_page(codec, page, packed_);
  if (codec == Codec::kLz4 && page.size() >= kTellingPage &&
      (!packed || packed_.size() > page.size() / 10 * 6)) {
    section.raw_until_page = section.pages + kPagesBetweenTries;
  }
  return packed;
}

void PageWriter::add_stored(unsigned section, Codec codec, const PageCursor::StoredPage& page) {
  place(section, codec, page.place, page.bytes);
}

void PageWriter::copy(unsigned section, const PageFile& from, unsigned from_section) {
  PageCursor cursor(from, from_section);
  for (std::uint64_t number = 0; number < cursor.pages(); ++number) {
    add_stored(section, from.codec(from_section), cursor.read_stored(number));
  }
}

std::uint64_t PageWriter::pages(unsigned section) const {
  return section < sections_.size() ? sections_[section].pages : 0;
}

void PageWriter::place(unsigned number, Codec codec, PageRef page, std::string_view head,
                       std::string_view tail) {
  Section& section = section_at(number);
  section.codec = codec;
  ++section.pages;
  const std::size_t held =
      section.waiting.size() + (section.waiting_pages.size() + 1) * sizeof page;
  if (last_stored_.value_or(number) != number &&
      held + page.stored_bytes <= placement_.batch_bytes) {
    page.offset = section.waiting.size();
    section.waiting_pages.push_back(page);
    section.waiting.put_bytes(head);
    section.waiting.put_bytes(tail);
    return;
  }
  store_waiting(section);
  last_stored_ = number;
  page.offset = size_;
  write(head);
  write(tail);
  link(section, 0, page);
}

void PageWriter::store_waiting(Section& section) {
  const std::uint64_t start = size_;
  write(section.waiting.view());
  for (PageRef& page : section.waiting_pages) {
    page.offset += start;
    link(section, 0, page);
  }
  section.waiting.clear();
  section.waiting_pages.clear();
}

PageRef PageWriter::store(std::string_view bytes) {
  PageRef page = describe_page(bytes);
  page.offset = size_;
  write(bytes);
  return page;
}

void PageWriter::link(Section& section, std::size_t level, const PageRef& page) {
  if (level == section.open_tables.size()) section.open_tables.emplace_back();
  const bool in_batches = level == 0 && placement_.batch_bytes >= kTablesPerBatch * kTableBytes;
  if (section.open_tables[level].size() == (in_batches ? kTablesPerBatch : 1) * kTableBytes) {
    close_tables(section, level);
  }
  section.open_tables[level].put_fixed(page);
}

void PageWriter::close_tables(Section& section, std::size_t level) {
  for (std::size_t start = 0; start < section.open_tables[level].size(); start += kTableBytes) {
    link(section, level + 1, store(section.open_tables[level].view().substr(start, kTableBytes)));
  }
  section.open_tables[level].clear();
}

/// Closes tables upwards until one reference, the root, is left.
void PageWriter::end_section(unsigned number) {
  Section& section = section_at(number);
  store_waiting(section);
  section.waiting = ByteBuffer();
  section.waiting_pages = std::vector<PageRef>();
  last_stored_.reset();
  if (section.pages == 0) return;
  std::size_t level = 0;
  while (level + 1 < section.open_tables.size() ||
         section.open_tables[level].size() > sizeof(PageRef)) {
    close_tables(section, level++);
  }
  std::vector<ByteBuffer> root(1);
  root.front().put_bytes(section.open_tables[level].view());
  section.open_tables = std::move(root);
}

void PageWriter::finish(std::string_view metadata) {
  std::vector<SectionRoot> roots;
  for (unsigned number = 0; number < sections_.size(); ++number) {
    end_section(number);
    const Section& section = sections_[number];
    roots.push_back({section.pages, section.codec});
    if (section.pages != 0)
      roots.back().root = ByteReader(section.open_tables.front().view()).fixed<PageRef>();
  }
  write(page_file_ending(roots, metadata, size_).view());
  if (destination_) destination_->behind.flush();
}

void PageWriter::commit(std::string_view metadata) {
  finish(metadata);
  BackgroundCommits::commit(destination_->path, destination_->file);
}

void PageWriter::commit_scratch(std::string_view metadata) {
  finish(metadata);
  destination_->file->commit_scratch();
}

}  // namespace kognac
