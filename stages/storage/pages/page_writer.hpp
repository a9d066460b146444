#pragma once

#include <string_view>
#include <vector>

#include "storage/files/commit.hpp"
#include "storage/pages/byte_buffer.hpp"
#include "storage/pages/codec.hpp"
#include "storage/pages/page_file.hpp"
#include "storage/pages/page_format.hpp"

namespace kognac {

/// Writes a .kog file. The pages of different sections may come in any order.
class PageWriter {
 public:
  PageWriter(const fs::path& path, FileKind kind);

  /// Appends `head` and `tail` as one page. All pages of a section have the same codec.
  void add(unsigned section, Codec codec, std::string_view head, std::string_view tail = {});

  /// Appends all pages of another file's section, checked but not decompressed.
  void copy(unsigned section, const PageFile& from, unsigned from_section);

  std::uint64_t pages(unsigned section) const;

  void commit(std::string_view metadata = {});
  void commit_scratch(std::string_view metadata = {});

 private:
  struct Section {
    Codec codec = Codec::kNone;
    std::uint64_t pages = 0;
    std::uint64_t raw_until_page = 0;
    std::vector<ByteBuffer> open_tables;  ///< One a level, lowest first.
  };

  bool compress(unsigned section, Codec codec, std::string_view page);
  PageRef store(std::string_view head, std::string_view tail = {});
  void enter(unsigned section, Codec codec, const PageRef& page);
  void link(Section& section, std::size_t level, const PageRef& page);
  void close_table(Section& section, std::size_t level);
  void finish(std::string_view metadata);

  AtomicFile file_;
  std::vector<Section> sections_;
  ByteBuffer packed_;
};

}  // namespace kognac
