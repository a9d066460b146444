#include "input/source/batch_storage.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "input/rdf/stop_index.hpp"
#include "input/rdf/unicode.hpp"

namespace kognac {
namespace {
constexpr std::size_t kLeastBatchRoom = 128 * kKiB;
constexpr std::size_t kMostBesideLongTerms = 16;
constexpr std::size_t kLongestRejectText = 4 * kKiB;
}  // namespace

ReadContext::ReadContext(const ParseSettings& settings, const Budget& budget,
                         std::filesystem::path scratch)
    : shared_(std::make_unique<Shared>(settings, budget, std::move(scratch))) {}

ReadContext::~ReadContext() = default;

Workspace::Workspace(std::size_t text_size, std::size_t terms_size)
    : bytes_(text_size + terms_size + 3 * StopIndex::kMargin),
      index_(StopIndex::words_for(text_size)),
      text_(bytes_.data() + StopIndex::kMargin, text_size),
      terms_(text_.data() + text_size + StopIndex::kMargin, terms_size) {}

void start_batch(Batch& batch, const Budget& budget) {
  batch.release();
  batch.rejects.clear();
  batch.has_only_absolute_iris = false;
  Batch::Storage& storage = batch.storage();
  const std::size_t room = std::max(2 * budget.batch_text, kLeastBatchRoom);
  if (storage.usual.text().size() != room) storage.usual = Workspace(room, room);
  storage.terms = TermBuffer(storage.usual.terms());
  storage.most_statements = 2 * budget.batch_text / sizeof(Statement) + 1;
  storage.most_reject_bytes = budget.batch_text / 2 + 1;
  storage.reject_bytes = 0;
}

double fullness(Batch& batch) {
  const Batch::Storage& storage = batch.storage();
  const auto share = [](std::size_t part, std::size_t whole) {
    return static_cast<double>(part) / static_cast<double>(whole);
  };
  return std::max({share(batch.statements.size(), storage.most_statements),
                   share(storage.reject_bytes, storage.most_reject_bytes),
                   1 - share(storage.terms.room(), storage.workspace().terms().size())});
}

void Batch::Storage::enlarge(ReadContext::Shared& shared, DecoderPool::Account& input,
                             std::size_t text_size) {
  if (text_size != 0) reading_guard = shared.long_lines.reading.enter(input);
  terms_guard = shared.long_lines.terms.enter(input);
  large = Workspace(text_size, LongLineMemory::term_room(shared.budget.longest_term));
  terms = TermBuffer(large.terms());
  most_statements = std::min(most_statements, kMostBesideLongTerms);
}

Batch::Batch() : storage_(std::make_unique<Storage>()) {}

Batch::~Batch() = default;

void Batch::release() {
  statements.clear();
  storage_->large = Workspace();
  storage_->terms_guard.reset();
  storage_->reading_guard.reset();
}

void add_reject(Batch& batch, Reject reject, std::string_view text) {
  reject.text = start_of(text, kLongestRejectText);
  const std::size_t kept = reject.text.size();
  if (kept < text.size()) {
    reject.text += fmt::format(" [cut: {} more bytes]", format_count(text.size() - kept));
  }
  batch.storage().reject_bytes +=
      2 * sizeof reject + reject.member.size() + reject.reason.size() + reject.text.size();
  batch.rejects.push_back(std::move(reject));
}

void add_reject(Batch& batch, const Source& source, TextPosition at, ParseError error,
                std::string_view text) {
  add_reject(batch, {source.name, at.line, at.column, std::string(describe(error))}, text);
}

}  // namespace kognac
