#include "bindings/python/lookups.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

#include "bindings/python/interruptible.hpp"
#include "result/term_batch.hpp"
#include "storage/units.hpp"

namespace kognac::python {
namespace {

// Empty, which is no term, for a string that UTF-8 cannot hold.
std::string_view utf8_of(nb::handle term) {
  if (!nb::isinstance<nb::str>(term))
    throw nb::type_error(fmt::format("a term is a str, not {}", nb::repr(term).c_str()).c_str());
  Py_ssize_t size = 0;
  const char* const text = PyUnicode_AsUTF8AndSize(term.ptr(), &size);
  if (text != nullptr) return {text, static_cast<std::size_t>(size)};
  if (PyErr_ExceptionMatches(PyExc_UnicodeError) == 0) throw nb::python_error();
  PyErr_Clear();
  return {};
}

std::vector<Id> checked_ids(const Result& result, const IdsIn& ids) {
  const IdRange known = result.files().id_range;
  std::vector<Id> checked(ids.data(), ids.data() + ids.size());
  for (const Id id : checked) {
    if (id < known.begin || id >= known.end)
      throw std::out_of_range(fmt::format("no term has the ID {}", static_cast<std::int64_t>(id)));
  }
  return checked;
}

}  // namespace

ArrayOut<std::int64_t> ids_of_terms(const Result& result, const nb::tuple& terms) {
  constexpr std::size_t kSortedAtOnce = kMiB;
  constexpr std::size_t kBetweenChecks = 32 * kKiB;
  std::vector<std::int64_t> ids(terms.size());
  std::vector<std::pair<std::string_view, std::size_t>> asked;
  for (std::size_t first = 0; first < ids.size(); first += asked.size()) {
    asked.resize(std::min(kSortedAtOnce, ids.size() - first));
    for (std::size_t i = 0; i < asked.size(); ++i)
      asked[i] = {utf8_of(terms[first + i]), first + i};

    const nb::gil_scoped_release released;
    // In the dictionary's order, each of its pages is read once, however small the cache is.
    std::ranges::sort(asked);
    for (std::size_t i = 0; i < asked.size(); ++i) {
      const std::optional<Id> id = result.resolve(asked[i].first);
      ids[asked[i].second] = id ? static_cast<std::int64_t>(*id) : -1;
      if ((i + 1) % kBetweenChecks != 0) continue;
      const nb::gil_scoped_acquire acquired;
      check_signals();
    }
  }
  return to_numpy(std::move(ids));
}

nb::list terms_of_ids(const Result& result, const IdsIn& ids) {
  // So few are found sooner in the cache than by reading the files forwards.
  constexpr std::size_t kFewIds = 4 * kKiB;
  constexpr std::size_t kIdsAtOnce = kMiB;
  constexpr std::size_t kTextBytes = 128 * kMiB;

  const std::vector<Id> wanted = checked_ids(result, ids);
  nb::list terms;
  if (wanted.size() <= kFewIds) {
    for (const Id id : wanted) terms.append(lenient_str(result.term(id)));
    return terms;
  }
  const nb::gil_scoped_release released;
  std::vector<TermBatch::Slot> slots(std::min(kIdsAtOnce, wanted.size()));
  TermBatch batch(result.files(), slots.size(),
                  std::max(kTextBytes, 3 * result.files().manifest.longest_term));
  for (std::size_t first = 0; first < wanted.size(); first += slots.size()) {
    const auto request = [&](std::size_t begin, std::size_t end) {
      for (std::size_t row = begin; row < end; ++row)
        slots[row] = batch.request(wanted[first + row]);
    };
    const auto append = [&](std::size_t begin, std::size_t end) {
      constexpr std::size_t kAhead = 16;  // The terms lie in byte order, not in the rows'.
      const nb::gil_scoped_acquire acquired;
      check_signals();
      for (std::size_t row = begin; row < end; ++row) {
        if (row + kAhead < end) __builtin_prefetch(batch.term(slots[row + kAhead]).data());
        terms.append(lenient_str(batch.term(slots[row])));
      }
    };
    batch.process(std::min(slots.size(), wanted.size() - first), request, append);
  }
  return terms;
}

ArrayOut<std::uint8_t> literal_flags(const Result& result) {
  const Result::Files& files = result.files();
  std::vector<std::uint8_t> flags(files.term_count());
  Interruptible().run([&] {
    // A literal starts with a quote, which sorts before the first byte of any other term.
    const std::uint64_t literals = Dictionary(files.terms).find("#").rank;
    if (literals == 0) return;
    ColumnReader ids = files.ids_by_rank();
    for (std::uint64_t rank = 0; rank < literals; ++rank)
      flags.at(ids.next() - files.id_range.begin) = 1;
  });
  return to_numpy(std::move(flags));
}

}  // namespace kognac::python
