#include "driver/fetch/content.hpp"

#include <mutex>

#include "driver/fetch/text.hpp"
#include "input/compression/input_bytes.hpp"
#include "input/input_reader.hpp"
#include "kognac/error.hpp"
#include "storage/parallel.hpp"

namespace kognac::fetch {
namespace {

constexpr std::size_t kEndBytes = 32 * kKiB;
constexpr std::uint64_t kLinesOfStart = 1000;

TextEnds unpack(InputFile input, const Budget& budget, Extent extent) {
  // Only the containers are judged here. With a syntax named, no member is refused for its text.
  input.syntax = Syntax::kNTriples;
  input.reading.list_first = extent == Extent::kWhole;
  DecoderPool pool(budget);
  InputBytes bytes(input, pool);
  TextEnds ends;
  std::string buffer(256 * kKiB, '\0');
  try {
    while (bytes.next_member()) {
      ends.archive = !bytes.member_name().empty();
      if (ends.head.empty()) ends.head = bytes.peek(kEndBytes);
      if (extent == Extent::kStart) break;
      while (const std::size_t count = bytes.read(buffer)) {
        ends.tail.append(buffer, count - std::min(count, kEndBytes), std::min(count, kEndBytes));
        ends.tail.erase(0, ends.tail.size() - std::min(ends.tail.size(), kEndBytes));
      }
    }
  } catch (const Error& error) {
    if (error.failure() != Failure::kMissingInput) throw;
    ends.archive = true;  // It is whole, and holds nothing that a run would read.
  }
  return ends;
}

/// A subject, a predicate, and a dot at the end, unless the reject's text was shortened.
bool is_written_as_statement(std::string_view line) {
  constexpr std::size_t kMayBeShortened = 4000;
  line = trimmed(line);
  if (line.ends_with(" .")) return true;  // As in Turtle, where it may start with any term.
  if (!line.ends_with('.') && line.size() < kMayBeShortened) return false;
  if (!line.starts_with('<') && !line.starts_with("_:")) return false;
  const std::string_view subject = take_until(line, line.starts_with('<') ? ">" : kBlanks);
  return includes(subject, ":") && trimmed(line).starts_with('<');
}

StatementCount parse(const InputFile& input, const Budget& budget, Extent extent) {
  ReadContext context(ParseSettings{}, budget, input.path.parent_path());
  InputReader reader(input, context);
  StatementCount count;
  std::uint64_t furthest = 0;
  std::mutex mutex;
  const unsigned workers = extent == Extent::kWhole ? budget.scan_workers : 1;
  parallel_for(workers, workers, [&](std::size_t /*worker*/) {
    Batch batch;
    while (reader.next(batch)) {
      const std::lock_guard lock(mutex);
      if (batch.statements.empty() && batch.rejects.empty()) continue;
      const bool is_last = batch.range.end >= furthest;
      if (is_last) {
        furthest = batch.range.end;
        count.last_foreign.clear();
      }
      count.statements += batch.statements.size();
      for (const Reject& reject : batch.rejects) {
        const bool flawed = is_written_as_statement(reject.text);
        ++(flawed ? count.flawed : count.foreign);
        if (is_last && !flawed) count.last_foreign = trimmed(reject.text);
      }
      const std::uint64_t lines = count.statements + count.flawed + count.foreign;
      if (extent == Extent::kStart && lines >= kLinesOfStart) break;
    }
  });
  return count;
}

}  // namespace

TextEnds read_head(const fs::path& path, const std::string& name, const Budget& budget) {
  return unpack({.path = path, .name = name}, budget, Extent::kStart);
}

TextEnds read_ends(const fs::path& path, const std::string& name, const Budget& budget) {
  return unpack({.path = path, .name = name}, budget, Extent::kWhole);
}

StatementCount count_statements(const fs::path& path, const std::string& name, const Budget& budget,
                                Extent extent) {
  try {
    return parse({.path = path, .name = name}, budget, extent);
  } catch (const Error& error) {
    if (error.failure() != Failure::kBadData) throw;
    // The config may give the file a charset, which we cannot know. In Latin-1 any byte is valid.
    if (!includes(error.what(), "UTF-8") && !includes(error.what(), "XML")) throw;
    return parse({.path = path, .name = name, .charset = "latin1"}, budget, extent);
  }
}

}  // namespace kognac::fetch
