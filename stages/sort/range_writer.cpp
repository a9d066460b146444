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

RangeWriter::RangeWriter(const Job& job, const fs::path& path, std::size_t segments,
                         const FrequentTerms& frequent, const KeyRange& range)
    : file_(path, SortedRange::kKind),
      terms_(file_, SortedRange::kTerms.section, job.budget.block_bytes),
      columns_(file_, SortedRange::kClassOf),
      frequent_(frequent.file, FrequentTerms::kRun, range.first),
      routes_(segments),
      frequency_bins_(bin_of(UINT64_MAX) + 1) {}

void RangeWriter::add(std::string_view term, std::span<const Occurrence> occurrences) {
  std::uint64_t frequency = 0;
  std::uint64_t smallest_class = UINT64_MAX;
  for (const auto& [segment, count_and_class] : occurrences) {
    frequency += count_and_class[0];
    smallest_class = std::min(smallest_class, count_and_class[1]);
    routes_[segment].add(columns_.rows());
  }
  ++frequency_bins_[bin_of(frequency)];

  std::uint64_t frequent_place = 0;
  if (!frequent_.at_end() && frequent_.value(1) == frequency && frequent_.term() == term) {
    frequent_place = 1 + frequent_.value(0);
    frequent_.advance();
  } else if (!class_runs_.empty() && class_runs_.back().number == smallest_class) {
    ++class_runs_.back().terms;
  } else {
    class_runs_.push_back({static_cast<std::uint32_t>(smallest_class), 1});
  }
  terms_.add(term, {});
  columns_.add({smallest_class, frequency, frequent_place});
}

void RangeWriter::commit() {
  terms_.finish();
  const std::uint64_t rows = columns_.finish();
  for (ColumnEncoder& route : routes_) file_.add(SortedRange::kRoutes, Codec::kLz4, route.finish());
  routes_.clear();
  write_class_sizes();
  write_frequency_bins();
  file_.commit(encode_varints({rows}).view());
}

void RangeWriter::write_class_sizes() {
  std::ranges::sort(class_runs_, {}, &ClassRun::number);
  ByteBuffer page;
  for (auto run = class_runs_.begin(); run != class_runs_.end();) {
    const std::uint32_t number = run->number;
    std::uint64_t terms = 0;
    for (; run != class_runs_.end() && run->number == number; ++run) terms += run->terms;
    page.put_varints({number, terms});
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
