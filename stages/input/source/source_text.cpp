#include "input/source/source_text.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "input/rdf/printable.hpp"
#include "storage/fail.hpp"
#include "storage/parallel.hpp"

namespace kognac {
namespace {

constexpr std::size_t kUsualOverhang = 4 * kKiB;  // Of a claim's last line.

/// A CR at the very end may yet be followed by LF.
bool starts_line(std::string_view text, std::size_t at) {
  return text[at - 1] == '\n' || (text[at - 1] == '\r' && at < text.size() && text[at] != '\n');
}

bool allows_cut(const Cutting& cutting, std::string_view text, std::size_t at) {
  const std::size_t shown = std::min(at, Cutting::kLookbehind);
  return cutting.allows == nullptr || cutting.allows(text.substr(at - shown, shown));
}

std::optional<std::size_t> next_cut(const Cutting& cutting, std::string_view text,
                                    std::size_t from) {
  std::optional<std::size_t> at = next_line_start(text, from);
  while (at && !allows_cut(cutting, text, *at)) at = next_line_start(text, *at + 1);
  return at;
}

/// `begin` if there is none after it.
std::size_t last_cut(const Cutting& cutting, std::string_view text, std::size_t begin) {
  std::size_t at = text.size();
  while (at > begin && !(starts_line(text, at) && allows_cut(cutting, text, at))) --at;
  return at;
}

}  // namespace

std::optional<std::size_t> next_line_start(std::string_view text, std::size_t from) {
  // In pieces, lest a file of CRs be searched to its end for an LF.
  for (std::size_t at = from - 1; at < text.size(); at += kUsualOverhang) {
    const std::string_view piece = text.substr(at, kUsualOverhang);
    const std::size_t feed = piece.find('\n');
    const std::size_t end = std::min(feed, piece.substr(0, feed).find('\r'));
    if (end == std::string_view::npos) continue;
    if (starts_line(text, at + end + 1)) return at + end + 1;
    if (at + end + 2 <= text.size()) return at + end + 2;
  }
  return std::nullopt;
}

SourceText::SourceText(InputBytes& bytes)
    : bytes_(bytes),
      plain_(bytes.plain_file()),
      plain_size_(plain_ != nullptr ? plain_->size() : 0) {}

bool SourceText::at_end() const {
  return plain_ != nullptr ? offset_ >= plain_size_ : drained_ && pending_at_ == pending_.size();
}

SourceText::Claim SourceText::claim(std::span<char> room, Cutting cutting, std::uint64_t limit) {
  limit = std::min(limit, bytes_.watched_offset());
  Claim claim{cutting, offset_, offset_, limit, !std::exchange(has_claims_, true)};
  if (plain_ == nullptr) {
    claim_from_stream(claim, room.first(cutting.size));
    return claim;
  }
  // Claims end with the blocks of the content hash, so that most blocks lie in one.
  constexpr std::size_t kBlock = ContentHash::kBlock;
  const std::uint64_t wanted = offset_ + cutting.size;
  claim.end = offset_ =
      std::min({cutting.size < kBlock ? wanted : wanted / kBlock * kBlock, limit, plain_size_});
  claim.hash_begin = hashed_;
  claim.hash_end = hashed_ = std::max(hashed_, std::min(round_up(claim.end, kBlock), plain_size_));
  return claim;
}

void SourceText::claim_from_stream(Claim& claim, std::span<char> room) {
  const std::string_view text(room.data(), read(room));
  const bool ends = text.size() < room.size();
  room.data()[text.size()] = '\n';
  claim.limit = std::min(claim.limit, bytes_.watched_offset());  // It may have come into view.
  const std::uint64_t most = claim.limit - claim.begin;
  std::size_t size = ends ? text.size() : last_cut(claim.cutting, text, 0);
  if (most < size) size = next_cut(claim.cutting, text, most).value_or(size);
  unread(text.substr(size));
  claim.end = offset_;
  claim.chunk = {
      text.substr(0, size), text.size() - size, claim.begin, ends, size == 0 && !ends, most};
  if (offset_ >= latest_token_) claim.token = bytes_.resume_token(latest_token_ = offset_);
}

void SourceText::load(Claim& claim, std::span<char> room) const {
  if (plain_ == nullptr) return;
  const std::uint64_t origin = claim.begin - std::min(claim.begin, Cutting::kLookbehind);
  const std::size_t claimed = claim.end - origin;
  // A block that reaches out of the claim is hashed on its own, before any of it is parsed.
  constexpr std::size_t kBlock = ContentHash::kBlock;
  const std::uint64_t inner_begin =
      std::clamp(round_up(origin, kBlock), claim.hash_begin, claim.hash_end);
  const std::uint64_t inner_end =
      std::clamp(claim.end == plain_size_ ? claim.end : claim.end / kBlock * kBlock, inner_begin,
                 claim.hash_end);
  hash_plain(claim.hash_begin, inner_begin);
  hash_plain(inner_end, claim.hash_end);

  std::string_view text;
  const std::size_t most = std::min<std::uint64_t>(room.size(), plain_size_ - origin);
  std::optional<std::size_t> next;
  for (std::size_t overhang = kUsualOverhang; !next && text.size() < most; overhang *= 4) {
    const std::size_t size = std::min(claimed + overhang, most);
    read_plain(origin + text.size(), room.first(size).subspan(text.size()));
    text = {room.data(), size};
    room.data()[size] = '\n';
    next = next_cut(claim.cutting, text, claimed);
  }
  if (inner_begin < inner_end) {
    bytes_.hash_plain_bytes(inner_begin,
                            text.substr(inner_begin - origin, inner_end - inner_begin));
  }

  std::size_t begin = claim.begin - origin;
  if (!claim.begins_exactly) begin = next_cut(claim.cutting, text, begin).value_or(claimed);
  if (begin >= claimed) return;
  const bool ends = origin + text.size() == plain_size_;
  const std::size_t end = next ? *next : ends ? text.size() : last_cut(claim.cutting, text, begin);
  claim.chunk = {
      text.substr(begin, end - begin), text.size() - end, origin + begin, ends, !next && !ends,
      claim.limit - (origin + begin)};
}

void SourceText::hash_rest() {
  if (plain_ != nullptr) hash_plain(std::exchange(hashed_, plain_size_), plain_size_);
}

void SourceText::hash_plain(std::uint64_t begin, std::uint64_t end) const {
  std::array<char, ContentHash::kBlock> room;
  for (; begin < end; begin += ContentHash::kBlock) {
    throw_if_cancelled();
    const std::span<char> block = std::span(room).first(std::min(end - begin, ContentHash::kBlock));
    read_plain(begin, block);
    bytes_.hash_plain_bytes(begin, {block.data(), block.size()});
  }
}

void SourceText::give_back(std::string_view text) {
  if (plain_ == nullptr) given_back_ += text;
}

std::uint64_t SourceText::stored_bytes(std::uint64_t offset) const {
  return plain_ != nullptr ? offset : bytes_.stored_bytes();
}

void SourceText::seek(std::uint64_t offset, std::string_view token) {
  if (plain_ == nullptr) {
    unread(std::exchange(given_back_, {}));
    const std::size_t pending = pending_.size() - pending_at_;
    if (offset - offset_ > pending) bytes_.skip_to(offset, token);
    pending_at_ += std::min<std::uint64_t>(pending, offset - offset_);
  }
  offset_ = offset;
  has_claims_ = false;
}

std::size_t SourceText::read_some(std::span<char> buffer) {
  std::size_t count = 0;
  if (plain_ != nullptr) {
    count = std::min<std::uint64_t>(buffer.size(), plain_size_ - std::min(offset_, plain_size_));
    // Bytes are hashed before they are parsed, so that scan can tell whether they changed since.
    const std::uint64_t end = std::min(round_up(offset_ + count, ContentHash::kBlock), plain_size_);
    if (hashed_ < end) hash_plain(std::exchange(hashed_, end), end);
    read_plain(offset_, buffer.first(count));
  } else if (pending_at_ < pending_.size()) {
    count = pending_.copy(buffer.data(), buffer.size(), pending_at_);
    pending_at_ += count;
  } else if (!drained_) {
    if (pending_.capacity() > kMiB) {  // It has held a long line.
      std::string().swap(pending_);
      pending_at_ = 0;
    }
    count = bytes_.read(buffer);
    drained_ = count < buffer.size();
  }
  offset_ += count;
  return count;
}

void SourceText::unread(std::string_view text) {
  offset_ -= text.size();
  if (plain_ == nullptr) pending_.replace(0, std::exchange(pending_at_, 0), text);
}

void SourceText::read_plain(std::uint64_t offset, std::span<char> buffer) const {
  if (plain_->read_at(offset, buffer) == buffer.size()) return;
  fail(Failure::kBadData, "{} shrank while it was read; run again once nothing writes to it",
       printable(plain_->path().string()));
}

}  // namespace kognac
