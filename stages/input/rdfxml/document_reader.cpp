#include "input/rdfxml/document_reader.hpp"

#include "input/rdfxml/rdfxml_parser.hpp"
#include "storage/parallel.hpp"

namespace kognac {

namespace {

constexpr std::size_t kSmallDocument = 16 * kKiB;

}  // namespace

DocumentReader::~DocumentReader() {
  {
    const std::lock_guard lock(mutex_);
    abandoned_ = true;
  }
  changed_.notify_all();
  if (parser_.joinable()) parser_.join();
}

bool DocumentReader::read_alone(Batch& batch, std::uint64_t most) {
  const DocumentRead read = fill(batch, point_.items, most);
  point_.items += read.items;
  point_.note_shape(Shape::kRdf);  // Any other root element is refused.
  if (read.items > 0) point_.saw(Syntax::kRdfXml);
  if (read.ended) point_.mode = ReadMode::kEnded;
  return false;
}

DocumentRead DocumentReader::fill(Batch& batch, std::uint64_t first, std::uint64_t most) {
  batch.statements.reserve(batch.storage().most_statements);
  if (!parser_.joinable()) {
    if (const auto whole = read_if_small({&batch, first, most})) return *whole;
  }
  std::unique_lock lock(mutex_);
  order_ = {&batch, first, most};
  if (!parser_.joinable()) parser_ = std::thread(&DocumentReader::parse, this);
  changed_.notify_all();
  const auto delivered = [this] { return !order_; };
  try {
    while (!changed_.wait_for(lock, std::chrono::milliseconds(50), delivered)) throw_if_cancelled();
  } catch (...) {
    abandoned_ = true;
    changed_.wait(lock, delivered);  // The parser has the batch until then.
    throw;
  }
  if (error_) std::rethrow_exception(error_);
  read_.items = batch.statements.size() + batch.rejects.size();
  return read_;
}

/// A thread would cost more than a small document does. Undoes all if one batch is not enough.
std::optional<DocumentRead> DocumentReader::read_if_small(const DocumentSink::Order& order) {
  struct NeedsMoreBatches : std::exception {};
  SourceText& text = document_.text;
  const std::uint64_t start = text.offset();
  std::string head(kSmallDocument, '\0');
  head.resize(text.read(head));
  text.unread(head);
  if (head.size() == kSmallDocument) return std::nullopt;

  Batch& batch = *order.batch;
  try {
    DocumentSink sink(document_, order, []() -> DocumentSink::Order { throw NeedsMoreBatches(); });
    parse_rdfxml(document_, sink);
    return DocumentRead{batch.statements.size() + batch.rejects.size(), true};
  } catch (const NeedsMoreBatches&) {
    text.unread(head.substr(0, text.offset() - start));
    start_batch(batch, document_.shared.budget);
    return std::nullopt;
  }
}

void DocumentReader::parse() {
  const CancellationScope scope(abandoned_);
  try {
    DocumentSink sink(document_, await_order(), [&] {
      deliver(false);
      return await_order();
    });
    parse_rdfxml(document_, sink);
  } catch (...) {
    error_ = std::current_exception();
  }
  deliver(true);
}

DocumentSink::Order DocumentReader::await_order() {
  std::unique_lock lock(mutex_);
  changed_.wait(lock, [this] { return order_ || abandoned_; });
  throw_if_cancelled();
  return *order_;
}

void DocumentReader::deliver(bool ended) {
  {
    const std::lock_guard lock(mutex_);
    read_ = {.ended = ended};
    order_.reset();
  }
  changed_.notify_all();
}

}  // namespace kognac
