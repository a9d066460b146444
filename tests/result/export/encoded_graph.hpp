#pragma once

#include <string>
#include <vector>

#include "result/export/export.hpp"
#include "support/files.hpp"

namespace kognac::testing {

/// The least that an export can work in, for each of `threads`: it forces many pieces and batches.
Budget tight_budget(unsigned threads);

/// A result made by the real program, with a folder to export it to.
class EncodedGraph {
 public:
  explicit EncodedGraph(const std::string& ntriples, Id first_id = 0);

  std::filesystem::path export_as(std::string_view format, const Budget& budget = tight_budget(1));
  std::string decode(const Budget& budget);

  /// What `tsv` must write, made one look-up at a time.
  std::string expected_dictionary() const;
  std::string expected_triples() const;

  TempFolder folder;
  Id first_id;
  Result result;
  ProgressCounter progress;
  std::vector<std::string> warnings;
};

}  // namespace kognac::testing
