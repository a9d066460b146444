// The C++ side of python_lookups.py. Reads IDs from standard input, and prints the CPU seconds of
// finding their terms one by one, of finding them in bulk, and of finding those terms' IDs again.

#include <ctime>
#include <iostream>
#include <iterator>
#include <vector>

#include "result/term_rows.hpp"
#include "storage/units.hpp"

namespace {

template <class Work>
void print_seconds(Work work) {
  const std::clock_t start = std::clock();
  work();
  std::cout << static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC << '\n';
}

bool measure(const kognac::Result& result) {
  const std::vector<kognac::Id> ids(std::istream_iterator<kognac::Id>(std::cin), {});
  std::vector<std::string> singly;
  std::vector<std::string> in_bulk;
  std::vector<kognac::Id> found;
  singly.reserve(ids.size());
  in_bulk.reserve(ids.size());
  found.reserve(ids.size());
  print_seconds([&] {
    for (const kognac::Id id : ids) singly.push_back(result.term(id));
  });
  print_seconds([&] {
    kognac::TermRows<1> rows(
        result.files(), 256 * kognac::kMiB,
        [&](const auto&, const auto& terms) { in_bulk.emplace_back(terms[0]); });
    for (const kognac::Id id : ids) rows.add({id});
    rows.flush();
  });
  print_seconds([&] {
    for (const std::string& term : in_bulk)
      found.push_back(result.id(term).value_or(~kognac::Id{0}));
  });
  return singly == in_bulk && found == ids;
}

}  // namespace

int main(int argc, char** argv) {
  try {
    if (argc == 2) return measure(kognac::Result::open(argv[1])) ? 0 : 1;
    std::cerr << "usage: lookups_benchmark RESULT < IDS\n";
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
  }
  return 1;
}
