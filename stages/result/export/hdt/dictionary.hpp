#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "result/export/hdt/hdt_file.hpp"
#include "result/export/hdt/numbering.hpp"
#include "result/export/hdt/roles.hpp"
#include "storage/extmem/term_sorter.hpp"

namespace kognac::hdt {

/// HDT's dictionary of four sections. Each worker sorts and writes one range of the spellings.
/// Our order is nearly HDT's, so a worker that reads a slice of our dictionary mostly fills its
/// own.
class FourSections {
 public:
  enum Section : std::uint8_t { kShared, kSubjectsOnly, kPredicates, kObjectsOnly, kSections };

  static std::size_t least_worker_memory(const Result::Files& files, std::size_t writer_memory);

  /// Reads the terms that have roles. Of each worker's memory, `writer_memory` is for `write` to
  /// record the numbers. Terms that HDT cannot hold are marked `Roles::kLeftOut`; if there are any,
  /// the roles of other terms may be wrong, and this object is of no use.
  FourSections(ExportJob& job, const WorkerPlan& plan, std::size_t writer_memory, Roles& roles);

  std::uint64_t size(Section section) const;
  std::uint64_t subjects() const { return size(kShared) + size(kSubjectsOnly); }
  std::uint64_t objects() const { return size(kShared) + size(kObjectsOnly); }

  /// Writes the dictionary, and tells `numbering` the number of each term.
  void write(HdtFile& file, Numbering& numbering);

 private:
  struct alignas(64) Range {
    std::mutex mutex;
    std::unique_ptr<TermSorter> sorter;  ///< Of spellings that follow a byte for their section.
    std::array<std::uint64_t, kSections> strings{};
    std::uint64_t bytes = 0;
  };

  std::uint64_t first_rank_of(std::size_t slice) const;
  void read_slice(std::size_t slice, Roles& roles);

  ExportJob& job_;
  std::size_t writer_memory_;
  ScratchFolders scratch_;
  std::vector<std::string> bounds_;  ///< The least spelling of each range but the first.
  std::vector<Range> ranges_;
};

}  // namespace kognac::hdt
