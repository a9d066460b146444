#pragma once

#include <atomic>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <optional>
#include <thread>

#include "input/rdfxml/document.hpp"
#include "input/source/syntax_reader.hpp"

namespace kognac {

struct DocumentRead {
  std::uint64_t items = 0;  ///< Statements and rejects.
  bool ended = false;
};

/// Pulls batches from a library that can only push. The parser has a thread for the sake of its
/// stack: it runs only while a worker waits in `fill`, and writes straight into that one's batch.
class DocumentReader final : public SyntaxReader {
 public:
  explicit DocumentReader(const ReaderContext& context)
      : document_{context.source, context.text, context.text.bytes(), context.shared},
        point_(context.point) {}
  ~DocumentReader() override;

  bool read_alone(Batch& batch, std::uint64_t most) override;
  /// The parser leaves out the items before the resume point.
  void skip_to(const ResumePoint& /*target*/, Batch& /*batch*/) override {}

 private:
  /// Fills an empty batch with at most `most` items, from the one numbered `first` on.
  DocumentRead fill(Batch& batch, std::uint64_t first, std::uint64_t most);
  std::optional<DocumentRead> read_if_small(const DocumentSink::Order& order);
  void parse();
  DocumentSink::Order await_order();
  void deliver(bool ended);

  const Document document_;
  ResumePoint& point_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::optional<DocumentSink::Order> order_;
  DocumentRead read_;
  std::exception_ptr error_;
  std::atomic<bool> abandoned_ = false;
  std::thread parser_;
};

}  // namespace kognac
