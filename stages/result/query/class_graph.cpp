#include "result/query/class_graph.hpp"

#include <algorithm>

#include "result/triple_scan.hpp"
#include "storage/extmem/record_sorter.hpp"
#include "storage/fail.hpp"
#include "storage/settings.hpp"
#include "storage/spill/spill_file.hpp"

namespace kognac {
namespace {

// The manifest has a role's predicates as "[<a>, <b>]". A canonical IRI holds no other bracket.
std::vector<Id> predicates_of(const Result::Files& files, const std::string& key,
                              const std::string& standard) {
  const auto found = files.manifest.made_from.find(key);
  std::string_view list = found == files.manifest.made_from.end() ? standard : found->second;
  std::vector<Id> ids;
  for (std::size_t begin = 0; (begin = list.find('<')) != std::string_view::npos;) {
    const std::string_view iri = list.substr(begin, list.find('>', begin) - begin + 1);
    if (const auto id = files.id_of(iri)) ids.push_back(*id);
    list.remove_prefix(begin + std::max<std::size_t>(iri.size(), 1));
  }
  return ids;
}

/// Visits the triples that have one of the predicates, in no fixed order.
template <class Visit>
void for_each_with_predicate(const Result::Files& files, std::vector<Id> predicates, Visit visit) {
  std::ranges::sort(predicates);
  predicates.erase(std::unique(predicates.begin(), predicates.end()), predicates.end());
  if (files.triples_in(TripleOrder::kPos) != nullptr) {
    for (const Id predicate : predicates)
      TripleScan(files, {.predicate = predicate}, TripleOrder::kPos).for_each(visit);
  } else if (!predicates.empty()) {
    for_each_triple(files.triples, 0, [&](const Triple& triple) {
      if (std::ranges::find(predicates, triple.predicate) != predicates.end()) visit(triple);
    });
  }
}

}  // namespace

SchemaPredicates::SchemaPredicates(const Result::Files& files)
    : type(predicates_of(files, "encoding.type", Vocabulary().type.front())),
      subclass(predicates_of(files, "encoding.subclass", Vocabulary().subclass.front())) {}

ClassGraph::ClassGraph(const Result::Files& files, LoneClasses lone, const fs::path& scratch,
                       std::size_t memory) {
  const SchemaPredicates schema(files);
  std::vector<Id> predicates = schema.subclass;
  if (lone == LoneClasses::kIncluded)
    predicates.insert(predicates.end(), schema.type.begin(), schema.type.end());

  using Edge = std::array<Id, 2>;
  SpillFile edges(scratch);
  std::uint64_t edge_count = 0;
  {
    RecordSorter<2> classes(scratch, RecordSorter<2>::kLeastMemory);
    std::vector<Id> recent(4096, ~Id{0});  // A few classes have most of the instances.
    const auto add_class = [&](Id id) {
      if (std::exchange(recent[id % recent.size()], id) != id) classes.push({id, 0});
    };
    for_each_with_predicate(files, predicates, [&](const Triple& triple) {
      add_class(triple.object);
      if (std::ranges::count(schema.subclass, triple.predicate) == 0) return;
      add_class(triple.subject);
      edges.set(edge_count++, Edge{triple.object, triple.subject});
    });

    ids_ = MappedArray<Id>(std::min<std::uint64_t>(files.term_count(), memory / kBytesPerClass));
    for (Id last = ~Id{0}; const auto* record = classes.next();) {
      if (std::exchange(last, (*record)[0]) != (*record)[0] && size_++ < ids_.size())
        ids_[size_ - 1] = (*record)[0];
    }
  }
  const std::size_t needed = size_ * kBytesPerClass + edge_count * kBytesPerEdge;
  if (needed > memory) {
    fail(Failure::kBadConfig,
         "the graph of {} classes needs {}, and has {}; give it {}MiB more memory",
         format_count(size_), format_bytes(needed), format_bytes(memory),
         divide_up(2 * (needed - memory), kMiB));
  }
  subclasses_ = Adjacency::build(size_, [&](const auto& add) {
    for (std::uint64_t edge = 0; edge < edge_count; ++edge) {
      const auto [superclass, subclass] = edges.get<Edge>(edge);
      add(find(superclass).value(), find(subclass).value());
    }
  });
}

std::optional<Node> ClassGraph::find(Id id) const {
  const std::span<const Id> ids = ids_.first(size_);
  const auto found = std::ranges::lower_bound(ids, id);
  if (found == ids.end() || *found != id) return std::nullopt;
  return static_cast<Node>(found - ids.begin());
}

std::vector<Id> ClassGraph::with_subclasses(Id id) const {
  const auto top = find(id);
  if (!top) return {id};
  std::vector<bool> reached(size_);
  reached[*top] = true;
  for (std::vector<Node> open{*top}; !open.empty();) {
    const Node node = open.back();
    open.pop_back();
    for (const Node below : subclasses_.of(node)) {
      if (!reached[below]) open.push_back(below);
      reached[below] = true;
    }
  }
  std::vector<Id> ids;
  for (Node node = 0; node < size_; ++node) {
    if (reached[node]) ids.push_back(ids_[node]);
  }
  return ids;
}

}  // namespace kognac
