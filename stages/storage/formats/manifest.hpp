#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "storage/spill/spill_list.hpp"

namespace kognac {

/// The version of everything in a generation's folder. All earlier ones are read too.
inline constexpr std::uint32_t kFormatVersion = 2;

struct InputSummary {
  std::string name;
  std::string format;
  std::string content_hash;
  std::uint64_t bytes = 0;
  std::uint64_t statements = 0;
  std::uint64_t rejected = 0;
};

/// The record is the input's line of `manifest.json`, so that a long list is parsed only if used.
std::string to_record(const InputSummary& input);
void from_record(std::string_view record, InputSummary& input);

struct StageCost {
  std::string stage;
  double seconds = 0;
  std::uint64_t peak_memory = 0;
  std::uint64_t disk = 0;
  bool reused = false;
};

/// `terms` terms occur about `frequency` times each: exactly up to 64, then in steps of 3%.
struct FrequencyBin {
  std::uint64_t frequency = 0;
  std::uint64_t terms = 0;
};

struct FrequentTerm {
  std::uint64_t id = 0;
  std::uint64_t frequency = 0;
};

/// How far stable IDs have moved from a fresh encoding.
struct Drift {
  std::uint64_t original_terms = 0;  ///< Numbered by the last fresh encoding.
  std::uint64_t appended = 0;        ///< Numbered since.
  std::uint64_t retired = 0;         ///< In the dictionary, but no longer in the graph.
};

struct FileDigest {
  std::uint64_t bytes = 0;
  std::string checksum;
  std::uint64_t block_bytes = 0;  ///< What is hashed at a time; 0 in format 1, for the whole file.

  friend bool operator==(const FileDigest&, const FileDigest&) = default;
};

/// The content of `manifest.json`.
struct Manifest {
  std::uint32_t format_version = kFormatVersion;
  /// What a reader must understand, beyond the format, not to misread the result. A later release
  /// may add files and keys without it. This one knows no such feature.
  std::vector<std::string> required_features;

  // From the stages.
  std::uint64_t terms = 0;
  std::uint64_t triples = 0;
  std::uint64_t statements = 0;
  std::uint64_t rejected = 0;
  std::uint64_t classes = 0;
  std::uint64_t frequent_terms = 0;
  std::uint64_t terms_with_class = 0;  ///< Frequent terms aside.
  std::uint64_t longest_term = 0;
  bool graphs_merged = false;
  SpillList<InputSummary> inputs;
  std::map<std::string, std::uint64_t> rejects_by_reason;
  std::vector<FrequencyBin> frequencies;    ///< Most frequent first.
  std::vector<FrequentTerm> most_frequent;  ///< The first thousand of the frequent terms.
  std::optional<Drift> drift;
  std::vector<std::string> warnings;  ///< What the user was told before it was published.

  // From the driver.
  std::uint64_t generation = 0;
  std::uint64_t replaces = 0;     ///< The generation that was current before it; 0 for none.
  std::uint64_t numbered_in = 0;  ///< The generation whose fresh IDs it keeps, or its own number.
  std::string created;            ///< ISO 8601, UTC.
  std::string program_version;
  /// A fingerprint of the inputs, and the settings that shape the result.
  std::map<std::string, std::string> made_from;
  std::string layout;
  std::string ids;
  std::uint64_t top_k = 0;
  std::uint64_t memory = 0;  ///< The run's budget, which commands that read the result keep to.
  SpillList<std::string> skipped;
  std::vector<StageCost> stages;
  std::map<std::string, FileDigest> files;  ///< Every other file, by its path in the generation.
};

inline constexpr std::string_view kManifestFile = "manifest.json";

/// Commits `manifest.json`, which carries a checksum of its own bytes.
void write_manifest(const std::filesystem::path& generation, const Manifest& manifest);

/// Throws `Failure::kBadData` on any damage, or on a newer format, with what to do.
Manifest read_manifest(const std::filesystem::path& generation);

}  // namespace kognac
