#include "driver/generations/history.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <utility>

#include "result/files.hpp"
#include "storage/files/commit.hpp"
#include "storage/hash.hpp"

namespace kognac::driver {
namespace {

using nlohmann::json;

json record_to_json(std::uint64_t number, const GenerationRecord& record) {
  json files = json::object();
  for (const auto& [name, digest] : record.files) {
    files[name] = {{"bytes", digest.bytes},
                   {"checksum", digest.checksum},
                   {"block_bytes", digest.block_bytes}};
  }
  return {{"generation", number},
          {"numbered_in", record.numbered_in},
          {"replaces", record.replaces},
          {"stable", record.stable},
          {"terms", record.terms},
          {"longest_term", record.longest_term},
          {"original_terms", record.original_terms},
          {"made_from", record.made_from},
          {"files", files}};
}

GenerationRecord record_from_json(const json& item) {
  GenerationRecord record{
      item.at("numbered_in"),  item.at("replaces"),       item.at("stable"),   item.at("terms"),
      item.at("longest_term"), item.at("original_terms"), item.at("made_from")};
  for (const auto& [name, digest] : item.at("files").items()) {
    record.files[name] = {digest.at("bytes"), digest.at("checksum"),
                          digest.value("block_bytes", 0U)};
  }
  return record;
}

}  // namespace

GenerationRecord GenerationRecord::of(const Manifest& manifest) {
  GenerationRecord record{
      manifest.numbered_in,     manifest.replaces,
      manifest.ids == "stable", manifest.terms,
      manifest.longest_term,    kognac::dictionary_in({}, manifest).original_terms,
      manifest.made_from};
  for (const ResultFile& file : {kTermsFile, kIdsFile, kRanksFile}) {
    const auto listed = manifest.files.find(std::string(file.name));
    if (listed != manifest.files.end()) record.files.insert(*listed);
  }
  return record;
}

History::History(OutputFolder output) : output_(std::move(output)) {
  load();
  const std::uint64_t last_recorded = last();
  add_unrecorded_generations();
  settle_current(last_recorded);
}

void History::load() {
  if (!fs::exists(record_path())) return;
  try {
    const json root = json::parse(read_file(record_path()));
    const json& history = root.at("history");
    if (root.at("checksum") == fingerprint_of(history.dump())) {
      for (const json& item : history.at("generations")) {
        generations_[item.at("generation")] = record_from_json(item);
      }
      current_ = history.at("current");
      return;
    }
  } catch (const json::exception&) {
    generations_.clear();
  }
  unsaved_ = true;
  findings_.push_back(
      fmt::format("{} is damaged; it is made again from the generations", record_path().native()));
}

void History::add_unrecorded_generations() {
  const auto unseen = output_.unseen();
  for (const std::uint64_t number : output_.numbers()) {
    if (generations_.contains(number) || number == unseen) continue;
    try {
      if (const auto manifest = output_.own_manifest(number))
        add(number, GenerationRecord::of(*manifest));
    } catch (const Error&) {
      // Only a later generation can have IDs that the current one lacks.
      if (number >= output_.current().value_or(0)) throw;
    }
  }
  for (const std::uint64_t number : output_.saved_dictionaries()) {
    if (generations_.contains(number)) continue;
    try {
      add(number, GenerationRecord::of(read_manifest(output_.saved_dictionary_of(number))));
    } catch (const DamagedFile&) {
      // A run died before it had linked the manifest; the generation itself was whole then.
    }
  }
}

void History::settle_current(std::uint64_t last_recorded) {
  if (const auto linked = output_.current()) {
    const auto change =
        *linked <= last_recorded ? change_of_numbering(current_, *linked) : std::nullopt;
    if (change)
      findings_.push_back(
          fmt::format("{} was switched by hand: {}", output_.current_link().native(), *change));
    return set_current(*linked);
  }
  const bool guessed = last() > last_recorded;
  if (guessed) set_current(last());
  if (current_ == 0) return;
  findings_.push_back(fmt::format(
      "{} was missing; going on from generation {}, {}", output_.current_link().native(), current_,
      guessed ? "the newest. If that one had been rolled back, roll it back again"
              : "which was current"));
}

const GenerationRecord* History::find(std::uint64_t generation) const {
  const auto found = generations_.find(generation);
  return found == generations_.end() ? nullptr : &found->second;
}

std::optional<std::uint64_t> History::current() const {
  return current_ == 0 ? std::nullopt : std::optional(current_);
}

std::uint64_t History::last() const {
  return std::max(current_, generations_.empty() ? 0 : generations_.rbegin()->first);
}

std::uint64_t History::next_number() const {
  std::uint64_t number = last() + 1;
  while (output_.holds(number)) ++number;
  return number;
}

std::uint64_t History::latest_in_numbering_of(std::uint64_t generation) const {
  const GenerationRecord* own = find(generation);
  std::uint64_t latest = generation;
  for (const auto& [number, record] : generations_) {
    if (own != nullptr && record.numbered_in == own->numbered_in) latest = number;
  }
  return latest;
}

bool History::has_stable_numbering(std::uint64_t generation) const {
  const GenerationRecord* latest = find(latest_in_numbering_of(generation));
  return latest != nullptr && latest->stable;
}

std::optional<std::string> History::change_of_numbering(std::uint64_t from,
                                                        std::uint64_t to) const {
  if (find(from) == nullptr || latest_in_numbering_of(from) == latest_in_numbering_of(to))
    return std::nullopt;
  if (!has_stable_numbering(from) && !has_stable_numbering(to)) return std::nullopt;
  return fmt::format(
      "generation {} has another numbering than generation {}, so IDs that were taken from {} mean "
      "other terms now",
      to, from, from);
}

void History::add(std::uint64_t generation, GenerationRecord record) {
  generations_[generation] = std::move(record);
  unsaved_ = true;
}

void History::set_current(std::uint64_t generation) {
  if (std::exchange(current_, generation) != generation) unsaved_ = true;
}

void History::save() {
  if (current_ != 0 && !output_.current() && output_.holds(current_))
    output_.make_current(current_);
  if (!unsaved_) return;
  json items = json::array();
  for (const auto& [number, record] : generations_) {
    // The end of a stable numbering is never forgotten: a backup of its start may come back.
    const bool ends_numbering = record.stable && latest_in_numbering_of(number) == number;
    if (number >= current_ || ends_numbering || output_.holds(number))
      items.push_back(record_to_json(number, record));
  }
  const json history{{"current", current_}, {"generations", items}};
  const json root{{"checksum", fingerprint_of(history.dump())}, {"history", history}};
  make_folders(output_.numberings());
  commit_file(record_path(), root.dump(2) + "\n");
  unsaved_ = false;
}

}  // namespace kognac::driver
