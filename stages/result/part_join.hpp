#pragma once

#include <functional>
#include <vector>

#include "result/files.hpp"
#include "result/joined_file.hpp"

namespace kognac {

/// Joins one section of some parts into a file of the result, in slices that threads read, check
/// and write side by side.
class PartJoin {
 public:
  /// Some pages of one part, as they are stored.
  struct Slice {
    std::size_t part = 0;
    PageFile file;
    bool ends_part = false;
    std::vector<PageCursor::StoredPage> pages;
  };

  /// Adds a slice to the file. Is called for one slice at a time, in order, and at the end for
  /// null.
  using LayOut = std::function<void(const Slice*)>;

  struct Source {
    std::vector<fs::path> parts;
    FileKind kind;
    unsigned section = 0;
    std::size_t usual_page_bytes = 0;  ///< Large pages are at most 16 times this.
  };

  /// What a thread holds for a slice.
  static std::size_t memory(const Budget& budget);

  /// Unless told otherwise, it copies the pages to section 0.
  PartJoin(const Budget& budget, const Source& source, const fs::path& folder,
           const ResultFile& result, std::string metadata = {});

  PageWriter& pages() { return file_.pages(); }
  void lay_out_with(LayOut lay_out) { lay_out_ = std::move(lay_out); }

  const std::vector<PageFile>& parts() const { return parts_; }

  /// The file is committed once `do_step` has been called for each step. Steps start in order.
  std::size_t steps() const { return first_steps_.back() + 1; }
  void do_step(std::size_t step);

  FileDigest digest() const { return file_.digest(); }

 private:
  void copy(const Slice* slice);

  std::size_t read_ahead_;
  unsigned section_;
  std::size_t slice_pages_;
  std::vector<PageFile> parts_;
  std::vector<std::size_t> first_steps_;  ///< Of each part, and then the step that ends the file.
  JoinedFile file_;
  LayOut lay_out_;
};

}  // namespace kognac
