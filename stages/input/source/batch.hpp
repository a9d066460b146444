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

/// The range of an input that one batch came from. An input's ranges tile it from 0, in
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
  InputRange range;
  std::uint64_t stored_bytes = 0;       ///< About how much of the file, as stored, this took.
  bool has_only_absolute_iris = false;  ///< False also where the parser did not look.

  struct Storage;
  Storage& storage() { return *storage_; }

 private:
  std::unique_ptr<Storage> storage_;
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

}  // namespace kognac
