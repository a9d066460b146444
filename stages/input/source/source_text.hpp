#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "input/compression/input_bytes.hpp"
#include "input/streams/byte_stream.hpp"

namespace kognac {

/// How a text is cut into chunks: always where a line starts.
struct Cutting {
  /// How much of the text before a line `allows` is shown.
  static constexpr std::size_t kLookbehind = 64;

  std::size_t size = 0;                               ///< Of a chunk, roughly.
  bool (*allows)(std::string_view before) = nullptr;  ///< Null allows a cut at any line.
};

/// Whole lines of a source, in a worker's buffer.
struct Chunk {
  /// Ends with a line end, or one follows it.
  std::string_view lines;
  std::size_t lookahead = 0;  ///< Bytes of the source that follow `lines` in the buffer.
  std::uint64_t offset = 0;
  bool ends_source = false;         ///< Nothing follows the lookahead.
  bool stops_short = false;         ///< The next cut did not fit.
  std::uint64_t most = UINT64_MAX;  ///< An earlier run has read on from so many bytes in.
};

/// The text of the current source, cut into chunks for workers or read in order by one.
///
/// A plain file is read in `load`, side by side; any other in `claim`. Chunks that turn out to be
/// needed otherwise are given back, and `seek` makes them the next text.
class SourceText final : public ByteStream {
 public:
  /// A worker's right to the text from the first cut at or after `begin` to that after `end`.
  struct Claim {
    Cutting cutting;
    std::uint64_t begin = 0;
    std::uint64_t end = 0;
    std::uint64_t limit = 0;
    bool begins_exactly = false;  ///< No claim comes before it, so `begin` counts as a cut.
    std::uint64_t hash_begin = 0;
    std::uint64_t hash_end = 0;
    std::optional<std::string> token;  ///< To resume at `end`.
    Chunk chunk;
  };

  explicit SourceText(InputBytes& bytes);

  InputBytes& bytes() const { return bytes_; }
  DecoderPool::Account& account() const { return bytes_.account(); }

  // For one worker at a time.

  std::uint64_t offset() const { return offset_; }
  bool at_end() const;
  /// Takes a chunk that starts before `limit`.
  Claim claim(std::span<char> room, Cutting cutting, std::uint64_t limit);

  /// Fills the claim's chunk. Thread-safe.
  void load(Claim& claim, std::span<char> room) const;

  /// Takes back unread text. Calls come in the order of the text, and may overlap with `claim`.
  void give_back(std::string_view text);

  /// About how far into the file as stored the text at `offset` lies. Thread-safe.
  std::uint64_t stored_bytes(std::uint64_t offset) const;

  // Only while no claim is out.

  /// Goes to `offset`: where the text that was given back starts, or any place after that.
  void seek(std::uint64_t offset, std::string_view token = {});
  std::size_t read_some(std::span<char> buffer) override;
  /// Makes the end of what was just read the next text.
  void unread(std::string_view text);
  /// Adds to the content hash of a plain file all that no claim has added.
  void hash_rest();
  /// For a split, whose file has been hashed already.
  void forgo_hashing() { hashed_ = plain_size_; }

 private:
  void claim_from_stream(Claim& claim, std::span<char> room);
  void hash_plain(std::uint64_t begin, std::uint64_t end) const;
  void read_plain(std::uint64_t offset, std::span<char> buffer) const;

  InputBytes& bytes_;
  const File* const plain_;
  const std::uint64_t plain_size_;
  std::uint64_t offset_ = 0;
  std::uint64_t hashed_ = 0;
  bool has_claims_ = false;  ///< Since the last `seek`.

  std::string given_back_;
  std::string pending_;  ///< From `pending_at_` on: text at `offset_` that the stream has passed.
  std::size_t pending_at_ = 0;
  bool drained_ = false;
  std::uint64_t latest_token_ = 0;
};

/// The first place at or after `from`, which is above 0, where a line is sure to start.
std::optional<std::size_t> next_line_start(std::string_view text, std::size_t from);

}  // namespace kognac
