#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "storage/budget.hpp"
#include "storage/settings.hpp"

namespace kognac {

/// Three canonical terms. At least 64 readable bytes follow each.
struct Statement {
  std::string_view subject;
  std::string_view predicate;
  std::string_view object;
};

/// A line that was set aside.
struct Reject {
  std::string member;  ///< The file within an archive; empty otherwise.
  std::uint64_t line = 0;
  std::uint64_t column = 0;
  std::string reason;  ///< One of a fixed set of sentences, so that rejects can be grouped.
  std::string text;    ///< Raw bytes; a very long line is cut, and says so.
};

/// The stretch of an input that one batch came from. An input's stretches tile it from 0, in
/// positions that depend on its bytes and the parse settings alone.
struct InputRange {
  std::uint64_t begin = 0;
  std::uint64_t end = 0;
  std::string resume;  ///< A few opaque bytes that let a reader go on from `end`.
};

/// What one call of `InputReader::next` gives. A worker keeps one, for every input that it reads.
class Batch {
 public:
  Batch();
  ~Batch();

  /// Ends the life of the statements' text, and lets other workers have the long-line memory.
  void release();

  std::vector<Statement> statements;
  std::vector<Reject> rejects;
  InputRange stretch;
  std::uint64_t stored_bytes = 0;  ///< About how much of the file, as stored, this took.

  struct Storage;
  Storage& storage() { return *storage_; }

 private:
  std::unique_ptr<Storage> storage_;
};

/// What is known of an input once all of it is read.
struct InputFacts {
  std::string content_hash;  ///< Equals `hash_file_content` of the file.
  std::string format;        ///< For people: "N-Triples, bzip2".
  bool graphs_merged = false;
  std::vector<std::string> skipped_members;  ///< Of an archive; the first hundred.
  std::uint64_t relative_iris = 0;           ///< Uses of IRIs that had no base to resolve them.
  std::uint64_t files_with_relative_iris = 0;
};

/// What the readers of one run share: the settings, and the memory for long lines and decoders.
class ReadContext {
 public:
  /// Statements that must wait for the end of a large element go to a nameless file in `scratch`.
  ReadContext(const ParseSettings& settings, const Budget& budget,
              std::filesystem::path scratch = std::filesystem::temp_directory_path());
  ~ReadContext();

  struct Shared;
  Shared& shared() { return *shared_; }

 private:
  std::unique_ptr<Shared> shared_;
};

/// Turns one input, in any container, charset and syntax, into batches of statements.
///
/// Many workers may call `next` at once. They decompress and parse side by side, but a batch is
/// handed out only once all before it are parsed, so its line numbers and its syntax are final.
/// Damage and limits throw `Failure::kBadData`; bad lines come back as rejects.
class InputReader {
 public:
  /// Leaves out the stretches in `done`, which are sorted, apart, and from an earlier reader of
  /// the same bytes, with neighbours joined. Cheap: the first `next` opens the file.
  InputReader(const InputFile& input, ReadContext& context, std::vector<InputRange> done = {});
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
