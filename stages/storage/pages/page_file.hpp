#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "storage/files/file.hpp"
#include "storage/pages/byte_buffer.hpp"
#include "storage/pages/codec.hpp"
#include "storage/pages/page_format.hpp"

namespace kognac {

/// Reads a .kog file. Cheap to copy, and safe from many threads. Throws `DamagedFile`.
class PageFile {
 public:
  enum class Hold {
    kPath,       ///< Opens the file for each read, so that a merge needs no descriptor a run.
    kDescriptor  ///< Keeps it open, so that it may be removed meanwhile.
  };

  PageFile(const fs::path& path, FileKind kind, Hold hold = Hold::kPath);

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
  static PageRef table_entry(std::string_view table, std::uint64_t number);

  void read(const PageRef& page, Codec codec, ByteBuffer& raw) const;
  void read_stored(const PageRef& page, ByteBuffer& stored) const;

  [[noreturn]] void throw_damaged(std::string_view cause) const;

 private:
  friend class PageCursor;

  const PageRef& root(unsigned section) const;
  void read_unchecked(std::uint64_t offset, std::size_t bytes, ByteBuffer& stored) const;
  void check(const PageRef& page, std::string_view stored) const;
  void unpack(const PageRef& page, Codec codec, std::string_view stored, ByteBuffer& raw) const;

  struct Footer;
  std::shared_ptr<const Footer> footer_;
};

/// Reads the pages of one section. Small pages that are read in order come several to a call.
class PageCursor {
 public:
  static constexpr std::size_t kReadAhead = 16 * kKiB;

  PageCursor(PageFile file, unsigned section) : file_(std::move(file)), section_(section) {}

  std::uint64_t pages() const { return file_.pages(section_); }
  PageRef locate(std::uint64_t number);

  /// Both are valid until the next call of either.
  std::string_view read(std::uint64_t number);
  std::string_view read_stored(std::uint64_t number);

 private:
  static constexpr std::uint64_t kNone = ~std::uint64_t{0};

  std::size_t bytes_worth_reading(std::uint64_t number, const PageRef& page) const;

  PageFile file_;
  unsigned section_;
  std::uint64_t table_number_ = kNone;
  ByteBuffer table_;
  std::uint64_t next_in_order_ = kNone;
  std::uint64_t window_offset_ = 0;
  ByteBuffer window_;
  ByteBuffer page_;
};

}  // namespace kognac
