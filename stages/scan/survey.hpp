#pragma once

#include <map>
#include <mutex>
#include <optional>
#include <unordered_map>
#include <vector>

#include "scan/catalog.hpp"
#include "storage/formats/scan_summary.hpp"

namespace kognac::scan {

/// How much of one input the segments hold.
struct Coverage {
  void add(const Piece& piece);
  bool is_whole() const;

  std::map<std::uint64_t, InputRange> stretches;  ///< By their beginning; neighbours are joined.
  std::uint64_t statements = 0;
  std::uint64_t rejected = 0;
  std::uint64_t stored_bytes = 0;
  std::optional<InputEnd> end;
};

struct SurveyedInput {
  const InputFile* file = nullptr;
  bool is_stream = false;
  CatalogEntry now;  ///< Its content hash is empty while unknown.
  Coverage coverage;
};

/// By number.
std::map<std::uint64_t, fs::path> list_segment_files(const Job& job);

/// The inputs as they are, set against the segments that there are. Writes nothing.
class Survey {
 public:
  /// By the version that a file would be if it had changed.
  using Hashes = std::map<InputVersion, std::string>;

  Survey(const Job& job, Hashes known);

  /// Reads the segments' ledgers again.
  void refresh();

  /// The place in `inputs` of a version that is still wanted.
  std::optional<std::size_t> place_of(InputVersion version) const;

  std::uint64_t rejected() const;
  std::uint64_t statements() const;

  /// The inputs whose content is known.
  Catalog catalog() const;

  Catalog last_catalog;
  Hashes hashes;
  std::vector<SurveyedInput> inputs;    ///< By name.
  std::vector<ListedSegment> segments;  ///< Those that hold anything wanted.
  std::vector<std::uint64_t> mixed;     ///< Those of them that also hold something outdated.
  std::vector<fs::path> useless;        ///< Those that are outdated or damaged.

 private:
  void identify(SurveyedInput& input);
  std::string hash_of_content(const SurveyedInput& input);
  void read_ledger(std::uint64_t number, const fs::path& path);

  const Job& job_;
  std::mutex hashes_mutex_;
  std::unordered_map<InputVersion, std::size_t> places_;
};

}  // namespace kognac::scan
