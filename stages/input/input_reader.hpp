#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "input/source/batch.hpp"
#include "input/source/split.hpp"

namespace kognac {

/// What is known of an input once all of it is read.
struct InputFacts {
  std::string content_hash;  ///< Equals `hash_file_content` of the file.
  std::string format;        ///< For people: "N-Triples, bzip2".
  bool graphs_merged = false;
  std::vector<std::string> skipped_members;  ///< Of an archive; the first hundred.
  std::uint64_t relative_iris = 0;           ///< Uses of IRIs that had no base to resolve them.
  std::uint64_t files_with_relative_iris = 0;
  std::optional<SplitEnd> split;  ///< If only a split was read.
};

/// The facts of a file, from those of all its splits.
InputFacts join_facts(const std::vector<InputFacts>& splits);

/// Turns one input, in any container, charset and syntax, into batches of statements.
///
/// Many workers may call `next` at once. They decompress and parse side by side, but a batch is
/// handed out only once all before it are parsed, so its line numbers and its syntax are final.
/// Damage and limits throw `Failure::kBadData`; bad lines come back as rejects.
class InputReader {
 public:
  /// Leaves out the ranges in `done`, which are sorted, apart, and from an earlier reader of
  /// the same bytes, with neighbours joined. Cheap: the first `next` opens the file.
  ///
  /// With a `split`, it reads only that, and the file's content hash must be known.
  InputReader(const InputFile& input, ReadContext& context, std::vector<InputRange> done = {},
              std::optional<InputSplit> split = {});
  ~InputReader();

  /// Releases `batch` and fills it again; false at the end. If it throws in one worker, it
  /// throws the same in the others.
  bool next(Batch& batch);

  /// Call once, after every `next` under way has returned and one has returned false.
  InputFacts finish();

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace kognac
