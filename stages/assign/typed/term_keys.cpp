#include "assign/typed/term_keys.hpp"

#include <algorithm>
#include <memory>

#include "assign/typed/key_bytes.hpp"
#include "assign/typed/specific_types.hpp"
#include "assign/typed/stored_forest.hpp"
#include "assign/typed/type_statements.hpp"
#include "assign/typed/value_keys.hpp"
#include "storage/extmem/record_merger.hpp"
#include "storage/extmem/term_sorter.hpp"
#include "storage/formats/column.hpp"

namespace kognac::assign {
namespace {

constexpr FileKind kTermKeysKind = "TKEY";
constexpr TermRunLayout kTermKeys{0, 0};

std::vector<fs::path> term_key_files(const Job& job, const SortedTerms& sorted) {
  return run_files(job, sorted, "term-keys");
}

/// Sorts the keys of one group of key ranges.
class KeyMaker {
 public:
  KeyMaker(const ClassForest& forest, const Runs& types, MergeLimits merge, std::size_t for_sorter)
      : specific_(forest),
        types_(types),
        merge_(std::move(merge)),
        keys_(merge_.scratch, for_sorter) {}

  void add(const SortedRange& range) {
    done_.assign(range.size, false);
    ColumnReader places(range.file, SortedRange::kFrequentPlace);
    for (std::uint64_t row = 0; row < range.size; ++row) done_[row] = places.next() != 0;
    add_instances(range);
    add_values(range);
  }

  void commit(const fs::path& path, std::size_t page_bytes) {
    PageWriter file(path, kTermKeysKind);
    TermRunWriter run(file, kTermKeys, page_bytes);
    std::uint64_t longest = 0;
    while (const TermSorter::Entry* key = keys_.next()) {
      run.add(key->term);
      longest = std::max(longest, key->term.size());
    }
    run.finish();
    file.commit(encode_varints({run.size(), longest}).view());
  }

 private:
  void add_instances(const SortedRange& range) {
    std::uint64_t subject = 0;
    std::vector<Node> own;
    const auto end_subject = [&] {
      if (!own.empty() && !done_[subject - range.first_rank]) {
        make_types_key(own);
        push_key(range, subject - range.first_rank);
      }
      own.clear();
    };
    RecordMerger(types_, {{range.first_rank}, {range.first_rank + range.size}}, merge_)
        .for_each([&](const Record& type) {
          if (type[0] != subject) end_subject();
          subject = type[0];
          if (own.empty() || own.back() != type[1]) own.push_back(static_cast<Node>(type[1]));
        });
    end_subject();
  }

  /// The positions are inverted, since the larger comes first. None of them so becomes 0.
  void make_types_key(std::span<const Node> types) {
    key_.assign(1, kTypesKey);
    for (const std::uint32_t position : specific_.positions_of(types)) {
      append_big_endian(~position, key_);
    }
    append_big_endian(std::uint32_t{0}, key_);
  }

  /// Literals are the first terms in byte order.
  void add_values(const SortedRange& range) {
    TermRunReader terms(range.file, SortedRange::kTerms);
    for (std::uint64_t row = 0; !terms.at_end() && terms.term().starts_with('"'); ++row) {
      if (!done_[row] && make_value_key(terms.term(), key_)) push_key(range, row);
      terms.advance();
    }
  }

  void push_key(const SortedRange& range, std::uint64_t row) {
    append_big_endian(range.first_rank + row, key_);
    keys_.push(key_);
    done_[row] = true;
  }

  SpecificTypes specific_;
  const Runs& types_;
  MergeLimits merge_;
  TermSorter keys_;
  std::vector<bool> done_;  ///< By row: whether the term is frequent, or has its key.
  std::string key_;
};

}  // namespace

PhasePlan plan_term_keys(const Job& job) {
  const SortedTerms sorted(job);
  const TypeStatements statements(job, sorted);
  const StoredForest stored(job);
  const std::size_t longest_term = sorted.most(&SortedRange::longest_term);
  const std::size_t longest_key =
      std::max(longest_term, statements.most_types * sizeof(Node)) + kValueKeyGrowth;
  const std::size_t fixed = kRunFileMemory + term_reader_memory(longest_term) + 3 * longest_key +
                            SpecificTypes::memory(stored.classes(), statements.most_types) +
                            sorted.largest_range() / 8;
  const MemoryNeed need{fixed + RecordMerger::kLeastMemory + TermSorter::least_memory(longest_key),
                        sorted.memory() + stored.memory(),
                        "the typed layout of " + format_count(stored.classes()) + " classes"};
  job.budget.sole_share(need.least, need.shared, need.purpose);

  // It depends on sort's output alone, so that a resumed run finds the same pages.
  const std::size_t page_bytes = std::clamp<std::size_t>(sorted.largest_range(), 32, 16 * kKiB);
  return {term_key_files(job, sorted), need,
          [=, &job, forest = std::make_shared<const ClassForest>(stored.load())](const Unit& unit) {
            const std::size_t for_merge =
                RecordMerger::kLeastMemory + (unit.memory - need.least) / 4;
            KeyMaker maker(*forest, statements.types,
                           MergeLimits::of(job.budget, for_merge, job.folder("assign")),
                           unit.memory - fixed - for_merge);
            const Groups& groups = sorted.range_groups;
            for (auto range = groups.first(unit.number); range < groups.end(unit.number); ++range) {
              maker.add(sorted[range]);
            }
            maker.commit(unit.file, page_bytes);
          }};
}

std::vector<TermSource> open_term_keys(const Job& job, const SortedTerms& sorted) {
  std::vector<TermSource> sources;
  for (const fs::path& path : term_key_files(job, sorted)) {
    TermSource source{{path, kTermKeysKind}, kTermKeys};
    source.file.metadata().varints(source.terms, source.longest_term);
    sources.push_back(source);
  }
  return sources;
}

std::uint64_t rank_in_key(std::string_view key) {
  std::uint64_t rank = 0;
  for (const char byte : key.substr(key.size() - sizeof(rank))) {
    rank = rank << 8U | static_cast<unsigned char>(byte);
  }
  return rank;
}

}  // namespace kognac::assign
