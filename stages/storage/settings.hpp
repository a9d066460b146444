#pragma once

#include <algorithm>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace kognac {

enum class Syntax { kDetect, kNTriples, kNQuads, kTurtle, kTrig, kRdfXml, kTsv };

/// One file to read, after folders and globs are expanded.
struct InputFile {
  std::filesystem::path path;  ///< "-" is standard input.
  std::string name;            ///< The path as the config reaches it; scopes blank nodes.
  Syntax syntax = Syntax::kDetect;
  std::string base;
  std::string charset;
  std::string scope;                 ///< Stands for `name` in blank node labels, if it is set.
  std::vector<std::string> exclude;  ///< Globs for the members of an archive.

  /// What scan adds when it opens the file.
  struct Reading {
    std::string scratch;       ///< A folder for temporary files.
    std::string checkpoints;   ///< A file for the places where a gzip member can be resumed.
    std::string content_hash;  ///< If it is known already.
    bool list_first = false;   ///< Whether to list an archive, at any cost, before it is read.
  } reading;
};

/// In a scope, sets the part that stands for an archive's member apart from that for the archive.
inline constexpr std::string_view kScopeSeparator = "//";

/// How many lines may be set aside: a count, or a share of the lines that hold statements.
struct RejectLimit {
  std::uint64_t count = 0;
  std::optional<double> share;  ///< From 0 to 1. When set, `count` is not used.
};

struct ParseSettings {
  bool strict = false;
  RejectLimit max_rejects;
  bool shared_blank_nodes = false;
};

/// The predicates that state the schema, as canonical terms.
struct Vocabulary {
  std::vector<std::string> type{"<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>"};
  std::vector<std::string> subclass{"<http://www.w3.org/2000/01/rdf-schema#subClassOf>"};
  std::vector<std::string> domain{"<http://www.w3.org/2000/01/rdf-schema#domain>"};
  std::vector<std::string> range{"<http://www.w3.org/2000/01/rdf-schema#range>"};
};

enum class Layout { kPaper, kLexical, kClustered, kTyped };

struct EncodingSettings {
  std::uint64_t top_k = 50;
  Layout layout = Layout::kPaper;
  bool stable_ids = false;
  Vocabulary vocabulary;
  /// The most frequent terms that the clustered and typed layouts keep apart: those that two bytes
  /// of a varint can number. Only tests change it.
  std::uint64_t hub_limit = 16384;
};

/// How many terms get the first IDs by frequency. The clustered layout fills a varint's first byte.
inline std::uint64_t frequent_term_limit(const EncodingSettings& settings) {
  if (settings.layout == Layout::kLexical) return 0;
  if (settings.layout != Layout::kClustered) return settings.top_k;
  return std::max<std::uint64_t>(settings.top_k, 128);
}

}  // namespace kognac
