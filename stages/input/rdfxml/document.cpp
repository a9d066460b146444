#include "input/rdfxml/document.hpp"

#include <algorithm>

namespace kognac {
namespace {

constexpr std::size_t kUsualToken = 64 * kKiB;
constexpr std::size_t kParserMemory = 8 * kUsualToken;
constexpr std::size_t kLeastTableStep = 128 * kKiB;
constexpr std::size_t kShownOfTerm = kKiB;

std::string_view copy_into(TermBuffer& buffer, std::string_view term) {
  const char* start = buffer.next();
  buffer.append(term);
  return {start, term.size()};
}

}  // namespace

std::string shown_statement(const Statement& statement) {
  std::string text;
  for (const std::string_view term : {statement.subject, statement.predicate, statement.object}) {
    text.append(start_of(term, kShownOfTerm)).append(term.size() > kShownOfTerm ? "[cut] " : " ");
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

void DocumentSink::add(const Statement& statement, TextPosition at) {
  const auto& [subject, predicate, object] = statement;
  if (std::max({subject.size(), predicate.size(), object.size()}) > document_.source.longest_term)
    document_.source.refuse_long_term(at);
  const std::size_t size = subject.size() + predicate.size() + object.size();
  Batch* batch = admit(size);
  if (batch == nullptr) return;
  TermBuffer& buffer = batch->storage().terms;
  if (size > buffer.room())
    batch->storage().enlarge(document_.shared, document_.bytes.account(), 0);
  if (size > buffer.room()) document_.source.refuse_long_statement(at);
  batch->statements.push_back(
      {copy_into(buffer, subject), copy_into(buffer, predicate), copy_into(buffer, object)});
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
  DecoderPool::Account& account = document_.bytes.account();
  try {
    leases_.push_back(account.take(more, purpose));
  } catch (const DecodersTooSmall&) {
    // Ask for what the rest may need too, so that the advice on memory works at once.
    account.take(likely_growth() * (table_room_ + more), purpose);
    throw;
  }
  table_room_ += more;
}

/// How many times its present size a table may reach, if the rest of the file is like its start.
std::size_t DocumentSink::likely_growth() const {
  constexpr std::size_t kMostGrowth = 16;  // Most files bring few new names after their start.
  const File* file = document_.bytes.plain_file();
  if (file == nullptr) return kMostGrowth;
  return std::min<std::size_t>(file->size() / (document_.text.offset() + 1) + 2, kMostGrowth);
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
