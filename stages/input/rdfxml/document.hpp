#pragma once

#include <cstdint>
#include <functional>
#include <string_view>
#include <vector>

#include "input/compression/input_bytes.hpp"
#include "input/source/batch_storage.hpp"
#include "input/source/source.hpp"
#include "input/source/source_text.hpp"

namespace kognac {

/// Text in a syntax whose statements are not lines, so that one parser reads it from end to end.
struct Document {
  const Source& source;
  SourceText& text;
  InputBytes& bytes;
  ReadContext::Shared& shared;
};

/// The text of a reject: the statement as N-Triples, with long terms cut.
std::string shown_statement(const Statement& statement);

/// Where a document's parser puts what it reads, and gets its memory.
class DocumentSink {
 public:
  /// A batch to fill: with the items from `first` on, and `most` of them at most.
  struct Order {
    Batch* batch = nullptr;
    std::uint64_t first = 0;
    std::uint64_t most = 0;
  };

  /// `next_order` hands over the batch of the order before, and waits for another.
  DocumentSink(const Document& document, Order order, std::function<Order()> next_order);

  // Each adds one item.
  void add(const Statement& statement, TextPosition at);
  void reject(std::string_view reason, TextPosition at, std::string_view text);
  void reject(ParseError error, TextPosition at, std::string_view text) {
    reject(describe(error), at, text);
  }

  /// Tells that the parser's tables take `bytes` in all. Waits for the memory, or throws.
  void hold_tables(std::size_t bytes);

  /// Tells that the parser is about to hold `bytes` of one token, and a few copies of them. Waits
  /// for the memory, which then stays the document's, or throws.
  void hold_token(std::size_t bytes, TextPosition at) {
    if (bytes > token_room_) hold_long_token(bytes, at);
  }

 private:
  /// Counts an item whose terms take `size` bytes; returns its batch, or null if it is not wanted.
  Batch* admit(std::size_t size);
  std::size_t likely_growth() const;
  void hold_long_token(std::size_t bytes, TextPosition at);

  const Document& document_;
  Order order_;
  std::function<Order()> next_order_;
  std::uint64_t items_ = 0;

  std::vector<DecoderPool::Lease> leases_;
  std::size_t table_room_ = 0;
  std::size_t token_room_;
  LongLineMemory::Mutex::Guard long_tokens_;
};

}  // namespace kognac
