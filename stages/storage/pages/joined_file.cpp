#include "storage/pages/joined_file.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <utility>

#include <unistd.h>

#include "storage/files/commit.hpp"
#include "storage/hash.hpp"
#include "storage/parallel.hpp"

namespace kognac {
namespace {

constexpr std::size_t kJoinBuffer = kMiB;

/// Gathers bytes for one long write.
class PlacedWriter {
 public:
  PlacedWriter(const File& file, std::uint64_t offset) : file_(file), offset_(offset) {}

  std::uint64_t offset() const { return offset_ + buffer_.size(); }

  void write(std::string_view bytes) {
    if (buffer_.size() + bytes.size() > kJoinBuffer) flush();
    if (bytes.size() <= kJoinBuffer) return buffer_.put_bytes(bytes);
    write_through(bytes);
  }

  void write(const PageRef& reference) {
    write({reinterpret_cast<const char*>(&reference), sizeof reference});
  }

  void flush() {
    if (!buffer_.empty()) write_through(buffer_.view());
    buffer_.clear();
  }

 private:
  void write_through(std::string_view bytes) {
    file_.write_at(offset_, bytes);
    // The steps that these bytes complete, as far as the other writers keep pace.
    const std::uint64_t first = offset_ / kJoinBuffer * kJoinBuffer;
    offset_ += bytes.size();
    const std::uint64_t end = offset_ / kJoinBuffer * kJoinBuffer;
    if (end > first) start_write_back(file_, first, end - first);
  }

  const File& file_;
  std::uint64_t offset_;
  ByteBuffer buffer_;
};

/// Of all levels of a section's tables, and of the one reference above them.
std::uint64_t bytes_of_tables(std::uint64_t pages) {
  std::uint64_t references = pages;
  while (pages > 1) references += pages = divide_up(pages, kTableRefs);
  return references * sizeof(PageRef);
}

/// Writes the levels above the `count` references that stand at `offset`, and returns the root.
PageRef write_upper_tables(const File& file, std::uint64_t offset, std::uint64_t count,
                           unsigned workers) {
  constexpr std::uint64_t kTableSize = kTableRefs * sizeof(PageRef);
  constexpr std::uint64_t kPieceTables = kJoinBuffer / kTableSize;
  const File written = File::open(file.path());
  for (; count > 1; count = divide_up(count, kTableRefs)) {
    const std::uint64_t end = offset + count * sizeof(PageRef);
    parallel_for(divide_up(count, kPieceTables * kTableRefs), workers, [&](std::size_t piece) {
      const std::uint64_t first = offset + piece * kPieceTables * kTableSize;
      std::string tables(std::min(kPieceTables * kTableSize, end - first), '\0');
      written.read_at(first, tables);
      PlacedWriter above(file, end + piece * kPieceTables * sizeof(PageRef));
      for (std::size_t start = 0; start < tables.size(); start += kTableSize) {
        const std::string_view table = std::string_view(tables).substr(start, kTableSize);
        const auto size = static_cast<std::uint32_t>(table.size());
        above.write(PageRef{first + start, size, size, hash64(table)});
      }
      above.flush();
    });
    offset = end;
  }
  std::array<char, sizeof(PageRef)> root{};
  written.read_at(offset, root);
  return std::bit_cast<PageRef>(root);
}

}  // namespace

std::size_t JoinedFile::memory(const Budget& budget) {
  return 3 * kJoinBuffer + PageCursor::memory(budget.read_ahead);
}

void JoinedFile::add(unsigned section, PageFile part, unsigned part_section, Patch patch) {
  if (part.pages(part_section) > 0)
    parts_.push_back({section, std::move(part), part_section, std::move(patch)});
}

void JoinedFile::copy_part(const Part& part, const File& to, std::size_t read_ahead) {
  PageCursor cursor(part.file, part.part_section, {read_ahead});
  PlacedWriter pages(to, part.offset);
  PlacedWriter references(to, part.references_offset);
  std::string patched;
  for (std::uint64_t number = 0; number < cursor.pages(); ++number) {
    auto [place, bytes] = cursor.read_stored(number);
    if (part.patch && place.raw_bytes == place.stored_bytes && part.patch(patched = bytes)) {
      bytes = patched;
      place.checksum = hash64(bytes);
    }
    place.offset = pages.offset();
    pages.write(bytes);
    references.write(place);
  }
  pages.flush();
  references.flush();
}

std::vector<std::uint64_t> JoinedFile::measure(unsigned workers) const {
  std::vector<std::uint64_t> part_bytes(parts_.size());
  parallel_for(parts_.size(), workers, [&](std::size_t number) {
    PageCursor cursor(parts_[number].file, parts_[number].part_section);
    std::uint64_t bytes = 0;
    for (std::uint64_t page = 0; page < cursor.pages(); ++page)
      bytes += cursor.locate(page).stored_bytes;
    part_bytes[number] = bytes;
  });
  return part_bytes;
}

void JoinedFile::lay_out(const std::vector<std::uint64_t>& part_bytes) {
  for (std::size_t number = 0; number < parts_.size(); ++number)
    parts_[number].bytes = part_bytes.at(number);
  std::ranges::stable_sort(parts_, {}, &Part::section);
  sections_.resize(parts_.empty() ? 0 : parts_.back().section + 1);
  std::uint64_t offset = kPageFileHeaderBytes;
  for (unsigned number = 0; number < sections_.size(); ++number) {
    const std::span parts(std::ranges::lower_bound(parts_, number, {}, &Part::section),
                          std::ranges::upper_bound(parts_, number, {}, &Part::section));
    for (Part& part : parts) part.offset = std::exchange(offset, offset + part.bytes);
    table_offsets_.push_back(offset);
    for (Part& part : parts) {
      part.references_offset = offset + sections_[number].pages * sizeof(PageRef);
      sections_[number].pages += part.file.pages(part.part_section);
      sections_[number].codec = part.file.codec(part.part_section);
    }
    offset += bytes_of_tables(sections_[number].pages);
  }
  footer_offset_ = offset;
}

// An NFS client that writes beyond the end of a file fills the rest of the block with zeros, which
// would wipe out another machine's bytes. So the file has its size from the start.
void JoinedFile::create(const fs::path& path, FileKind kind) const {
  File file = File::create(path);
  file.write(page_file_header(kind).view());
  if (::ftruncate(file.descriptor(), static_cast<off_t>(footer_offset_)) != 0) {
    throw_io_error("write", path);
  }
  file.close();
}

void JoinedFile::copy(const fs::path& path, Share share, const Budget& budget,
                      unsigned workers) const {
  const auto starting_at = [&](std::uint64_t offset) {
    return std::ranges::lower_bound(parts_, offset, {},
                                    [](const Part& part) { return part.offset + part.bytes / 2; });
  };
  const std::span parts(starting_at(share.first(footer_offset_)),
                        starting_at(share.end(footer_offset_)));
  if (parts.empty()) return;
  File file = File::open_to_write(path);
  parallel_for(parts.size(), workers,
               [&](std::size_t number) { copy_part(parts[number], file, budget.read_ahead); });
  if (share.count > 1) file.sync();  // `finish` can sync only what its own machine wrote.
  file.close();
}

void JoinedFile::finish(const fs::path& path, std::string_view metadata, unsigned workers) const {
  File file = File::open_to_write(path);
  std::vector<SectionRoot> sections = sections_;
  for (unsigned number = 0; number < sections.size(); ++number) {
    if (sections[number].pages == 0) continue;
    sections[number].root =
        write_upper_tables(file, table_offsets_[number], sections[number].pages, workers);
  }
  file.write_at(footer_offset_, page_file_ending(sections, metadata, footer_offset_).view());
  file.sync();
  file.close();
}

}  // namespace kognac
