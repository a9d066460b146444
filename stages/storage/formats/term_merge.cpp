#include "storage/formats/term_merge.hpp"

namespace kognac {
namespace {

struct TermSpill {
  static constexpr FileKind kKind = "TMRG";
  static constexpr TermRunLayout kLayout{0, 3};

  static void write(const fs::path& path, const std::vector<std::unique_ptr<TermCursor>>& cursors) {
    PageWriter file(path, kKind);
    TermPageWriter terms(file, kLayout.section, 16 * kKiB);
    merge_cursors(cursors, [&](const TermCursor& cursor) {
      const auto& [segment, values] = cursor.occurrence();
      terms.add(cursor.key(), {values[0], values[1], segment});
    });
    terms.finish();
    file.commit_scratch();
  }

  static std::unique_ptr<TermCursor> open(const fs::path& path) {
    return std::make_unique<TermCursor>(PageFile(path, kKind), kLayout, KeyRange(), std::nullopt);
  }
};

std::size_t term_cursor_memory(std::size_t longest_term) {
  constexpr std::size_t kColumnReader = 8 * kKiB + PageCursor::kReadAhead;
  return term_reader_memory(longest_term) + kColumnReader;
}

/// The copy of the current term, and the writer of a spill.
std::size_t term_merge_overhead(const Segments& segments) {
  return segments.most(&Segment::longest_term) + 512 * kKiB;
}

}  // namespace

TermCursor::TermCursor(const PageFile& file, TermRunLayout layout, const KeyRange& range,
                       std::optional<std::uint64_t> segment)
    : run_(file, layout, range.first), end_(range.end), segment_(segment) {
  load();
}

void TermCursor::join_column(const PageFile& file, unsigned section) {
  if (!at_end_) occurrence_.values[1] = column_.emplace(file, section, run_.position()).next();
}

void TermCursor::load() {
  at_end_ = run_.at_end() || (!end_.empty() && run_.term() >= end_);
  if (at_end_) return;
  occurrence_ = {segment_.value_or(run_.value(2)),
                 {run_.value(0), column_ ? column_->next() : run_.value(1)}};
}

std::size_t TermMerge::least_memory(const Segments& segments) {
  return 2 * term_cursor_memory(segments.most(&Segment::longest_term)) +
         term_merge_overhead(segments) + kMiB;
}

void TermMerge::run(const Visit& visit) const {
  MergeLimits for_cursors = limits;
  for_cursors.memory -= std::min(limits.memory, term_merge_overhead(segments));

  ByteBuffer term;
  std::vector<Occurrence> occurrences;
  merge_in_tiers<TermSpill>(
      segments.size(),
      [&](std::size_t segment) { return term_cursor_memory(segments[segment].longest_term); },
      [&](std::size_t segment) {
        auto cursor = std::make_unique<TermCursor>(segments[segment].file, layout, range, segment);
        if (!columns.empty()) cursor->join_column(columns[segment], 0);
        return cursor;
      },
      for_cursors,
      [&](const TermCursor& cursor) {
        if (cursor.key() != term.view()) {
          if (!occurrences.empty()) visit(term.view(), occurrences);
          occurrences.clear();
          term.clear();
          term.put_bytes(cursor.key());
        }
        occurrences.push_back(cursor.occurrence());
      });
  if (!occurrences.empty()) visit(term.view(), occurrences);
}

}  // namespace kognac
