#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "input/compression/cut.hpp"
#include "input/compression/decoder_pool.hpp"
#include "input/streams/content_hash.hpp"
#include "storage/files/file.hpp"
#include "storage/settings.hpp"

namespace kognac {

/// One input as a sequence of members, each a stream of text: one member for a bare or compressed
/// file, one for each data file of an archive. Containers are told by their magic numbers.
///
/// The text is converted to UTF-8 if it is UTF-16 or UTF-32 or the input has a `charset`. Other
/// bytes pass as they are: unchecked, and with their UTF-8 byte-order mark if they have one.
///
/// Damage throws `Failure::kBadData`, naming the file. One thread at a time may use this class,
/// except for the methods marked thread-safe.
class InputBytes {
 public:
  static constexpr std::size_t kLongestPeek = 64 * kKiB;

  /// Opens the file.
  InputBytes(const InputFile& input, DecoderPool& pool);
  ~InputBytes();

  /// Goes to the first member, then to each next one, leaving out what is unread of the current
  /// one. False at the end, when the decoders' memory has gone back to the pool.
  bool next_member();

  /// In place of `next_member`, for a look at the start of the text. False for an archive.
  bool open_unless_archive();

  /// The member's path within its archive, as stored there; empty if there is no archive.
  const std::string& member_name() const;

  /// The member's next `count` bytes, or fewer at its end. They stay unread.
  std::string_view peek(std::size_t count);

  /// Fills `buffer` unless the member ends first, and returns the bytes read.
  std::size_t read(std::span<char> buffer);

  /// How much of the member's text has been read or skipped.
  std::uint64_t offset() const;

  /// At most 32 bytes, not text, that let `skip_to` reach `offset` quickly in a later reader of
  /// the same bytes. Successive calls give offsets that never fall, and none above `offset()`.
  std::string resume_token(std::uint64_t offset);

  /// Goes forward to `offset` in the member's text. `token` is empty, or from `resume_token` for
  /// this offset or an earlier one. Within a gzip member, an earlier reader's checkpoints help.
  void skip_to(std::uint64_t offset, std::string_view token);

  // For reading one split of a file that is plain, or compressed once.

  /// Call it before `next_member`. The text goes on past the cut.
  void watch_for(const Cut& end);
  /// The offset of that cut, which is known before any text beyond it is read. Until then, and if
  /// there is none, it is the largest number.
  std::uint64_t watched_offset() const;
  /// Whether decoding came by the very place that the cut names, which a search had only guessed.
  bool met_watched_cut() const;
  /// The arguments of `skip_to` that lead to a cut. Offsets then no longer count from the start.
  std::pair<std::uint64_t, std::string> way_to(const Cut& cut) const;

  /// Decodes a block ahead of the reader, if there is one to decode and memory for it; false if
  /// not. For workers that would otherwise wait for the one that reads. Thread-safe.
  bool help();

  /// The file itself if the member's text is just its bytes, which workers may then `read_at` side
  /// by side instead of calling `read`; otherwise null.
  const File* plain_file() const;

  /// Takes note of bytes read from `plain_file`, by the rules of `ContentHash::add`, which spares
  /// `content_hash` a second pass. Not to be mixed with `read`. Thread-safe.
  void hash_plain_bytes(std::uint64_t offset, std::string_view bytes);

  /// How far reading has come in the file as stored. Thread-safe.
  std::uint64_t stored_bytes() const;

  /// Whether the text was converted, so that an encoding which it declares no longer holds.
  bool converted() const;

  /// For people, innermost first, of the latest member: "UTF-16LE, tar, gzip". Empty if plain.
  const std::string& description() const;

  /// For a parser that needs memory from the same pool.
  DecoderPool::Account& account();

  /// The first hundred members of archives that were left out, as "name (reason)".
  const std::vector<std::string>& skipped_members() const;

  /// Equals `hash_file_content`. Call it last. It reads the parts that were skipped, and
  /// is empty if they cannot be trusted to be as they were; see `StoredFile::finish_hash`.
  std::string content_hash();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace kognac
