#include "storage/formats/key_ranges.hpp"

#include <algorithm>

namespace kognac {
namespace {

constexpr FileKind kKeyRangesKind = "KEYS";

}  // namespace

fs::path KeyRanges::path(const Job& job, std::string_view stage) {
  return job.folder(stage) / "ranges.kog";
}

// The indexes of the runs are a sample of the terms that says how many lie between.
void KeyRanges::write(const Job& job, const fs::path& path, std::span<const TermSource> sources,
                      const Groups& groups, std::size_t memory) {
  std::vector<TermSource> indexes;
  std::uint64_t terms = 0;
  for (const TermSource& source : sources) {
    indexes.push_back({source.file, source.layout.index(), source.terms, source.longest_term});
    terms += source.terms;
  }
  const std::uint64_t target = Budget::unit_size(terms, job.budget.range_terms);

  PageWriter file(path, kKeyRangesKind);
  std::vector<TermPages> passed(sources.size());
  std::uint64_t terms_in_range = 0;
  ByteBuffer start;
  const auto limits = MergeLimits::of(job.budget, memory, path.parent_path());
  merge_terms(indexes, {}, limits.less(PageWriter::memory(1)), [&](const MergedTerm& key) {
    for (const auto& [source, page_and_position] : key.occurrences) {
      const std::uint64_t before = passed[source].first_position;
      terms_in_range += std::max(page_and_position[1], before) - before;
    }
    if (terms_in_range >= target) {
      start.clear();
      start.put_string(key.text);
      for (const TermPages& run : passed) start.put_varints({run.first, run.first_position});
      file.add(0, Codec::kNone, start.view());
      terms_in_range = 0;
    }
    for (const auto& [source, page_and_position] : key.occurrences) {
      const auto [page, position] = page_and_position;
      if (page > passed[source].first) passed[source] = {page, position};
    }
  });
  file.commit(encode_varints({groups.items, groups.count, job.budget.merge_fan_in}).view());
}

KeyRanges::KeyRanges(const Job& job, std::string_view stage)
    : file_(path(job, stage), kKeyRangesKind) {
  file_.metadata().varints(groups_.items, groups_.count, fan_in_);
}

KeyRange KeyRanges::operator[](std::size_t range) const {
  PageCursor starts(file_, 0);
  KeyRange bounds{.pages = std::vector<TermPages>(groups_.count)};
  if (range > 0) {
    ByteReader start(starts.read(range - 1));
    bounds.first = start.string();
    for (TermPages& run : bounds.pages) start.varints(run.first, run.first_position);
  }
  if (range < starts.pages()) {
    ByteReader next(starts.read(range));
    bounds.end = next.string();
    for (TermPages& run : bounds.pages) {
      run.end = next.varint() + 1;
      next.varint();
    }
  }
  return bounds;
}

}  // namespace kognac
