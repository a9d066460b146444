#include "input/rdfxml/document.hpp"

#include <algorithm>

namespace kognac {
namespace {

constexpr std::size_t kUsualToken = 64 * kKiB;
constexpr std::size_t kParserMemory = 8 * kUsualToken;
constexpr std::size_t kLeastTableStep = 128 * kKiB;
constexpr std::size_t kShownOfPiece = kKiB;

std::size_t joined_size(const TermPieces& term) {
  std::size_t size = 0;
  for (const std::string_view piece : term) size += piece.size();
  return size;
}

std::string_view join_into(TermBuffer& buffer, const TermPieces& term) {
  const char* start = buffer.next();
  for (const std::string_view piece : term) buffer.append(piece);
  return {start, buffer.next()};
}

}  // namespace

std::string shown_statement(const StatementPieces& statement) {
  std::string text;
  for (const TermPieces& term : statement) {
    for (const std::string_view piece : term) {
      text += start_of(piece, kShownOfPiece);
      if (piece.size() > kShownOfPiece) text += "[cut]";
    }
    text += ' ';
  }
  return text + '.';
}

DocumentSink::DocumentSink(const Document& document, Order order, std::function<Order()> next_order)
    : document_(document),
      order_(order),
      next_order_(std::move(next_order)),
      token_room_(kUsualToken) {
  leases_.push_back(
      document.bytes.account().take(kParserMemory, "parsing " + document.source.shown));
}

Batch* DocumentSink::admit(std::size_t size) {
  const std::uint64_t item = items_++;
  while (item >= order_.first) {
    Batch& batch = *order_.batch;
    if (item == order_.first) return &batch;
    const Batch::Storage& storage = batch.storage();
    const bool fits = !is_full(batch) && !storage.enlarged() && size <= storage.terms.room();
    if (fits && item - order_.first < order_.most) return &batch;
    order_ = next_order_();
  }
  return nullptr;
}

void DocumentSink::add(const StatementPieces& statement, TextPosition at) {
  std::size_t size = 0;
  for (const TermPieces& term : statement) {
    const std::size_t term_size = joined_size(term);
    if (term_size > document_.source.longest_term) document_.source.refuse_long_term(at);
    size += term_size;
  }
  Batch* batch = admit(size);
  if (batch == nullptr) return;
  TermBuffer& buffer = batch->storage().terms;
  if (size > buffer.room())
    batch->storage().enlarge(document_.shared, document_.bytes.account(), 0);
  if (size > buffer.room()) document_.source.refuse_long_statement(at);
  batch->statements.push_back({join_into(buffer, statement[0]), join_into(buffer, statement[1]),
                               join_into(buffer, statement[2])});
}

void DocumentSink::reject(std::string_view reason, TextPosition at, std::string_view text) {
  if (Batch* batch = admit(0)) {
    add_reject(*batch, {document_.source.name, at.line, at.column, std::string(reason)}, text);
  }
}

void DocumentSink::hold_tables(std::size_t bytes) {
  if (bytes <= table_room_) return;
  const std::size_t more = std::max({bytes - table_room_, table_room_ / 8, kLeastTableStep});
  const std::string purpose = "the names that " + document_.source.shown + " declares";
  leases_.push_back(document_.bytes.account().take(more, purpose));
  table_room_ += more;
}

void DocumentSink::hold_long_token(std::size_t bytes, TextPosition at) {
  // With some slack for the markup around a term, whose exact size `add` checks.
  const std::size_t most = document_.source.longest_term + kUsualToken;
  if (bytes > most) document_.source.refuse_long_term(at);
  // An enlarged batch holds the second gate, and must be gone before we wait at the first.
  if (order_.batch->storage().enlarged()) order_ = next_order_();
  long_tokens_ = document_.shared.long_lines.reading.enter(document_.bytes.account());
  token_room_ = most;
  table_room_ += document_.source.longest_term / 2;  // What the tokens leave of this memory.
}

}  // namespace kognac
