#pragma once

#include <span>

#include "input/compression/decoder_pool.hpp"
#include "input/rdf/term_buffer.hpp"
#include "input/source/batch.hpp"
#include "input/source/long_line_memory.hpp"
#include "input/source/source.hpp"
#include "storage/mapped_array.hpp"

namespace kognac {

struct ReadContext::Shared {
  Shared(const ParseSettings& parse, const Budget& division, std::filesystem::path folder)
      : settings(parse),
        budget(division),
        scratch(std::move(folder)),
        decoders(division),
        long_lines(decoders) {}

  const ParseSettings settings;
  const Budget budget;
  const std::filesystem::path scratch;
  DecoderPool decoders;
  LongLineMemory long_lines;
};

/// Room for text, its `StopIndex` and rewritten terms, with readable margins.
class Workspace {
 public:
  Workspace() = default;
  Workspace(std::size_t text_size, std::size_t terms_size);

  std::span<char> text() const { return text_; }
  std::span<char> terms() const { return terms_; }
  std::span<std::uint64_t> index() const { return {index_.data(), index_.size()}; }

 private:
  MappedArray<char> bytes_;
  MappedArray<std::uint64_t> index_;
  std::span<char> text_;
  std::span<char> terms_;
};

/// In units of `Budget::batch_text`: text 2, index 1/2, terms 2, statements 2, rejects 1/2. One
/// more is for the text that a stream takes back.
struct Batch::Storage {
  /// Waits for `LongLineMemory`, and gives `text_size` bytes for a line if that is not 0.
  void enlarge(ReadContext::Shared& shared, DecoderPool::Account& input, std::size_t text_size);
  bool enlarged() const { return terms_guard != nullptr; }
  const Workspace& workspace() const { return enlarged() ? large : usual; }

  Workspace usual;
  TermBuffer terms;
  std::size_t most_statements = 0;
  std::size_t most_reject_bytes = 0;
  std::size_t reject_bytes = 0;

  LongLineMemory::Mutex::Guard reading_guard;
  LongLineMemory::Mutex::Guard terms_guard;
  Workspace large;
};

inline bool is_full(Batch& batch) {
  const Batch::Storage& storage = batch.storage();
  return batch.statements.size() >= storage.most_statements ||
         storage.reject_bytes >= storage.most_reject_bytes;
}

/// From 0 to about 1.
double fullness(Batch& batch);

/// Empties `batch`, and sizes its storage if it is new.
void start_batch(Batch& batch, const Budget& budget);

/// Both keep the start of a long `text`.
void add_reject(Batch& batch, Reject reject, std::string_view text);
void add_reject(Batch& batch, const Source& source, TextPosition at, ParseError error,
                std::string_view text);

}  // namespace kognac
