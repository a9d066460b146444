#include "scan/coverage.hpp"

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
  if (ranges.empty()) return end->position == 0;
  return ranges.begin()->first == 0 && ranges.begin()->second.end == end->position;
}

ScanCoverage::ScanCoverage(const Job& job, const InputTable& table)
    : inputs(table), totals_(job.work), facts_(job.work) {
  for (const auto& [number, path] : list_segment_files(job)) {
    try {
      read_ledger(number, path);
    } catch (const DamagedFile&) {
      useless.push_back(path);
    }
  }
}

void ScanCoverage::read_ledger(std::uint64_t number, const fs::path& path) {
  const Segment segment(path);
  const Ledger ledger = Ledger::read(segment);
  std::size_t wanted = 0;
  for (const Piece& piece : ledger.pieces) {
    const auto place = inputs.place_of(piece.input);
    if (!place) continue;
    ++wanted;
    InputTotals totals = of(*place);
    totals.statements += piece.statements;
    totals.rejected += piece.rejected;
    totals.stored_bytes += piece.stored_bytes;
    statements += piece.statements;
    rejected += piece.rejected;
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
    const InputFacts& facts = part->second.end.value().facts;
    ByteBuffer record;
    encode_facts(facts, record);
    totals.is_whole = true;
    totals.content_hash = HashDigits::of(facts.content_hash);
    totals.facts = facts_.size();
    facts_.add_record(record.view());
    partly_scanned.erase(part);
  }
  totals_.set(place, totals);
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
