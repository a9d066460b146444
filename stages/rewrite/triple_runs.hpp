#pragma once

#include "storage/formats/column.hpp"
#include "storage/formats/triple_pages.hpp"

// A triple run is a sorted list of distinct triples. Section 0 has the pages, and section 1 a
// column: the first subject of each.

namespace kognac::rewrite {

inline constexpr FileKind kTripleRunKind = "TRUN";
inline constexpr std::size_t kRunPageTriples = 1024;

class TripleRunWriter {
 public:
  explicit TripleRunWriter(const fs::path& path);

  void add(const Triple& triple) {
    if (triples_.at_page_start()) first_subjects_.add(triple.subject);
    triples_.add(triple);
  }

  /// Writes the open pages, and returns the file to be committed.
  PageWriter& finish();

 private:
  PageWriter file_;
  TripleWriter triples_;
  ColumnWriter first_subjects_;
};

/// Stands on one triple of a run at a time, among those whose subject is in a range.
class TripleCursor {
 public:
  static constexpr std::size_t kMemory =
      kRunPageTriples * (sizeof(Triple) + 16) + 8 * kKiB + PageCursor::kReadAhead;

  TripleCursor(const PageFile& run, IdRange subjects);

  bool at_end() const { return next_ == end_; }
  const Triple& key() const { return *next_; }

  void advance() {
    if (++next_ == end_) turn_page();
  }

 private:
  void turn_page();

  TripleReader reader_;
  IdRange subjects_;
  const Triple* next_ = nullptr;
  const Triple* end_ = nullptr;
  bool on_last_page_ = false;
};

template <class Visit>
void for_each_first_subject(const PageFile& run, Visit visit) {
  ColumnReader subjects(run, 1);
  for (std::uint64_t left = run.pages(0); left > 0; --left) visit(subjects.next());
}

}  // namespace kognac::rewrite
