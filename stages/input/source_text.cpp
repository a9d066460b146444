#include "input/source_text.hpp"

#include <algorithm>

#include "input/rdf/printable.hpp"
#include "storage/fail.hpp"

namespace kognac {
namespace {

constexpr std::size_t kUsualOverhang = 4 * kKiB;  // Of a claim's last line.

/// A CR at the very end may yet be followed by LF.
bool starts_line(std::string_view text, std::size_t at) {
  return text[at - 1] == '\n' || (text[at - 1] == '\r' && at < text.size() && text[at] != '\n');
}

std::size_t last_line_start(std::string_view text) {
  std::size_t at = text.size();
  while (at > 0 && !starts_line(text, at)) --at;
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

SourceText::Claim SourceText::claim(std::span<char> room, std::size_t step, std::uint64_t limit) {
  Claim claim{.begin = offset_};
  if (plain_ == nullptr) {
    claim_from_stream(claim, room.first(step), limit);
    return claim;
  }
  // Claims end with the blocks of the content hash, so that each block lies in one.
  constexpr std::size_t kBlock = ContentHash::kBlock;
  const std::uint64_t wanted = step < kBlock ? offset_ + step : (offset_ + step) / kBlock * kBlock;
  claim.end = offset_ = std::min({wanted, limit, plain_size_});
  const bool hashes = claim.begin <= hashed_ && hashed_ < claim.end &&
                      (claim.end % kBlock == 0 || claim.end == plain_size_);
  claim.hash_from = hashes ? std::exchange(hashed_, claim.end) : claim.end;
  return claim;
}

void SourceText::claim_from_stream(Claim& claim, std::span<char> room, std::uint64_t limit) {
  const std::string_view text(room.data(), read(room));
  const bool ends = text.size() < room.size();
  if (ends) room[text.size()] = '\n';
  std::size_t size = ends ? text.size() : last_line_start(text);
  if (limit - claim.begin < size) size = next_line_start(text, limit - claim.begin).value_or(size);
  unread(text.substr(size));
  claim.end = offset_;
  claim.chunk = {text.substr(0, size), text.size() - size, claim.begin == 0, ends,
                 size == 0 && !ends};
  if (offset_ >= latest_token_) claim.token = bytes_.resume_token(latest_token_ = offset_);
}

void SourceText::load(Claim& claim, std::span<char> room) const {
  if (plain_ == nullptr) return;
  // The byte before the claim tells whether a line starts with it.
  const std::uint64_t origin = claim.begin == 0 ? 0 : claim.begin - 1;
  const std::size_t claimed = claim.end - origin;
  std::string_view text;
  const auto load_up_to = [&](std::size_t wanted) {
    const auto size = std::min<std::size_t>({wanted, room.size(), plain_size_ - origin});
    read_plain(origin + text.size(), room.first(size).subspan(text.size()));
    text = {room.data(), size};
    room.data()[size] = '\n';
  };
  load_up_to(claimed + kUsualOverhang);
  if (claim.hash_from < claim.end) {
    bytes_.hash_plain_bytes(claim.hash_from,
                            text.substr(0, claimed).substr(claim.hash_from - origin));
  }

  const std::size_t begin = claim.begin == 0 ? 0 : next_line_start(text, 1).value_or(claimed);
  if (begin >= claimed) return;
  if (!next_line_start(text, claimed)) load_up_to(room.size());
  const bool ends = origin + text.size() == plain_size_;
  const std::optional<std::size_t> next = next_line_start(text, claimed);
  const std::size_t end = next ? *next : ends ? text.size() : last_line_start(text);
  claim.chunk = {text.substr(begin, end - begin), text.size() - end, claim.begin == 0, ends,
                 !next && !ends};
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
}

std::size_t SourceText::read_some(std::span<char> buffer) {
  std::size_t count = 0;
  if (plain_ != nullptr) {
    count = std::min<std::uint64_t>(buffer.size(), plain_size_ - std::min(offset_, plain_size_));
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
