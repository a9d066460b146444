#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "storage/files/file.hpp"
#include "storage/io/async_file.hpp"
#include "storage/pages/byte_buffer.hpp"
#include "storage/pages/codec.hpp"
#include "storage/pages/page_format.hpp"

namespace kognac {

/// Reads a .kog file. Cheap to copy, and safe from many threads. Throws `DamagedFile`.
class PageFile {
 public:
  enum class Hold {
    kPath,       ///< Opens the file only while it is read, so that a list of files holds none.
    kDescriptor  ///< Keeps it open, so that it may be removed meanwhile.
  };

  PageFile(const fs::path& path, FileKind kind, Hold hold = Hold::kPath);
  /// Holds a file that is open already. Reads ahead on different disks do not wait for each other.
  PageFile(File file, FileKind kind, unsigned disk);

  std::uint32_t version() const;
  ByteReader metadata() const;
  /// Covers every page of the file.
  std::uint64_t checksum() const;
  std::uint64_t pages(unsigned section) const;
  Codec codec(unsigned section) const;

  /// Finds a page, or with `level` 1 the table that lists it. `read_table` maps the reference of
  /// a table to its bytes, which lets the caller cache them.
  template <class ReadTable>
  PageRef descend(unsigned section, std::uint64_t number, unsigned level,
                  ReadTable read_table) const {
    if (number >= pages(section)) throw_damaged("a page is missing");
    PageRef page = root(section);
    for (unsigned above = height(section); above > level; --above) {
      page = table_entry(read_table(page), number >> (kTableBits * (above - 1)));
    }
    return page;
  }

  /// The levels of tables above the pages: none for a single page.
  unsigned height(unsigned section) const;
  PageRef table_entry(std::string_view table, std::uint64_t number) const;

  void read(const PageRef& page, Codec codec, ByteBuffer& raw) const;
  void read_stored(const PageRef& page, ByteBuffer& stored) const;

  /// A hint to the system, for a reader that will take many small steps through these pages.
  void will_read(unsigned section, std::uint64_t first_page, std::uint64_t end_page) const;

  /// Marks bytes as read from this file, so that whoever decodes them can name it.
  PageBytes as_page(std::string_view bytes) const;
  [[noreturn]] void throw_damaged(std::string_view cause) const;

 private:
  friend class FooterCache;
  friend class PageCursor;

  struct Footer;

  void read_footer(Footer& footer, FileKind kind);
  const PageRef& root(unsigned section) const;
  unsigned disk() const;
  /// Null if no descriptor can be spared.
  std::shared_ptr<const File> keep_open() const;
  void check_within(std::uint64_t offset, std::size_t bytes) const;
  /// Reads through `kept` if that is not null.
  void read_unchecked(const File* kept, std::uint64_t offset, std::span<char> buffer) const;
  void read_stored(const File* kept, const PageRef& page, ByteBuffer& stored) const;
  void check(const PageRef& page, std::string_view stored) const;
  void unpack(const PageRef& page, Codec codec, std::string_view stored, ByteBuffer& raw) const;

  std::shared_ptr<const Footer> footer_;
};

std::vector<PageFile> open_page_files(const std::vector<fs::path>& paths, FileKind kind);

/// A reader's promise to read on in order, from wherever it starts up to `end_page`.
struct ReadAhead {
  std::size_t bytes = 0;  ///< The longest read; 0 promises nothing.
  std::uint64_t end_page = ~std::uint64_t{0};
};

/// Reads the pages of one section, and keeps the file open if the limit on open files allows.
///
/// Small pages that are read in order come several to a call. Under a `ReadAhead` the calls are
/// long, and each is made in the background while the pages of the one before are in use.
class PageCursor {
 public:
  /// The longest read without a promise.
  static constexpr std::size_t kShortRead = 16 * kKiB;

  /// What a cursor holds beside its largest page.
  static constexpr std::size_t memory(std::size_t read_ahead = 0) {
    return 8 * kKiB + (read_ahead == 0 ? kShortRead : read_ahead / 8 * 17 + 4 * kBlockAlignment);
  }

  struct StoredPage {
    PageRef place;
    std::string_view bytes;  ///< Checked, but not decompressed.
  };

  PageCursor(PageFile file, unsigned section, ReadAhead read_ahead = {});
  PageCursor(PageCursor&&) noexcept;
  PageCursor& operator=(PageCursor&&) noexcept;
  ~PageCursor();

  const PageFile& file() const { return file_; }
  std::uint64_t pages() const { return pages_; }
  PageRef locate(std::uint64_t number);

  /// Both are valid until the next call of either.
  PageBytes read(std::uint64_t number);
  StoredPage read_stored(std::uint64_t number);

 private:
  /// Neighbouring pages that one call reads.
  struct Extent {
    bool holds(std::uint64_t number) const { return number - first_page < pages.size(); }
    std::uint64_t end_page() const { return first_page + pages.size(); }

    std::uint64_t first_page = ~std::uint64_t{0};
    std::vector<PageRef> pages;
    std::uint64_t offset = 0;
    std::size_t bytes = 0;  ///< 0 for one page that is too large to be buffered.
    BlockBuffer buffer;
  };
  struct Table {
    PageRef place;
    ByteBuffer bytes;
  };
  struct Prefetch;

  const File* kept_file();
  void plan(Extent& extent, std::uint64_t number, std::uint64_t end_page);
  void load(std::uint64_t number);
  void prefetch();

  PageFile file_;
  unsigned section_;
  std::uint64_t pages_;
  ReadAhead read_ahead_;
  std::shared_ptr<const File> kept_;
  std::vector<Table> tables_;  ///< The last one read of each level, from the root down.
  Extent extent_;
  std::unique_ptr<Prefetch> prefetch_;
  ByteBuffer page_;
};

}  // namespace kognac
