#pragma once

#include <optional>
#include <string_view>

#include "kognac/result.hpp"
#include "storage/formats/column.hpp"
#include "storage/formats/dictionary.hpp"
#include "storage/formats/manifest.hpp"

namespace kognac {

struct ResultFile {
  std::string_view name;
  FileKind kind;
};

inline constexpr ResultFile kTermsFile{"terms.kog", "TERM"};  ///< The dictionary.
inline constexpr ResultFile kIdsFile{"ids.kog", "IDS."};      ///< One column: rank → ID.
inline constexpr ResultFile kRanksFile{"ranks.kog", "RANK"};  ///< One column: ID → rank.
inline constexpr ResultFile kTriplesFile{"triples.kog", "TRPL"};
inline constexpr ResultFile kClassesFile{"classes.kog", "CLSS"};
inline constexpr std::string_view kRejectsFile = "rejects.tsv";

/// The open files of a generation. A term's rank is its place in byte order.
struct Result::Files {
  Files(const fs::path& generation, Manifest its_manifest, std::size_t cache_bytes);

  Id id_at(std::uint64_t rank) const { return column_row(ids, 0, rank); }
  std::uint64_t rank_of(Id id) const { return column_row(ranks, 0, id - id_range.begin); }
  std::optional<Id> id_of(std::string_view canonical_term) const;
  ClassInfo class_without_term(std::uint64_t number) const;

  // For reading in bulk, past the caches. The caller knows how many rows there are.
  DictionaryScanner terms_by_rank(std::uint64_t first_rank = 0) const {
    return DictionaryScanner(terms.file(), first_rank);
  }
  ColumnReader ids_by_rank(std::uint64_t first_rank = 0) const {
    return {ids.file(), 0, first_rank, kLookupRows};
  }
  ColumnReader ranks_by_id(Id first_id) const {
    return {ranks.file(), 0, first_id - id_range.begin, kLookupRows};
  }

  fs::path folder;
  Manifest manifest;
  PageCache terms;
  PageCache ids;
  PageCache ranks;
  PageCache classes;
  PageFile triples;  ///< Section 0, for a `TripleReader`.
  IdRange id_range;  ///< Begins at `Job::first_id`.
};

}  // namespace kognac
