// Prints how well the IDs of each triples.tsv compress, as a table.

#include <fmt/core.h>

#include <cstdio>
#include <fstream>
#include <span>

#include "bench/measures/measures.hpp"
#include "storage/fail.hpp"

namespace {

void print_row(const char* path) {
  std::ifstream file(path);
  if (!file) kognac::fail(kognac::Failure::kMissingInput, "cannot open it");
  const auto triples = kognac::bench::read_id_triples(file);
  const auto sizes = kognac::bench::measure_indexes(triples);
  fmt::print("{}\t{}\t{:.3f}\t{:.3f}\n", path, triples.size(), sizes.gap, sizes.columnar);
}

}  // namespace

int main(int argc, char** argv) {
  if (argc < 2) {
    std::fputs("usage: kognac-measures TRIPLES.TSV...\n", stderr);
    return static_cast<int>(kognac::Failure::kUsage);
  }
  std::puts("file\ttriples\tgap\tcolumnar");
  for (const char* path : std::span(argv + 1, argv + argc)) {
    try {
      print_row(path);
    } catch (const kognac::Error& error) {
      std::fprintf(stderr, "%s: %s\n", path, error.what());
      return static_cast<int>(error.failure());
    }
  }
}
