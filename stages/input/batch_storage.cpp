#include "input/batch_storage.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "input/rdf/stop_index.hpp"
#include "input/rdf/unicode.hpp"

namespace kognac {
namespace {
constexpr std::size_t kLeastBatchRoom = 128 * kKiB;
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

void Batch::Storage::prepare(const Budget& budget) {
  const std::size_t room = std::max(2 * budget.batch_text, kLeastBatchRoom);
  if (usual.text().size() != room) usual = Workspace(room, room);
  terms = TermBuffer(usual.terms());
  most_statements = 2 * budget.batch_text / sizeof(Statement) + 1;
  most_reject_bytes = budget.batch_text / 2 + 1;
  reject_bytes = 0;
}

void Batch::Storage::enlarge(ReadContext::Shared& shared, DecoderPool::Account& input,
                             std::size_t text_size) {
  if (text_size != 0) reading_pass = shared.long_lines.reading.enter(input);
  terms_pass = shared.long_lines.terms.enter(input);
  large = Workspace(text_size, LongLineMemory::term_room(shared.budget.longest_term));
  terms = TermBuffer(large.terms());
}

Batch::Batch() : storage_(std::make_unique<Storage>()) {}

Batch::~Batch() = default;

void Batch::release() {
  statements.clear();
  storage_->large = Workspace();
  storage_->terms_pass.reset();
  storage_->reading_pass.reset();
}

void add_reject(Batch& batch, Reject reject, std::string_view text) {
  std::size_t kept = std::min(text.size(), kLongestRejectText);
  for (int i = 0; i < 3 && kept < text.size() && is_utf8_continuation(text[kept]); ++i) --kept;
  reject.text = text.substr(0, kept);
  if (kept < text.size()) {
    reject.text += fmt::format(" [cut: {} more bytes]", format_count(text.size() - kept));
  }
  batch.storage().reject_bytes +=
      2 * sizeof reject + reject.member.size() + reject.reason.size() + reject.text.size();
  batch.rejects.push_back(std::move(reject));
}

}  // namespace kognac
