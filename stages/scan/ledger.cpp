#include "scan/ledger.hpp"

#include "storage/pages/serialize.hpp"

namespace kognac::scan {
namespace {
constexpr std::uint64_t kGraphsMerged = 1;
constexpr std::uint64_t kRelativeIris = 2;
constexpr std::uint64_t kOfSplit = 4;
}  // namespace

void encode_facts(const InputFacts& facts, ByteBuffer& page) {
  const bool has_relative_iris = facts.relative_iris > 0;
  page.put_varint((facts.graphs_merged ? kGraphsMerged : 0) |
                  (has_relative_iris ? kRelativeIris : 0) | (facts.split ? kOfSplit : 0));
  if (facts.split) put_value(page, *facts.split);
  if (has_relative_iris) page.put_varints({facts.relative_iris, facts.files_with_relative_iris});
  page.put_string(facts.content_hash);
  page.put_string(facts.format);
  page.put_varint(facts.skipped_members.size());
  for (const std::string& member : facts.skipped_members) page.put_string(member);
}

InputFacts decode_facts(ByteReader& page) {
  InputFacts facts;
  const std::uint64_t flags = page.varint();
  if ((flags & kOfSplit) != 0) get_value(page, facts.split.emplace());
  facts.graphs_merged = (flags & kGraphsMerged) != 0;
  if ((flags & kRelativeIris) != 0)
    page.varints(facts.relative_iris, facts.files_with_relative_iris);
  facts.content_hash = page.string();
  facts.format = page.string();
  for (std::uint64_t left = page.varint(); left > 0; --left) {
    facts.skipped_members.emplace_back(page.string());
  }
  return facts;
}

void Ledger::add(const Piece& piece) {
  if (pieces.empty() || pieces.back().input != piece.input ||
      pieces.back().range.end != piece.range.begin) {
    pieces.push_back(piece);
    return;
  }
  Piece& last = pieces.back();
  last.range.end = piece.range.end;
  last.range.resume = piece.range.resume;
  last.statements += piece.statements;
  last.rejected += piece.rejected;
  last.stored_bytes += piece.stored_bytes;
}

ByteBuffer Ledger::encode() const {
  ByteBuffer page;
  page.put_varint(pieces.size());
  for (const Piece& piece : pieces) {
    page.put_varints({piece.input, piece.range.begin, piece.range.end, piece.statements,
                      piece.rejected, piece.stored_bytes});
    page.put_string(piece.range.resume);
  }
  for (const auto& [input, position, facts] : ends) {
    page.put_varints({input, position});
    encode_facts(facts, page);
  }
  return page;
}

Ledger Ledger::read(const Segment& segment) {
  PageCursor cursor(segment.file, kSegmentLedger);
  ByteReader page(cursor.read(0));
  Ledger ledger;
  for (std::uint64_t left = page.varint(); left > 0; --left) {
    Piece& piece = ledger.pieces.emplace_back();
    page.varints(piece.input, piece.range.begin, piece.range.end, piece.statements, piece.rejected,
                 piece.stored_bytes);
    piece.range.resume = page.string();
  }
  while (!page.at_end()) {
    auto& [input, position, facts] = ledger.ends.emplace_back();
    page.varints(input, position);
    facts = decode_facts(page);
  }
  return ledger;
}

}  // namespace kognac::scan
