#include "input/lone_line.hpp"

#include <algorithm>

#include "input/turtle_trial.hpp"

namespace kognac {
namespace {

constexpr std::size_t kLoneLineStep = 32 * kKiB;

/// Reads on until `room` holds a line and the lookahead; `size` bytes are there. Nothing if it is
/// too small.
std::optional<Chunk> read_line_into(std::span<char> room, std::size_t& size, SourceText& text) {
  std::optional<std::size_t> line_size;
  std::size_t searched = 1;
  for (bool ends = false;;) {
    const std::string_view held(room.data(), size);
    if (!line_size) line_size = next_line_start(held, searched);
    searched = std::max<std::size_t>(size, 1);
    if (ends || (line_size && size >= *line_size + kTurtleLookahead)) {
      room.data()[size] = '\n';
      const std::string_view line = held.substr(0, line_size.value_or(size));
      return Chunk{line, size - line.size(), text.offset() == size, ends};
    }
    if (room.size() - size < kLoneLineStep) return std::nullopt;
    const std::size_t count = text.read(room.subspan(size, kLoneLineStep));
    ends = count < kLoneLineStep;
    size += count;
  }
}

}  // namespace

LinesRead read_lone_line(SourceText& text, const Source& member, std::uint64_t line,
                         ReadContext::Shared& shared, Batch& batch) {
  Batch::Storage& storage = batch.storage();
  std::size_t size = 0;
  for (;;) {
    const std::span<char> room = storage.workspace().text();
    if (const std::optional<Chunk> chunk = read_line_into(room, size, text)) {
      const LinesRead read = parse_lines(*chunk, member, batch);
      if (read.next == NextLine::kLongTerm) member.refuse_long_term({line});
      if (read.next != NextLine::kAlone) {
        text.unread({room.data() + read.bytes, room.data() + size});
        return read;
      }
    }
    if (storage.enlarged()) member.refuse_long_statement({line});
    // Turtle may be one line of any length.
    const bool may_turn = member.evidence == TurtleEvidence::kAnyStatement ||
                          (member.evidence == TurtleEvidence::kStrong && line == 1);
    const std::string_view start(room.data(), std::min(size, 2 * kLoneLineStep));
    if (may_turn && !next_line_start(start, 1) && starts_like_turtle(start, member)) {
      text.unread({room.data(), size});
      return {.next = NextLine::kTurtle};
    }
    const std::size_t longest_line = LongLineMemory::kTermsPerLine * member.longest_term;
    storage.enlarge(shared, text.account(),
                    std::max(longest_line + kTurtleLookahead + 2 * kLoneLineStep, room.size()));
    std::copy_n(room.data(), size, storage.workspace().text().data());
  }
}

}  // namespace kognac
