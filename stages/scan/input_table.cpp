#include "scan/input_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <random>

#include "input/streams/content_hash.hpp"
#include "storage/hash.hpp"
#include "storage/parallel.hpp"

namespace kognac::scan {
namespace {

/// Set in the version of an archive that is listed before it is read.
constexpr InputVersion kListedFirst = 1;

/// Rises whenever the same text may give other statements, rejects or positions than it did.
constexpr std::uint64_t kScanRevision = 3;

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
  if (!input.scope.empty() || !input.exclude.empty()) settings.put_string(input.scope);
  for (const std::string& glob : input.exclude) settings.put_string(glob);
  return hash64(settings.view());
}

InputVersion version_of(const CatalogEntry& entry) {
  ByteBuffer signature;
  signature.put_fixed(entry.signature);
  return hash64(signature.view(), entry.settings) & ~kListedFirst;
}

InputVersion random_version() {
  std::random_device random;
  return (InputVersion{random()} << 32U | random()) & ~kListedFirst;
}

}  // namespace

InputTable::InputTable(const Job& job)
    : job_(job),
      checkpoints_(checkpoint_folder(job)),
      states_(job.work),
      places_(job.work, job.inputs.size()),
      next_place_(job.inputs.size()) {
  std::size_t next = 0;
  read_catalog(job, [&](std::string_view name, const CatalogEntry& entry) {
    for (int order = 0; next < size() && (order = job.inputs[next].name.compare(name)) <= 0;) {
      ++next;
      if (order == 0) return states_.set(next - 1, InputState{.last = entry});
    }
    removed.push_back(std::string(name));
  });

  // Files are examined in groups, so that each worker keeps to a few pages of the table.
  const std::size_t group = std::clamp<std::size_t>(size() / 256, 1, 64);
  parallel_for(divide_up(size(), group), job.budget.scan_workers, [&](std::size_t index) {
    const std::size_t end = std::min(size(), (index + 1) * group);
    for (std::size_t place = index * group; place < end; ++place) identify(place);
  });
  for (std::size_t place = 0; place < size(); ++place) {
    const InputState input = state(place);
    places_.set(input.now.version, place + 1);
    if (input.is_stream) streams.push_back(place);
    stored_bytes += input.now.signature.size;
  }
  for (auto& [version, splits] : SplitFile::read_all(job)) {
    if (const auto place = place_of(version)) set_splits(*place, std::move(splits));
  }
}

void InputTable::identify(std::size_t place) {
  const InputFile file = job_.inputs[place];
  InputState input = state(place);
  const CatalogEntry& last = input.last;
  CatalogEntry& now = input.now;
  const std::optional<FileSignature> signature = FileSignature::once_settled(file);
  input.is_stream = !signature;
  now = {hash_of_settings(job_, file), signature.value_or(FileSignature())};
  now.version = signature ? version_of(now) : random_version();
  if (signature && last.settings == now.settings && last.signature.size == signature->size &&
      (last.signature == signature || hash_file_content(file.path) == last.content_hash.text())) {
    now.version = last.version;
    now.content_hash = last.content_hash;
  }
  states_.set(place, input);
}

InputFile InputTable::file(std::size_t place) const {
  const CatalogEntry now = state(place).now;
  const auto split = split_at(place);
  InputFile file = job_.inputs[split ? split->first : place];
  file.reading = {.scratch = job_.budget.scratch_or(job_.work).front(),
                  .checkpoints = fmt::format("{}/{:016x}", checkpoints_, now.version),
                  .content_hash = std::string(now.content_hash.text()),
                  .list_first = (now.version & kListedFirst) != 0};
  return file;
}

std::optional<std::size_t> InputTable::place_of(InputVersion version) const {
  const std::uint64_t found = places_.get(version);
  if (found == 0) return std::nullopt;
  return found - 1;
}

void InputTable::start_over(std::size_t place, bool list_first) {
  InputState input = state(place);
  CatalogEntry& now = input.now;
  places_.set(now.version, 0);
  if (!list_first) {
    const InputFile file = job_.inputs[place];
    now.signature = FileSignature::once_settled(file).value_or(now.signature);
    now.content_hash = HashDigits::of(hash_file_content(file.path));
  }
  now.version = version_of(now) | (list_first ? kListedFirst : now.version & kListedFirst);
  places_.set(now.version, place + 1);
  states_.set(place, input);
}

void InputTable::set_splits(std::size_t place, SplitFile splits) {
  SplitInput& input = split_files_[place];
  places_.set(splits.version, 0);
  for (std::size_t old = 0; old < input.splits.size(); ++old) places_.set(input.version_of(old), 0);
  input = {std::move(splits), next_place_};
  file_by_first_place_[next_place_] = place;

  InputState of_split = state(place);
  of_split.now.content_hash = HashDigits::of(input.content_hash);
  for (std::size_t number = 0; number < input.splits.size(); ++number, ++next_place_) {
    of_split.now.version = input.version_of(number);
    states_.set(next_place_, of_split);
    places_.set(of_split.now.version, next_place_ + 1);
  }
}

std::optional<std::pair<std::size_t, std::size_t>> InputTable::split_at(std::size_t place) const {
  if (place < size()) return std::nullopt;
  const auto [first_place, file] = *std::prev(file_by_first_place_.upper_bound(place));
  return std::pair(file, place - first_place);
}

}  // namespace kognac::scan
