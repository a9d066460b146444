#include "scan/split_file.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "storage/hash.hpp"
#include "storage/pages/page_writer.hpp"
#include "storage/pages/serialize.hpp"

namespace kognac::scan {
namespace {

constexpr FileKind kSplitFileKind = "SPLT";
constexpr std::string_view kSplitFilePrefix = "splits-";

std::vector<fs::path> list_split_files(const Job& job) {
  std::vector<fs::path> paths;
  std::error_code absent;
  for (const auto& entry : fs::directory_iterator(job.folder("scan"), absent)) {
    const fs::path name = entry.path().filename();
    if (name.native().starts_with(kSplitFilePrefix) && name.extension() == ".kog") {
      paths.push_back(entry.path());
    }
  }
  return paths;
}

/// Lines only number the rejects, so a wrong count of them can be mended without reading again.
bool was_read_rightly(const InputSplit& split, const SplitEnd& end, const ParserState& truth) {
  const ParserState& assumed = split.before;
  const bool numbered_nodes = end.after.anonymous_nodes != assumed.anonymous_nodes;
  return split.trust != InputSplit::Trust::kCountOnly && assumed.mode == truth.mode &&
         assumed.in_graph == truth.in_graph && assumed.graph_error == truth.graph_error &&
         assumed.declarations == truth.declarations &&
         (!numbered_nodes || assumed.anonymous_nodes == truth.anonymous_nodes);
}

/// Exact if the split was read rightly, and otherwise a good guess.
void advance(ParserState& state, const ParserState& assumed, const ParserState& after) {
  if (after.mode != assumed.mode) state.mode = after.mode;
  state.lines += after.lines - assumed.lines;
  state.anonymous_nodes += after.anonymous_nodes - assumed.anonymous_nodes;
  state.in_graph = after.in_graph;
  state.graph_error = after.graph_error;
  for (const auto& [name, iri] : after.declarations) state.declarations[name] = iri;
  if (state.mode == ReadMode::kEnded) state.mode = assumed.mode;
}

}  // namespace

fs::path SplitFile::path(const Job& job, InputVersion version) {
  return job.folder("scan") / fmt::format("{}{:016x}.kog", kSplitFilePrefix, version);
}

std::map<InputVersion, SplitFile> SplitFile::read_all(const Job& job) {
  std::map<InputVersion, SplitFile> files;
  for (const fs::path& path : list_split_files(job)) {
    try {
      PageCursor pages(PageFile(path, kSplitFileKind), 0);
      SplitFile file;
      std::tie(file.version, file.content_hash) =
          deserialize<std::pair<InputVersion, std::string>>(pages.file().metadata());
      for (std::uint64_t page = 0; page < pages.pages(); ++page) {
        file.splits.push_back(deserialize<InputSplit>(ByteReader(pages.read(page))));
      }
      files[file.version] = std::move(file);
    } catch (const DamagedFile&) {
      continue;
    }
  }
  return files;
}

void SplitFile::remove_all(const Job& job, const std::vector<InputVersion>& kept) {
  for (const fs::path& found : list_split_files(job)) {
    const auto is_its = [&](InputVersion version) { return path(job, version) == found; };
    if (std::ranges::none_of(kept, is_its)) remove_tree(found);
  }
}

void SplitFile::commit(const Job& job) const {
  PageWriter file(path(job, version), kSplitFileKind);
  for (const InputSplit& split : splits) file.add(0, Codec::kLz4, serialize(split));
  file.commit(serialize(std::pair(version, content_hash)));
}

InputVersion SplitFile::version_of(std::size_t split) const {
  return hash64(serialize(splits[split]) + content_hash, version);
}

// The first split that does not hold gets the true state, or loses its cut, so every round gains
// one. The later ones get the best guess, and so two rounds are nearly always enough.
SplitReview SplitReview::of(const std::vector<InputSplit>& splits,
                            const std::vector<std::optional<SplitEnd>>& ends) {
  using enum SplitEnd::Kind;
  SplitReview review;
  ParserState state;
  bool has_guess = true;
  for (std::size_t number = 0; number < splits.size(); ++number) {
    const InputSplit& read = splits[number];
    const std::optional<SplitEnd>& end = ends[number];
    InputSplit& split = review.corrected.emplace_back(read);
    if (!end) {
      review.holds = has_guess = false;
      continue;
    }

    const bool is_right = end->kind != kFailed && was_read_rightly(read, *end, state);
    const bool lacks_statements = number == 0 && split.end && !end->had_statements;
    const bool joins_next = end->kind == kPastCut || lacks_statements;
    const bool joins_rest = end->kind == kTooManyPrefixes;
    const bool is_sound = is_right && !joins_next && !joins_rest;
    if (!is_sound && has_guess) {
      split.before = state;
      split.trust = review.holds ? InputSplit::Trust::kCertain : InputSplit::Trust::kGuess;
    }
    if (joins_next || joins_rest) {
      number = joins_rest ? splits.size() - 1 : number + 1;
      split.end = splits.at(number).end;
    }

    review.holds = review.holds && is_sound;
    review.line_shifts.push_back(state.lines - read.before.lines);
    has_guess = has_guess && end->kind == kAtCut && !joins_next;
    if (has_guess) advance(state, read.before, end->after);
  }
  return review;
}

}  // namespace kognac::scan
