#include "storage/pages/joined_file.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <utility>

#include "storage/hash.hpp"
#include "storage/parallel.hpp"

namespace kognac {
namespace {

constexpr std::size_t kJoinBuffer = kMiB;

/// Gathers bytes for one long write.
class PlacedWriter {
 public:
  PlacedWriter(const AtomicFile& file, std::uint64_t offset) : file_(file), offset_(offset) {}

  std::uint64_t offset() const { return offset_ + buffer_.size(); }

  void write(std::string_view bytes) {
    if (buffer_.size() + bytes.size() > kJoinBuffer) flush();
    if (bytes.size() <= kJoinBuffer) return buffer_.put_bytes(bytes);
    file_.write_at(std::exchange(offset_, offset_ + bytes.size()), bytes);
  }

  void write(const PageRef& reference) {
    write({reinterpret_cast<const char*>(&reference), sizeof reference});
  }

  void flush() {
    if (!buffer_.empty()) file_.write_at(std::exchange(offset_, offset()), buffer_.view());
    buffer_.clear();
  }

 private:
  const AtomicFile& file_;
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
PageRef write_upper_tables(const AtomicFile& file, std::uint64_t offset, std::uint64_t count,
                           unsigned workers) {
  constexpr std::uint64_t kTableSize = kTableRefs * sizeof(PageRef);
  constexpr std::uint64_t kPieceTables = kJoinBuffer / kTableSize;
  const File written = File::open(file.temporary_path());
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

void JoinedFile::copy(const Part& part, const AtomicFile& to, std::size_t read_ahead) {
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

void JoinedFile::commit(const fs::path& path, FileKind kind, std::string_view metadata,
                        const Budget& budget, unsigned workers) {
  parallel_for(parts_.size(), workers, [&](std::size_t number) {
    Part& part = parts_[number];
    PageCursor cursor(part.file, part.part_section);
    for (std::uint64_t page = 0; page < cursor.pages(); ++page)
      part.bytes += cursor.locate(page).stored_bytes;
  });

  std::ranges::stable_sort(parts_, {}, &Part::section);
  std::vector<SectionRoot> sections(parts_.empty() ? 0 : parts_.back().section + 1);
  std::vector<std::uint64_t> table_offsets(sections.size());
  std::uint64_t offset = kPageFileHeaderBytes;
  for (unsigned number = 0; number < sections.size(); ++number) {
    const std::span parts(std::ranges::lower_bound(parts_, number, {}, &Part::section),
                          std::ranges::upper_bound(parts_, number, {}, &Part::section));
    for (Part& part : parts) part.offset = std::exchange(offset, offset + part.bytes);
    table_offsets[number] = offset;
    for (Part& part : parts) {
      part.references_offset = offset + sections[number].pages * sizeof(PageRef);
      sections[number].pages += part.file.pages(part.part_section);
      sections[number].codec = part.file.codec(part.part_section);
    }
    offset += bytes_of_tables(sections[number].pages);
  }

  AtomicFile file(path);
  file.write_at(0, page_file_header(kind).view());
  parallel_for(parts_.size(), workers,
               [&](std::size_t number) { copy(parts_[number], file, budget.read_ahead); });
  for (unsigned number = 0; number < sections.size(); ++number) {
    if (sections[number].pages == 0) continue;
    sections[number].root =
        write_upper_tables(file, table_offsets[number], sections[number].pages, workers);
  }
  file.write_at(offset, page_file_ending(sections, metadata, offset).view());
  file.commit();
}

}  // namespace kognac
