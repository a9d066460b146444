#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <functional>

#include "bench/baselines/baselines.hpp"
#include "bench/measures/measures.hpp"
#include "result/files.hpp"
#include "storage/formats/triple_pages.hpp"

namespace kognac::bench {
namespace {

double log2_up(std::uint64_t count) { return static_cast<double>(std::bit_width(count - 1)); }

template <class Bits>
double mean_bits(const std::vector<std::uint64_t>& frequencies, const Bits& bits_of) {
  double bits = 0;
  double occurrences = 0;
  for (Id id = 0; id < frequencies.size(); ++id) {
    bits += static_cast<double>(frequencies[id]) * bits_of(id);
    occurrences += static_cast<double>(frequencies[id]);
  }
  return bits / occurrences;
}

}  // namespace

void measure_space(const Result& result) {
  std::vector<Triple> triples;
  std::vector<std::uint64_t> frequencies(result.term_count());
  for_each_triple(result.files().triples, 0, [&](const Triple& triple) {
    triples.push_back(triple);
    for (const Id id : {triple.subject, triple.predicate, triple.object}) ++frequencies.at(id);
  });

  // The paper's code: block i has 2^i IDs of i bits, and each ID starts with its block's number.
  const double fixed = log2_up(frequencies.size());
  const auto block_code = [&](Id id) {
    return log2_up(static_cast<std::uint64_t>(fixed)) + log2_up(id + 3) - 1;
  };
  const auto varint = [](Id id) {
    return 8.0 * static_cast<double>(divide_up(std::bit_width(id | 1U), 7));
  };
  const double block_bits = mean_bits(frequencies, block_code);
  const double varint_bits = mean_bits(frequencies, varint);
  std::ranges::sort(frequencies, std::greater());
  const IndexSizes sizes = measure_indexes(triples);
  fmt::print("fixed_bits\tblock_bits\tleast_block_bits\tvarint_bits\tgap\tcolumnar\n");
  fmt::print("{}\t{:.2f}\t{:.2f}\t{:.2f}\t{:.2f}\t{:.2f}\n", fixed, block_bits,
             mean_bits(frequencies, block_code), varint_bits, sizes.gap, sizes.columnar);
}

}  // namespace kognac::bench
