// Each row of the sorted rotations links to the row of the next byte. Following that one chain
// misses the cache at every step, which is where libbz2 spends four fifths of its time. So the
// chain is cut at regular rows, many of its pieces are followed at once, their misses overlapping,
// and the pieces are then put in order.

#include "input/compression/bzip2/inverse_bwt.hpp"

#include <algorithm>
#include <cstring>
#include <numeric>
#include <vector>

namespace kognac {
namespace {

constexpr std::uint32_t kRowsPerCut = 2048;
constexpr std::size_t kLanes = 32;
constexpr std::uint32_t kStepsPerRound = 17 * 64;  // Lanes so write to different cache sets.
static_assert(kLongestBzip2Block + kLanes * kStepsPerRound <= kInverseBwtBytes);

// A link is the next row, shifted left by 8, and this row's first byte.
void link_rows(const SortedBlock& block, const char* column, std::uint32_t* links) {
  std::array<std::uint32_t, 256> next_row{};
  std::exclusive_scan(block.counts.begin(), block.counts.end(), next_row.begin(), 0U);
  const std::uint32_t size = block.size;
  for (std::uint32_t row = 0; row < size;) {
    // Within a run, one row need not wait for the count of the one before.
    if (size - row > 8 && std::memcmp(column + row, column + row + 1, 8) == 0) {
      const auto byte = static_cast<unsigned char>(column[row]);
      std::uint32_t* const run = links + next_row[byte];
      for (std::uint32_t step = 0; step < 8; ++step) run[step] = (row + step) << 8U | byte;
      next_row[byte] += 8;
      row += 8;
      continue;
    }
    for (const std::uint32_t end = std::min(row + 8, size); row < end; ++row) {
      const auto byte = static_cast<unsigned char>(column[row]);
      links[next_row[byte]++] = row << 8U | byte;
    }
  }
}

struct ChainPiece {
  std::uint32_t begin = 0;
  std::uint32_t end = 0;
  std::uint32_t next = 0;
};

struct ChainLane {
  std::uint32_t row = 0;
  std::uint32_t piece = 0;
  std::uint32_t output = 0;  // Where this round's bytes go.
};

// Piece N starts at the Nth cut. Those after the cuts go on from where a round ended.
std::vector<ChainPiece> follow_links(const SortedBlock& block, const std::uint32_t* links,
                                     char* bytes) {
  const std::uint32_t first_cut = block.origin % kRowsPerCut;
  const auto cuts = static_cast<std::uint32_t>(divide_up(block.size - first_cut, kRowsPerCut));
  std::vector<ChainPiece> pieces(cuts);
  std::array<ChainLane, kLanes> lanes;
  std::uint32_t started = 0;
  const auto start_piece = [&](ChainLane& lane) {
    lane.row = started * kRowsPerCut + first_cut;
    lane.piece = started++;
  };
  ChainLane* lanes_end = lanes.data();
  while (started < cuts && started < kLanes) start_piece(*lanes_end++);

  for (std::uint32_t used = 0; lanes_end != lanes.data();) {
    for (ChainLane* lane = lanes.data(); lane != lanes_end; ++lane, used += kStepsPerRound) {
      pieces[lane->piece].begin = lane->output = used;
    }
    for (std::uint32_t step = 0; step < kStepsPerRound; ++step) {
      for (ChainLane* lane = lanes_end; lane != lanes.data();) {
        --lane;
        const std::uint32_t link = links[lane->row];
        const std::uint32_t row = link >> 8U;
        __builtin_prefetch(links + row);
        lane->row = row;
        bytes[lane->output + step] = static_cast<char>(link);
        if (row % kRowsPerCut != first_cut) [[likely]]
          continue;

        const std::uint32_t end = lane->output + step + 1;
        pieces[lane->piece].end = end;
        pieces[lane->piece].next = row / kRowsPerCut;
        if (started == cuts) {
          *lane = *--lanes_end;
        } else {
          start_piece(*lane);
          pieces[lane->piece].begin = end;
        }
      }
    }
    for (ChainLane* lane = lanes.data(); lane != lanes_end; ++lane) {
      const auto successor = static_cast<std::uint32_t>(pieces.size());
      pieces[lane->piece].end = lane->output + kStepsPerRound;
      pieces[lane->piece].next = successor;
      lane->piece = successor;
      pieces.emplace_back();
    }
  }
  return pieces;
}

}  // namespace

void invert_bwt(const SortedBlock& block, char* bytes, std::uint32_t* links) {
  link_rows(block, bytes, links);
  const std::vector<ChainPiece> pieces = follow_links(block, links, bytes);

  // The chain of a text that repeats itself is a shorter cycle, and is gone round again.
  char* const text = reinterpret_cast<char*>(links);
  std::uint32_t size = 0;
  for (const ChainPiece* piece = &pieces[block.origin / kRowsPerCut]; size < block.size;
       piece = &pieces[piece->next]) {
    const std::uint32_t count = std::min(piece->end - piece->begin, block.size - size);
    std::memcpy(text + size, bytes + piece->begin, count);
    size += count;
  }
  std::memcpy(bytes, text, size);
}

}  // namespace kognac
