#include "sort/range_writer.hpp"

#include <algorithm>
#include <bit>

namespace kognac::sort {
namespace {

// A bin holds the frequencies that agree in their highest six bits.
constexpr unsigned kBinBits = 6;

std::size_t bin_of(std::uint64_t frequency) {
  const auto dropped_bits = static_cast<unsigned>(std::bit_width(frequency >> kBinBits));
  return dropped_bits << kBinBits | frequency >> dropped_bits;
}

std::uint64_t lowest_frequency_in(std::size_t bin) {
  return bin % (1U << kBinBits) << (bin >> kBinBits);
}

}  // namespace

std::size_t RangeWriter::memory(std::uint64_t classes, std::span<const TermSource> runs) {
  // A class takes a counter, and then its entry in the page of sizes.
  constexpr std::size_t kBytesPerClass = 12;
  return PageWriter::memory(5) + term_reader_memory(longest_term_in(runs)) +
         classes * kBytesPerClass;
}

RangeWriter::RangeWriter(const Job& job, const fs::path& path, std::uint64_t classes,
                         const FrequentTerms& frequent, const KeyRange& range)
    : file_(path, SortedRange::kKind),
      terms_(file_, SortedRange::kTerms.section, job.budget.block_bytes),
      columns_(file_, SortedRange::kClassOf),
      frequent_(frequent.file, FrequentTerms::kRun, range.first),
      routes_(file_, SortedRange::kRoutes),
      class_sizes_(classes + 1),
      frequency_bins_(bin_of(UINT64_MAX) + 1) {}

void RangeWriter::add(const MergedTerm& term) {
  const auto [frequency, smallest_class] = count_and_class(term.occurrences);
  ++frequency_bins_[bin_of(frequency)];
  std::uint64_t frequent_place = 0;
  if (!frequent_.at_end() && frequent_.value(1) == frequency && frequent_.term() == term.text) {
    frequent_place = 1 + frequent_.value(0);
    frequent_.advance();
  } else {
    if (smallest_class >= class_sizes_.size()) throw_malformed_page(nullptr);
    ++class_sizes_[smallest_class];
  }
  terms_.add(term.text, term.shared, {});
  columns_.add({smallest_class, frequency, frequent_place});
  routes_.add(term.occurrences);
  occurrences_ += term.occurrences.size();
  longest_term_ = std::max(longest_term_, term.text.size());
}

void RangeWriter::commit() {
  terms_.finish();
  const std::uint64_t rows = columns_.finish();
  routes_.finish();
  write_class_sizes();
  write_frequency_bins();
  file_.commit(encode_varints({rows, occurrences_, longest_term_}).view());
}

void RangeWriter::write_class_sizes() {
  ByteBuffer page;
  for (std::size_t number = 0; number < class_sizes_.size(); ++number) {
    if (class_sizes_[number] != 0) page.put_varints({number, class_sizes_[number]});
  }
  file_.add(SortedRange::kClassSizes, Codec::kLz4, page.view());
}

void RangeWriter::write_frequency_bins() {
  ByteBuffer page;
  for (std::size_t bin = 0; bin < frequency_bins_.size(); ++bin) {
    if (frequency_bins_[bin] != 0)
      page.put_varints({lowest_frequency_in(bin), frequency_bins_[bin]});
  }
  file_.add(SortedRange::kFrequencyBins, Codec::kNone, page.view());
}

}  // namespace kognac::sort
