#pragma once

#include <functional>
#include <span>
#include <vector>

#include "storage/budget.hpp"
#include "storage/pages/page_file.hpp"
#include "storage/share.hpp"

namespace kognac {

/// A .kog file that is put together from the sections of other files, its parts.
///
/// Each section's pages lie back to back, and then its tables, level by level. So the sizes of the
/// parts alone fix where every byte goes: each part is copied by itself, and the file does not show
/// where the parts were cut.
class JoinedFile {
 public:
  /// May change the bytes of a page that is not compressed. Returns whether it did.
  using Patch = std::function<bool(std::span<char>)>;

  /// What one worker holds, beside the largest page.
  static std::size_t memory(const Budget& budget);

  /// Appends the pages of a section of `part` to a section of this file.
  void add(unsigned section, PageFile part, unsigned part_section, Patch patch = {});

  /// The stored bytes of each part's pages, which takes a walk through its tables.
  std::vector<std::uint64_t> measure(unsigned workers) const;
  /// Fixes where each part goes, from what `measure` gave. The calls below need it.
  void lay_out(const std::vector<std::uint64_t>& part_bytes);

  // The file is not atomic, so it belongs in a folder that is.

  void create(const fs::path& path, FileKind kind) const;
  /// Copies a share of the parts. Other machines may copy the other shares at the same time.
  void copy(const fs::path& path, Share share, const Budget& budget, unsigned workers) const;
  /// Once all parts are copied, writes the upper tables and the footer, and syncs the file.
  void finish(const fs::path& path, std::string_view metadata, unsigned workers) const;

 private:
  struct Part {
    unsigned section;
    PageFile file;
    unsigned part_section;
    Patch patch;
    std::uint64_t bytes = 0;
    std::uint64_t offset = 0;             ///< Of its first page.
    std::uint64_t references_offset = 0;  ///< Of the reference to that page.
  };

  static void copy_part(const Part& part, const File& to, std::size_t read_ahead);

  std::vector<Part> parts_;
  std::vector<SectionRoot> sections_;
  std::vector<std::uint64_t> table_offsets_;  ///< By section.
  std::uint64_t footer_offset_ = 0;
};

}  // namespace kognac
