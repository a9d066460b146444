#pragma once

#include "storage/extmem/term_run.hpp"
#include "storage/work/job.hpp"

namespace kognac {

/// What topk leaves: the frequent terms in byte order, each with its place in the order of
/// frequency, and its frequency.
struct FrequentTerms {
  static constexpr FileKind kKind = "TOPK";
  static constexpr TermRunLayout kRun{0, 2};

  static fs::path path(const Job& job) { return job.folder("topk") / "frequent.kog"; }

  explicit FrequentTerms(const Job& job) : file(path(job), kKind), size(file.metadata().varint()) {}

  PageFile file;
  std::uint64_t size;
};

}  // namespace kognac
