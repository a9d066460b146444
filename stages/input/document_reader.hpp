#pragma once

#include <atomic>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <optional>
#include <thread>

#include "input/document.hpp"

namespace kognac {

struct DocumentRead {
  std::uint64_t items = 0;  ///< Statements and rejects.
  bool ended = false;
  Syntax syntax = Syntax::kTurtle;
};

/// Pulls batches from a library that can only push. The parser has a thread for the sake of its
/// stack: it runs only while a worker waits in `fill`, and writes straight into that one's batch.
class DocumentReader {
 public:
  explicit DocumentReader(const Document& document) : document_(document) {}
  ~DocumentReader();

  /// Fills an empty batch with at most `most` items, from the one numbered `first` on.
  DocumentRead fill(Batch& batch, std::uint64_t first, std::uint64_t most);

 private:
  std::optional<DocumentRead> read_if_small(const DocumentSink::Order& order);
  void parse();
  DocumentSink::Order await_order();
  void deliver(Syntax syntax, bool ended);

  const Document document_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::optional<DocumentSink::Order> order_;
  DocumentRead read_;
  std::exception_ptr error_;
  std::atomic<bool> abandoned_ = false;
  std::thread parser_;
};

}  // namespace kognac
