#include "result/diff/patch_writer.hpp"

#include <algorithm>
#include <utility>

#include "storage/units.hpp"

namespace kognac::diff {
namespace {

// Half the memory holds the rows with their requests, and a quarter each result's text.
constexpr std::size_t kBytesPerRow = 256;
constexpr std::size_t kMostRows = std::size_t{1} << 19U;
constexpr std::size_t kBlockBytes = 64 * kKiB;

TermBatch batch_for(const Result& result, std::size_t rows, std::size_t memory) {
  return {result.files(), 3 * rows, memory / 4 + 3 * result.files().manifest.longest_term};
}

}  // namespace

PatchWriter::PatchWriter(const Result& before, const Result& after, const CommonIds& ids,
                         std::size_t memory, std::function<void(std::string_view)> write)
    : ids_(ids),
      write_(std::move(write)),
      rows_(std::clamp<std::size_t>(memory / 2 / kBytesPerRow, 1, kMostRows)),
      old_terms_(batch_for(before, rows_.size(), memory)),
      new_terms_(batch_for(after, rows_.size(), memory)) {}

void PatchWriter::add(Change change, const Triple& triple) {
  rows_[filled_++] = {change, {triple.subject, triple.predicate, triple.object}, {}};
  if (filled_ == rows_.size()) flush();
}

void PatchWriter::flush() {
  const auto with_new_terms = [&](std::size_t first, std::size_t last) {
    old_terms_.process(
        last - first,
        [&](auto begin, auto end) { request_terms(old_terms_, first + begin, first + end); },
        [&](auto begin, auto end) { write_rows(first + begin, first + end); });
  };
  new_terms_.process(
      std::exchange(filled_, 0),
      [&](auto begin, auto end) { request_terms(new_terms_, begin, end); }, with_new_terms);
  write_(text_);
  text_.clear();
}

void PatchWriter::request_terms(TermBatch& batch, std::size_t begin, std::size_t end) {
  for (Row& row : rows_.first(end).subspan(begin)) {
    for (std::size_t place = 0; place < 3; ++place) {
      const std::optional<Id> old_id = ids_.only_in_before(row.ids[place]);
      if (&batch != (old_id ? &old_terms_ : &new_terms_)) continue;
      row.slots[place] = batch.request(old_id.value_or(row.ids[place]));
    }
  }
}

void PatchWriter::write_rows(std::size_t begin, std::size_t end) {
  for (const Row& row : rows_.first(end).subspan(begin)) {
    put(row.change == Change::kAdded ? "A " : "D ");
    for (std::size_t place = 0; place < 3; ++place) {
      const TermBatch& batch = ids_.only_in_before(row.ids[place]) ? old_terms_ : new_terms_;
      put_term(batch.term(row.slots[place]));
      put(" ");
    }
    put(".\n");
  }
}

// RDF Patch has both `_:label` and `<_:label>`. Jena drops the label's first character from the
// former, and so merges blank nodes.
void PatchWriter::put_term(std::string_view term) {
  // Single spaces divide a triple term. Only brackets follow a literal in one.
  while (!term.empty() && !term.starts_with('"')) {
    const std::string_view token = term.substr(0, term.find(' '));
    const bool is_blank = token.starts_with("_:");
    if (is_blank) put("<");
    put(token);
    if (is_blank) put(">");
    if (token.size() == term.size()) return;
    put(" ");
    term.remove_prefix(token.size() + 1);
  }
  put(term);
}

void PatchWriter::put(std::string_view piece) {
  if (text_.size() + piece.size() <= kBlockBytes) {
    text_ += piece;
    return;
  }
  write_(text_);
  write_(piece);
  text_.clear();
}

}  // namespace kognac::diff
