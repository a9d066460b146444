#include "scan/survey.hpp"

#include <algorithm>
#include <charconv>
#include <random>

#include "input/discovery/discovery.hpp"
#include "input/streams/content_hash.hpp"
#include "storage/hash.hpp"
#include "storage/parallel.hpp"

namespace kognac::scan {
namespace {

/// Rises whenever the same text may give other statements, rejects or positions than it did.
constexpr std::uint64_t kScanRevision = 1;

std::uint64_t hash_of_settings(const Job& job, const InputFile& input) {
  ByteBuffer settings = encode_varints({kScanRevision, static_cast<std::uint64_t>(input.syntax),
                                        job.occurrence_weight, job.parse.strict ? 1U : 0U,
                                        job.parse.shared_blank_nodes ? 1U : 0U});
  settings.put_string(input.name);
  settings.put_string(input.base);
  settings.put_string(input.charset);
  const Vocabulary& words = job.encoding.vocabulary;
  for (const auto* predicates : {&words.type, &words.subclass, &words.domain, &words.range}) {
    settings.put_varint(predicates->size());
    for (const std::string& predicate : *predicates) settings.put_string(predicate);
  }
  return hash64(settings.view());
}

}  // namespace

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

void Coverage::add(const Piece& piece) {
  statements += piece.statements;
  rejected += piece.rejected;
  stored_bytes += piece.stored_bytes;
  if (piece.stretch.begin == piece.stretch.end) return;

  InputRange joined = piece.stretch;
  if (const auto after = stretches.extract(joined.end)) {
    joined.end = after.mapped().end;
    joined.resume = after.mapped().resume;
  }
  if (auto before = stretches.lower_bound(joined.begin);
      before != stretches.begin() && (--before)->second.end == joined.begin) {
    joined.begin = before->first;
  }
  stretches[joined.begin] = joined;
}

bool Coverage::is_whole() const {
  if (!end || stretches.size() > 1) return false;
  if (stretches.empty()) return end->position == 0;
  return stretches.begin()->first == 0 && stretches.begin()->second.end == end->position;
}

Survey::Survey(const Job& job, Hashes known)
    : last_catalog(read_catalog(job)), hashes(std::move(known)), job_(job) {
  for (const InputFile& file : job.inputs) inputs.push_back({&file});
  std::ranges::sort(
      inputs, {}, [](const SurveyedInput& input) -> auto& { return input.file->name; });
  parallel_for(inputs.size(), job.budget.scan_workers,
               [this](std::size_t place) { identify(inputs[place]); });
  for (std::size_t place = 0; place < inputs.size(); ++place) {
    places_[inputs[place].now.version] = place;
  }
  refresh();
}

void Survey::identify(SurveyedInput& input) {
  CatalogEntry& now = input.now;
  now.settings = hash_of_settings(job_, *input.file);
  input.is_stream = is_stream(input.file->path);
  if (input.is_stream) {
    std::random_device random;
    now.version = InputVersion{random()} << 32U | random();
    return;
  }
  now.signature = FileSignature::once_settled(*input.file);
  ByteBuffer signature;
  signature.put_fixed(now.signature);
  now.version = hash64(signature.view(), now.settings);

  const auto known = last_catalog.find(input.file->name);
  if (known == last_catalog.end()) return;
  const CatalogEntry& last = known->second;
  if (last.settings != now.settings || last.signature.size != now.signature.size) return;
  if (last.signature == now.signature || hash_of_content(input) == last.content_hash) {
    now.version = last.version;
    now.content_hash = last.content_hash;
  }
}

std::string Survey::hash_of_content(const SurveyedInput& input) {
  std::unique_lock lock(hashes_mutex_);
  if (const auto known = hashes.find(input.now.version); known != hashes.end())
    return known->second;
  lock.unlock();
  std::string hash = hash_file_content(input.file->path);
  lock.lock();
  return hashes[input.now.version] = std::move(hash);
}

void Survey::refresh() {
  for (SurveyedInput& input : inputs) input.coverage = {};
  segments.clear();
  mixed.clear();
  useless.clear();

  for (const auto& [number, path] : list_segment_files(job_)) {
    try {
      read_ledger(number, path);
    } catch (const DamagedFile&) {
      useless.push_back(path);
    }
  }
  for (SurveyedInput& input : inputs) {
    if (input.coverage.is_whole()) input.now.content_hash = input.coverage.end->facts.content_hash;
  }
}

void Survey::read_ledger(std::uint64_t number, const fs::path& path) {
  const Segment segment(path);
  const Ledger ledger = Ledger::read(segment);
  std::size_t wanted = 0;
  for (const Piece& piece : ledger.pieces) {
    if (const auto place = place_of(piece.input)) {
      inputs[*place].coverage.add(piece);
      ++wanted;
    }
  }
  for (const InputEnd& end : ledger.ends) {
    if (const auto place = place_of(end.input)) {
      inputs[*place].coverage.end = end;
      ++wanted;
    }
  }
  if (wanted == 0) {
    useless.push_back(path);
    return;
  }
  segments.push_back({number, segment.file.checksum()});
  if (wanted < ledger.size()) mixed.push_back(number);
}

std::optional<std::size_t> Survey::place_of(InputVersion version) const {
  const auto found = places_.find(version);
  if (found == places_.end()) return std::nullopt;
  return found->second;
}

std::uint64_t Survey::rejected() const {
  std::uint64_t total = 0;
  for (const SurveyedInput& input : inputs) total += input.coverage.rejected;
  return total;
}

std::uint64_t Survey::statements() const {
  std::uint64_t total = 0;
  for (const SurveyedInput& input : inputs) total += input.coverage.statements;
  return total;
}

Catalog Survey::catalog() const {
  Catalog known;
  for (const SurveyedInput& input : inputs) {
    if (!input.now.content_hash.empty()) known[input.file->name] = input.now;
  }
  return known;
}

}  // namespace kognac::scan
