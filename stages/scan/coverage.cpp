#include "scan/coverage.hpp"

#include <algorithm>
#include <charconv>

namespace kognac::scan {

std::map<std::uint64_t, fs::path> list_segment_files(const Job& job) {
  std::map<std::uint64_t, fs::path> files;
  std::error_code absent;
  for (const auto& entry : fs::directory_iterator(job.folder("scan"), absent)) {
    const std::string name = entry.path().filename();
    std::uint64_t number = 0;
    std::from_chars(name.data() + (name.find('-') + 1), name.data() + name.size(), number);
    if (entry.path() == segment_files(job)[number]) files[number] = entry.path();
  }
  return files;
}

void await_segments(const Job& job, const std::vector<std::uint64_t>& numbers) {
  if (job.machines.launcher == nullptr) return;
  await_files_in(job, job.folder("scan"), [&] {
    const auto listed = list_segment_files(job);
    return std::ranges::all_of(numbers, [&](auto number) { return listed.contains(number); });
  });
}

void PartlyScanned::add(const Piece& piece) {
  if (piece.range.begin == piece.range.end) return;

  InputRange joined = piece.range;
  if (const auto after = ranges.extract(joined.end)) {
    joined.end = after.mapped().end;
    joined.resume = after.mapped().resume;
  }
  if (auto before = ranges.lower_bound(joined.begin);
      before != ranges.begin() && (--before)->second.end == joined.begin) {
    joined.begin = before->first;
  }
  ranges[joined.begin] = joined;
}

bool PartlyScanned::is_whole() const {
  if (!end || ranges.size() > 1) return false;
  if (end->facts.split && end->facts.split->kind == SplitEnd::Kind::kFailed) return false;
  if (ranges.empty()) return end->position == 0;
  return ranges.begin()->first == 0 && ranges.begin()->second.end == end->position;
}

bool PartlyScanned::overlaps(const InputRange& range) const {
  const auto after = ranges.lower_bound(range.end);
  return after != ranges.begin() && std::prev(after)->second.end > range.begin;
}

ScanCoverage::ScanCoverage(const Job& job, const InputTable& table)
    : inputs(table), totals_(job.work), facts_(job.work) {
  for (const auto& [number, path] : list_segment_files(job)) {
    next_number = number + 1;
    try {
      read_ledger(number, path);
    } catch (const DamagedFile&) {
      useless.push_back(path);
    }
  }
  for (const auto& [place, file] : inputs.split_files()) add_up_splits(place, file);
}

// A run that is stopped while it salvages a segment leaves both the old one and the new.
bool ScanCoverage::repeats_a_range(const Ledger& ledger) const {
  return std::ranges::any_of(ledger.pieces, [&](const Piece& piece) {
    const auto place = inputs.place_of(piece.input);
    if (!place || piece.range.begin == piece.range.end) return false;
    const auto part = partly_scanned.find(*place);
    return part == partly_scanned.end() ? of(*place).is_whole : part->second.overlaps(piece.range);
  });
}

void ScanCoverage::read_ledger(std::uint64_t number, const fs::path& path) {
  const Segment segment(path);
  const Ledger ledger = Ledger::read(segment);
  if (repeats_a_range(ledger)) return useless.push_back(path);
  std::size_t wanted = 0;
  for (const Piece& piece : ledger.pieces) {
    const auto place = inputs.place_of(piece.input);
    if (!place) continue;
    ++wanted;
    InputTotals totals = of(*place);
    totals.statements += piece.statements;
    totals.rejected += piece.rejected;
    totals.stored_bytes += piece.stored_bytes;
    if (*place < inputs.size()) {
      statements += piece.statements;
      rejected += piece.rejected;
    }
    if (!totals.is_whole) partly_scanned[*place].add(piece);
    settle(*place, totals);
  }
  for (const InputEnd& end : ledger.ends) {
    const auto place = inputs.place_of(end.input);
    if (!place) continue;
    ++wanted;
    const InputTotals totals = of(*place);
    if (!totals.is_whole) partly_scanned[*place].end = end;
    settle(*place, totals);
  }
  if (wanted == 0) {
    useless.push_back(path);
    return;
  }
  segments.push_back({number, segment.file.checksum()});
  if (wanted < ledger.size()) mixed.push_back(number);
}

// An input leaves memory as soon as it is whole, as most are within one segment.
void ScanCoverage::settle(std::size_t place, InputTotals totals) {
  const auto part = partly_scanned.find(place);
  if (part != partly_scanned.end() && part->second.is_whole()) {
    mark_whole(totals, part->second.end.value().facts);
    partly_scanned.erase(part);
  }
  totals_.set(place, totals);
}

void ScanCoverage::mark_whole(InputTotals& totals, const InputFacts& facts) {
  ByteBuffer record;
  encode_facts(facts, record);
  totals.is_whole = true;
  totals.content_hash = HashDigits::of(facts.content_hash);
  totals.facts = facts_.size();
  facts_.add_record(record.view());
}

void ScanCoverage::add_up_splits(std::size_t place, const InputTable::SplitInput& file) {
  InputTotals totals;
  std::vector<std::optional<SplitEnd>> ends;
  std::vector<InputFacts> facts;
  for (std::size_t number = 0; number < file.splits.size(); ++number) {
    const InputTotals split = of(file.first_place + number);
    totals.statements += split.statements;
    totals.rejected += split.rejected;
    totals.stored_bytes += split.stored_bytes;
    ends.push_back(end_of_split(file.first_place + number));
    if (split.is_whole) facts.push_back(facts_of(file.first_place + number));
  }
  if ((split_reviews[place] = SplitReview::of(file.splits, ends)).holds) {
    mark_whole(totals, join_facts(facts));
    statements += totals.statements;
    rejected += totals.rejected;
  }
  totals_.set(place, totals);
}

std::optional<SplitEnd> ScanCoverage::end_of_split(std::size_t place) const {
  if (of(place).is_whole) return facts_of(place).split;
  const auto part = partly_scanned.find(place);
  if (part == partly_scanned.end()) return std::nullopt;
  const std::optional<InputEnd>& end = part->second.end;
  const bool failed = end && end->facts.split && end->facts.split->kind == SplitEnd::Kind::kFailed;
  return failed ? end->facts.split : std::nullopt;
}

bool ScanCoverage::is_all_read() const {
  for (std::size_t place = 0; place < inputs.size(); ++place) {
    if (!of(place).is_whole) return false;
  }
  return true;
}

InputFacts ScanCoverage::facts_of(std::size_t place) const {
  const std::string record = facts_.record(of(place).facts);
  ByteReader fields(record);
  return decode_facts(fields);
}

CatalogEntry ScanCoverage::entry_of(std::size_t place) const {
  CatalogEntry entry = inputs.state(place).now;
  if (const InputTotals totals = of(place); totals.is_whole) {
    entry.content_hash = totals.content_hash;
  }
  return entry;
}

}  // namespace kognac::scan
