#include "result/export/hdt/dictionary.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "result/dictionary_cursor.hpp"
#include "result/export/hdt/section.hpp"
#include "result/export/hdt/spelling.hpp"
#include "storage/parallel.hpp"

namespace kognac::hdt {
namespace {

/// A term is there up to three times while it is unpacked, and twice while it is spelled.
std::size_t memory_beside_sorter(const Result::Files& files, std::size_t writer_memory) {
  return 5 * files.manifest.longest_term + SectionPart::kMemory + writer_memory;
}

}  // namespace

std::size_t FourSections::least_worker_memory(const Result::Files& files,
                                              std::size_t writer_memory) {
  return TermSorter::least_memory(files.manifest.longest_term) +
         memory_beside_sorter(files, writer_memory);
}

FourSections::FourSections(ExportJob& job, const WorkerPlan& plan, std::size_t writer_memory,
                           Roles& roles)
    : job_(job),
      writer_memory_(writer_memory),
      scratch_(job.budget.scratch_or(job.folder.scratch())),
      ranges_(std::clamp<std::uint64_t>(job.files.term_count(), 1, plan.count)) {
  for (std::size_t slice = 1; slice < ranges_.size(); ++slice) {
    // Any string will do as a bound, even part of a spelling that HDT cannot hold.
    std::string spelling;
    append_spelling(job.files.terms_by_rank(first_rank_of(slice)).next(), spelling);
    bounds_.push_back(spelling.substr(0, kLongestPartBound));
  }
  std::ranges::sort(bounds_);
  for (Range& range : ranges_) {
    range.sorter = std::make_unique<TermSorter>(
        scratch_, plan.memory_each - memory_beside_sorter(job.files, writer_memory));
  }
  parallel_for(ranges_.size(), plan.count, [&](std::size_t slice) { read_slice(slice, roles); });
}

std::uint64_t FourSections::first_rank_of(std::size_t slice) const {
  return job_.files.term_count() * slice / ranges_.size();
}

void FourSections::read_slice(std::size_t slice, Roles& roles) {
  std::string key;
  const auto add = [&](Section section, Id id) {
    key[0] = static_cast<char>(section);
    const std::string_view spelling = std::string_view(key).substr(1);
    Range& range =
        ranges_[std::upper_bound(bounds_.begin(), bounds_.end(), spelling) - bounds_.begin()];
    const std::lock_guard lock(range.mutex);
    range.sorter->push(key, {id});
    ++range.strings[section];
    range.bytes += spelling.size();
  };

  const std::uint64_t first = first_rank_of(slice);
  const std::uint64_t end = first_rank_of(slice + 1);
  for (DictionaryCursor cursor(job_.files, first, end); !cursor.at_end(); cursor.advance()) {
    const Id id = cursor.id();
    const unsigned role = roles.of(id);
    if (role == 0 || role == Roles::kLeftOut) continue;
    key.resize(1);
    if (!append_spelling(cursor.term(), key)) {
      roles.add(id, Roles::kLeftOut);
      continue;
    }
    if ((role & Roles::kPredicate) != 0) add(kPredicates, id);
    if ((role & Roles::kSubject) != 0) {
      add((role & Roles::kObject) != 0 ? kShared : kSubjectsOnly, id);
    } else if ((role & Roles::kObject) != 0) {
      add(kObjectsOnly, id);
    }
  }
  job_.progress.advance(end - first);
}

std::uint64_t FourSections::size(Section section) const {
  std::uint64_t strings = 0;
  for (const Range& range : ranges_) strings += range.strings[section];
  return strings;
}

void FourSections::write(HdtFile& file, Numbering& numbering) {
  std::array<std::vector<SectionPart>, kSections> parts;
  for (std::size_t section = 0; section < kSections; ++section) {
    std::uint64_t before = 0;
    for (std::size_t index = 0; index < ranges_.size(); ++index) {
      parts[section].emplace_back(scratch_[index % scratch_.size()], before);
      before += ranges_[index].strings[section];
    }
  }

  const std::uint64_t shared = size(kShared);
  parallel_for(ranges_.size(), static_cast<unsigned>(ranges_.size()), [&](std::size_t index) {
    const std::unique_ptr<TermSorter> sorter = std::move(ranges_[index].sorter);
    Numbering::Writer numbers(numbering, writer_memory_);
    for (std::size_t section = 0; section < kSections; ++section) {
      SectionPart& part = parts[section][index];
      for (std::uint64_t left = ranges_[index].strings[section]; left > 0; --left) {
        const auto& [key, payload] = *sorter->next();
        const std::uint64_t place = part.add(key.substr(1));
        if (section == kPredicates) {
          numbers.add_predicate(payload[0], place);
        } else {
          numbers.add_node(payload[0], section == kShared ? place : shared + place);
        }
      }
      part.finish();
    }
    numbers.finish();
  });

  std::uint64_t bytes = 0;
  for (const Range& range : ranges_) bytes += range.bytes;
  file.control(Block::kDictionary, "<http://purl.org/HDT/hdt#dictionaryFour>",
               fmt::format("mapping=1;sizeStrings={};", bytes));
  for (const auto& section : parts) SectionPart::join(section, scratch_.front(), file);
}

}  // namespace kognac::hdt
