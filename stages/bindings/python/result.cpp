#include "kognac/result.hpp"

#include <nanobind/stl/array.h>
#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>

#include "bindings/python/interruptible.hpp"
#include "bindings/python/lookups.hpp"
#include "bindings/python/tables.hpp"
#include "input/rdf/kind_names.hpp"
#include "input/rdf/term.hpp"
#include "result/files.hpp"
#include "result/query/spelling_advice.hpp"

namespace kognac::python {
namespace {

/// Subject, predicate and object, with a negative number for any term.
using Places = std::array<std::int64_t, 3>;

TriplePattern pattern_of(const Places& places) {
  const auto bound = [](std::int64_t id) { return id < 0 ? std::nullopt : std::optional<Id>(id); };
  return {bound(places[0]), bound(places[1]), bound(places[2])};
}

/// The triples that fit a pattern, some rows at a time.
class Matches {
 public:
  Matches(const Result& result, const Places& places)
      : triples_(result.match(pattern_of(places))), is_short_(places[0] >= 0) {}
  Matches(Matches&&) = default;

  ArrayOut<std::int64_t> read(std::size_t most_rows) {
    std::vector<std::int64_t> cells;
    const auto gather = [&] {
      for (std::size_t row = 0; row < most_rows; ++row) {
        if (unread_.empty() && (unread_ = triples_.next_batch()).empty()) return;
        for (const Id id : {unread_[0].subject, unread_[0].predicate, unread_[0].object})
          cells.push_back(static_cast<std::int64_t>(id));
        unread_ = unread_.subspan(1);
      }
    };
    if (is_short_) {
      const nb::gil_scoped_release released;
      gather();
    } else {
      Interruptible().run(gather);
    }
    return to_numpy(std::move(cells), 3);
  }

 private:
  TripleStream triples_;
  std::span<const Triple> unread_;
  bool is_short_;  ///< One subject's triples take less time than starting a thread.
};

ArrayOut<std::int64_t> ranges_of_class(const Result& result, Id class_id, std::size_t memory) {
  std::vector<std::int64_t> bounds;
  Interruptible().run([&] {
    Stream<IdRange> ranges = result.members(class_id, memory);
    while (const std::optional<IdRange> range = ranges.next()) {
      bounds.push_back(static_cast<std::int64_t>(range->begin));
      bounds.push_back(static_cast<std::int64_t>(range->end - 1));
    }
  });
  return to_numpy(std::move(bounds), 2);
}

nb::list entries_with_prefix(const Result& result, std::string_view text, std::size_t limit) {
  nb::list entries;
  Stream<TermEntry> terms = result.terms_with_prefix(text);
  for (std::optional<TermEntry> entry; entries.size() < limit && (entry = terms.next());) {
    check_signals();
    entries.append(nb::make_tuple(entry->id, entry->term));
  }
  return entries;
}

// A reader takes the stream out of the capsule, or else leaves it to be released here.
nb::capsule capsule_of(const ArrowArrayStream& stream) {
  return {new ArrowArrayStream(stream), "arrow_array_stream", [](void* pointer) noexcept {
            auto* const held = static_cast<ArrowArrayStream*>(pointer);
            if (held->release != nullptr) held->release(held);
            delete held;
          }};
}

nb::tuple parts_of_term(std::string_view term) {
  const TermParts parts = split_term(term);
  return nb::make_tuple(name_of(parts.kind), parts.value, parts.datatype, parts.language,
                        parts.direction);
}

}  // namespace

void bind_result(nb::module_& module) {
  module.def("split_term", &parts_of_term);
  nb::class_<Matches>(module, "Matches").def("read", &Matches::read);
  nb::class_<Result>(module, "Result")
      .def_static("open", &Result::open)
      .def("folder", &Result::folder)
      .def("triple_count", &Result::triple_count)
      .def("term_count", &Result::term_count)
      .def("first_id", [](const Result& result) { return result.files().id_range.begin; })
      .def("id", &Result::id)
      .def("resolve", &Result::resolve)
      .def("term", &Result::term)
      .def("ids", &ids_of_terms)
      .def("terms", &terms_of_ids)
      .def("literal_flags", &literal_flags)
      .def("with_prefix", &entries_with_prefix)
      .def("advise", &advise_on_spelling)
      .def("ranges", &ranges_of_class)
      .def("match",
           [](const Result& result, const Places& places) { return Matches(result, places); })
      .def("triple_table",
           [](const Result& result, const Places& places) {
             return capsule_of(triple_table(result, pattern_of(places)));
           })
      .def("term_table", [](const Result& result) { return capsule_of(term_table(result)); });
}

}  // namespace kognac::python
