#include "rewrite/triple_runs.hpp"

#include <algorithm>

namespace kognac::rewrite {
namespace {

/// The last page that starts before `subject`, whose triples may begin on it.
std::uint64_t page_leading_to(const PageFile& run, Id subject) {
  ColumnReader first_subjects(run, 1);
  std::uint64_t before = 0;
  while (before < run.pages(0) && first_subjects.next() < subject) ++before;
  return before == 0 ? 0 : before - 1;
}

}  // namespace

TripleRunWriter::TripleRunWriter(const fs::path& path)
    : file_(path, kTripleRunKind),
      triples_(file_, 0, Codec::kLz4, kRunPageTriples),
      first_subjects_(file_, 1) {}

PageWriter& TripleRunWriter::finish() {
  triples_.finish();
  first_subjects_.finish();
  return file_;
}

TripleCursor::TripleCursor(const PageFile& run, IdRange subjects)
    : reader_(run, 0, page_leading_to(run, subjects.begin)), subjects_(subjects) {
  turn_page();
}

void TripleCursor::turn_page() {
  while (at_end() && !on_last_page_) {
    const std::span<const Triple> page = reader_.next_page();
    const auto first_from = [&](Id subject) {
      return std::to_address(std::ranges::lower_bound(page, subject, {}, &Triple::subject));
    };
    next_ = first_from(subjects_.begin);
    end_ = first_from(subjects_.end);
    on_last_page_ = page.empty() || page.back().subject >= subjects_.end;
  }
}

}  // namespace kognac::rewrite
