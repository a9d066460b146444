#pragma once

#include <array>
#include <map>
#include <optional>
#include <string_view>

#include "kognac/result.hpp"
#include "storage/formats/column.hpp"
#include "storage/formats/dictionary.hpp"
#include "storage/formats/manifest.hpp"
#include "storage/stored_dictionary.hpp"
#include "storage/triple_order.hpp"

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
/// By `TripleOrder`.
inline constexpr std::array kOrderFiles{kTriplesFile, ResultFile{"triples-pos.kog", "TPOS"},
                                        ResultFile{"triples-osp.kog", "TOSP"}};
inline constexpr std::string_view kRejectsFile = "rejects.tsv";

StoredDictionary dictionary_in(const fs::path& generation, const Manifest& manifest);

/// The open files that lead from terms to IDs. A term's rank is its place in byte order.
struct DictionaryFiles {
  DictionaryFiles(const StoredDictionary& stored, std::size_t cache_bytes);

  std::uint64_t term_count() const { return id_range.end - id_range.begin; }
  Id id_at(std::uint64_t rank) const { return column_row(ids, 0, rank); }
  std::optional<Id> id_of(std::string_view canonical_term) const;

  // For reading in bulk, past the caches. The caller knows how many rows there are.
  DictionaryScanner terms_by_rank(std::uint64_t first_rank = 0) const {
    return DictionaryScanner(terms.file(), first_rank);
  }
  ColumnReader ids_by_rank(std::uint64_t first_rank = 0) const {
    return {ids.file(), 0, first_rank, kLookupRows};
  }

  PageCache terms;
  PageCache ids;
  IdRange id_range;  ///< Begins at `Job::first_id`.
};

/// The open files of a generation.
struct Result::Files : DictionaryFiles {
  Files(const fs::path& generation, Manifest its_manifest, std::size_t cache_bytes);

  std::uint64_t rank_of(Id id) const { return column_row(ranks, 0, id - id_range.begin); }
  ColumnReader ranks_by_id(Id first_id) const {
    return {ranks.file(), 0, first_id - id_range.begin, kLookupRows};
  }
  ClassInfo class_without_term(std::uint64_t number) const;

  /// Null if the result has no such index.
  const PageFile* triples_in(TripleOrder order) const;

  fs::path folder;
  Manifest manifest;
  PageCache ranks;
  PageCache classes;
  PageFile triples;  ///< Section 0, for a `TripleReader`.
  std::map<TripleOrder, PageFile> indexes;
};

}  // namespace kognac
