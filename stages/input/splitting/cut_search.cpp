#include "input/splitting/cut_search.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <vector>

#include "input/compression/bzip2/window.hpp"
#include "input/compression/decompressor.hpp"
#include "input/source/source_text.hpp"
#include "input/streams/bytes_in_memory.hpp"
#include "input/streams/content_hash.hpp"
#include "input/streams/file_slice.hpp"
#include "input/turtle/boundaries.hpp"

namespace kognac {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t kSearchStep = 512 * kKiB;
constexpr std::size_t kMarkOverhang = 16;  // A magic number and a checksum that start in the step.
constexpr std::size_t kLongestSkip = kMiB;
constexpr unsigned kMostTrials = 1000;

struct MemberFormat {
  std::string_view magic;
  std::unique_ptr<Decompressor> (*open)(const PackedBytes&, const RestartPoint&);
};

const std::map<std::string_view, MemberFormat> kMemberFormats{
    {"gzip", {"\x1F\x8B\x08", open_gzip}},
    {"bzip2", {"", open_bzip2}},
    {"xz", {"\xFD\x37zXZ\0"sv, open_xz}},
    {"zstd", {"\x28\xB5\x2F\xFD", open_zstd}},
};

class CutSearch {
 public:
  CutSearch(const SearchedRange& range, DecoderPool& pool)
      : range_(range), pool_(pool), file_(File::open(range.file)) {}

  RangeFindings run() {
    constexpr std::uint64_t kBlock = ContentHash::kBlock;
    ContentHash hash;
    std::string buffer(kSearchStep + kMarkOverhang, '\0');
    if (range_.compression.empty()) try_cut_at(8 * range_.begin);
    for (auto origin = range_.begin / kBlock * kBlock; origin < range_.end; origin += kSearchStep) {
      const std::size_t step = std::min(kSearchStep, round_up(range_.end, kBlock) - origin);
      const std::string_view bytes(
          buffer.data(), file_.read_at(origin, std::span(buffer).first(step + kMarkOverhang)));
      const std::size_t unhashed = std::min(origin < range_.begin ? kBlock : 0, bytes.size());
      hash.add(origin + unhashed, bytes.substr(0, step).substr(unhashed));

      const std::uint64_t begin = std::max(origin, range_.begin);
      const std::uint64_t end = std::min(origin + step, range_.end);
      const std::string_view searched = bytes.substr(std::min(begin - origin, bytes.size()));
      if (range_.compression == "bzip2") {
        follow_blocks(searched, begin, end);
      } else if (!range_.compression.empty()) {
        try_members(searched, begin, end);
      }
    }
    found_.hash = hash.digest();
    return found_;
  }

 private:
  void follow_blocks(std::string_view bytes, std::uint64_t begin, std::uint64_t end) {
    BytesInMemory stream(bytes);
    Lookahead source(stream);
    source.restart(begin);
    Bzip2Window window(source, 2 * kSearchStep);
    std::vector<Bzip2Mark> marks;
    while (window.extend(marks)) {
    }
    Bzip2Checksums& sums = found_.whole;
    for (const Bzip2Mark& mark : marks) {
      if (mark.bit < 8 * begin || mark.bit >= 8 * end) continue;
      if (mark.ends_stream) {
        sums = {sums.blocks, true, 0};
        continue;
      }
      if (wants_cut()) found_.before_cut = sums;
      try_cut_at(mark.bit);
      ++sums.blocks;
      sums.combined = std::rotl(sums.combined, 1) ^ window.number(mark.bit + Bzip2Mark::kBits, 4);
    }
  }

  void try_members(std::string_view bytes, std::uint64_t begin, std::uint64_t end) {
    const std::string_view magic = kMemberFormats.at(range_.compression).magic;
    for (std::size_t at = 0; wants_cut() && (at = bytes.find(magic, at)) < end - begin; ++at) {
      try_cut_at(8 * (begin + at));
    }
  }

  bool wants_cut() const { return !found_.cut && range_.begin > 0 && trials_ < kMostTrials; }

  void try_cut_at(std::uint64_t bit) try {
    if (!wants_cut()) return;
    ++trials_;
    FileSlice stored(file_, bit / 8, file_.size());
    std::optional<std::size_t> skip;
    if (range_.compression.empty()) {
      skip = find_line(stored);
    } else {
      Lookahead bytes(stored);
      bytes.restart(bit / 8);
      DecoderPool::Account account(pool_);
      const PackedBytes packed{bytes, account, range_.file, range_.compression};
      skip = find_line(*kMemberFormats.at(range_.compression).open(packed, {bit}));
    }
    if (skip) found_.cut = Cut{bit, 0, *skip};
  } catch (const Error& error) {
    // Mostly the magic number stood there by chance. Real damage is left to the reader.
    if (error.failure() == Failure::kCancelled || error.failure() == Failure::kIo) throw;
  }

  /// The first line that may start a split, and that is not the end of the text.
  std::optional<std::size_t> find_line(ByteStream& stream) {
    constexpr std::size_t kBehind = Cutting::kLookbehind;
    std::string text;
    std::array<char, 4 * kKiB> buffer;
    for (std::size_t at = kBehind; text.size() < kLongestSkip;) {
      const std::size_t count = stream.read_some(buffer);
      if (count == 0) break;
      text.append(buffer.data(), count);
      for (; at < text.size(); ++at) {
        if (text[at - 1] != '\n') continue;
        const std::string_view before = std::string_view(text).substr(at - kBehind, kBehind);
        if (range_.is_table || seems_to_end_statement(before)) return at;
      }
    }
    trials_ += kMostTrials / 4;  // It is text, but of a kind that has few such lines.
    return std::nullopt;
  }

  const SearchedRange& range_;
  DecoderPool& pool_;
  const File file_;
  RangeFindings found_;
  unsigned trials_ = 0;
};

}  // namespace

RangeFindings search_range(const SearchedRange& range, DecoderPool& pool) {
  return CutSearch(range, pool).run();
}

}  // namespace kognac
