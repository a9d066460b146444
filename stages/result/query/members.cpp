#include <algorithm>
#include <memory>

#include "result/query/class_graph.hpp"
#include "result/triple_scan.hpp"
#include "storage/extmem/record_sorter.hpp"
#include "storage/files/temporary_folder.hpp"

namespace kognac {
namespace {

/// Ascending IDs, with repeats.
using IdSource = std::function<std::optional<Id>()>;

// The triples are in the order of their subjects already.
IdSource instances_by_scan(const Result& result, std::vector<Id> types, std::vector<Id> classes) {
  return
      [triples = std::make_shared<TripleStream>(result.triples()), rest = std::span<const Triple>(),
       types = std::move(types), classes = std::move(classes)]() mutable -> std::optional<Id> {
        while (!types.empty() && (!rest.empty() || !(rest = triples->next_batch()).empty())) {
          const Triple& triple = rest.front();
          rest = rest.subspan(1);
          if (std::ranges::find(types, triple.predicate) != types.end() &&
              std::ranges::binary_search(classes, triple.object))
            return triple.subject;
        }
        return std::nullopt;
      };
}

IdSource instances_by_index(const Result::Files& files, const std::vector<Id>& types,
                            const std::vector<Id>& classes, std::size_t memory) {
  // Finding a class costs about as much as reading a dozen pages.
  const bool seeks_each = classes.size() * 12 <= files.triples.pages(0) / 8 + 12;
  const auto subjects = std::make_shared<RecordSorter<2>>(temporary_folder(), memory);
  const auto gather = [&](const TriplePattern& pattern) {
    TripleScan(files, pattern, TripleOrder::kPos).for_each([&](const Triple& triple) {
      if (std::ranges::binary_search(classes, triple.object)) subjects->push({triple.subject, 0});
    });
  };
  for (const Id type : types) {
    if (!seeks_each) {
      gather({.predicate = type});
      continue;
    }
    for (const Id class_id : classes) gather({.predicate = type, .object = class_id});
  }
  return [subjects]() -> std::optional<Id> {
    const auto* record = subjects->next();
    return record == nullptr ? std::nullopt : std::optional((*record)[0]);
  };
}

Stream<IdRange> as_ranges(IdSource source) {
  std::optional<Id> first = source();
  return Stream<IdRange>(
      [source = std::move(source), next = first]() mutable -> std::optional<IdRange> {
        if (!next) return std::nullopt;
        IdRange range{*next, *next + 1};
        while ((next = source()) && *next <= range.end) range.end = *next + 1;
        return range;
      });
}

}  // namespace

Stream<IdRange> Result::members(Id class_id, std::size_t memory) const {
  std::vector<Id> classes =
      ClassGraph(*files_, ClassGraph::LoneClasses::kLeftOut, temporary_folder(), memory)
          .with_subclasses(class_id);
  std::vector<Id> types = SchemaPredicates(*files_).type;
  if (files_->triples_in(TripleOrder::kPos) != nullptr)
    return as_ranges(instances_by_index(*files_, types, classes, std::min(memory / 2, 256 * kMiB)));
  return as_ranges(instances_by_scan(*this, std::move(types), std::move(classes)));
}

}  // namespace kognac
