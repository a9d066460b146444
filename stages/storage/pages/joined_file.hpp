#pragma once

#include <functional>
#include <span>
#include <vector>

#include "storage/budget.hpp"
#include "storage/files/commit.hpp"
#include "storage/pages/page_file.hpp"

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

  /// Copies all parts, side by side, and commits the file.
  void commit(const fs::path& path, FileKind kind, std::string_view metadata, const Budget& budget,
              unsigned workers);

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

  static void copy(const Part& part, const AtomicFile& to, std::size_t read_ahead);

  std::vector<Part> parts_;
};

}  // namespace kognac
