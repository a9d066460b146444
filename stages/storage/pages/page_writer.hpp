#pragma once

#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "storage/files/commit.hpp"
#include "storage/io/write_behind.hpp"
#include "storage/pages/byte_buffer.hpp"
#include "storage/pages/codec.hpp"
#include "storage/pages/page_file.hpp"
#include "storage/pages/page_format.hpp"

namespace kognac {

/// Where pages land in a file. Readers take any order; long reads need each section together.
struct Placement {
  /// A section's pages wait in memory until they are this many bytes, or follow one of their own.
  std::size_t batch_bytes = 128 * kKiB;
};

/// Writes a .kog file. The pages of different sections may come in any order.
class PageWriter {
 public:
  /// What a writer holds at most, with so many sections growing side by side.
  static constexpr std::size_t memory(std::size_t sections) {
    return WriteBehind::kMemory + 256 * kKiB + sections * 256 * kKiB;
  }

  /// Writes in the background, to a file that appears on `commit`.
  PageWriter(const fs::path& path, FileKind kind, Placement placement = {});
  /// Hands the bytes to `sink`, the last of them on `finish`.
  PageWriter(ByteSink sink, FileKind kind, Placement placement = {});
  ~PageWriter();

  /// Appends `head` and `tail` as one page, which is not compressed if it has a tail. All pages of
  /// a section have the same codec.
  void add(unsigned section, Codec codec, std::string_view head, std::string_view tail = {});

  /// Appends a page of another file as it is.
  void add_stored(unsigned section, Codec codec, const PageCursor::StoredPage& page);

  /// Appends all pages of another file's section, checked but not decompressed.
  void copy(unsigned section, const PageFile& from, unsigned from_section);

  std::uint64_t pages(unsigned section) const;

  /// Frees the memory of a section that will get no more pages.
  void end_section(unsigned section);

  /// Ends a file that goes to a sink.
  void finish(std::string_view metadata = {});

  /// Both end a file that has a path, as `AtomicFile`'s do.
  void commit(std::string_view metadata = {});
  void commit_scratch(std::string_view metadata = {});

 private:
  struct Destination;
  struct Section {
    Codec codec = Codec::kNone;
    std::uint64_t pages = 0;
    std::uint64_t raw_until_page = 0;
    ByteBuffer waiting;
    std::vector<PageRef> waiting_pages;   ///< With their offsets in `waiting`.
    std::vector<ByteBuffer> open_tables;  ///< One a level, lowest first.
  };

  void write(std::string_view bytes);
  Section& section_at(unsigned section);
  bool compress(Section& section, Codec codec, std::string_view page);
  void place(unsigned section, Codec codec, PageRef page, std::string_view head,
             std::string_view tail = {});
  void store_waiting(Section& section);
  PageRef store(std::string_view bytes);
  void link(Section& section, std::size_t level, const PageRef& page);
  void close_tables(Section& section, std::size_t level);

  std::unique_ptr<Destination> destination_;
  ByteSink sink_;
  Placement placement_;
  std::uint64_t size_ = 0;
  std::vector<Section> sections_;
  std::optional<unsigned> last_stored_;  ///< The section that the file ends in.
  ByteBuffer packed_;
};

}  // namespace kognac
