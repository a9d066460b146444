#include "reading.hpp"

#include <fmt/core.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <mutex>

#include "input/rdf/blank_nodes.hpp"
#include "input/streams/content_hash.hpp"
#include "kognac/error.hpp"
#include "storage/parallel.hpp"
#include "support/files.hpp"

namespace kognac::testing {
namespace {

Piece piece_of(const Batch& batch) {
  Piece piece{batch.range};
  for (const auto& [subject, predicate, object] : batch.statements) {
    piece.statements.append(subject).append(" ").append(predicate).append(" ").append(object) +=
        " .\n";
  }
  for (const Reject& reject : batch.rejects) {
    piece.rejects +=
        fmt::format("{}:{}:{} {}\n", reject.member, reject.line, reject.column, reject.reason);
  }
  return piece;
}

void shorten_made_up_labels(std::string& text, const std::string& file) {
  const BlankScope scope(file, "", true);
  const std::string_view prefix = scope.made_up_prefix();
  for (auto at = text.find(prefix); at != std::string::npos; at = text.find(prefix, at)) {
    text.replace(at, prefix.size(), "_:new");
  }
}

}  // namespace

Reading read_bytes(std::string_view bytes, const HowToRead& how) {
  const TempFolder folder;
  const InputFile input{folder.write("stored", bytes), how.name, how.syntax, how.base, how.charset};
  Budget budget = Budget::divide(128 * kMiB, how.threads);
  budget.batch_text = how.batch_text;
  budget.longest_term = how.longest_term;
  ReadContext context({.strict = how.strict, .shared_blank_nodes = how.shared_blank_nodes}, budget);
  InputReader reader(input, context, how.done);

  Reading reading;
  std::mutex mutex;
  try {
    parallel_for(how.threads, how.threads, [&](std::size_t) {
      for (Batch batch; reader.next(batch);) {
        Piece piece = piece_of(batch);
        const std::lock_guard lock(mutex);
        reading.pieces.push_back(std::move(piece));
        for (const Reject& reject : batch.rejects) reading.reject_texts.push_back(reject.text);
      }
    });
    reading.facts = reader.finish();
    EXPECT_EQ(reading.facts.content_hash, hash_file_content(input.path));
  } catch (const Error& error) {
    reading.error = fmt::format("{} {}", static_cast<int>(error.failure()), error.what());
  }
  std::ranges::sort(reading.pieces, {}, [](const Piece& piece) { return piece.range.begin; });
  for (const Piece& piece : reading.pieces) {
    reading.statements += piece.statements;
    reading.rejects += piece.rejects;
  }
  shorten_made_up_labels(reading.statements, how.name);
  return reading;
}

std::string repeat(std::string_view text, std::size_t times) {
  std::string all;
  for (; times > 0; --times) all += text;
  return all;
}

}  // namespace kognac::testing
