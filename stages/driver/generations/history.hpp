#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "driver/generations/output_folder.hpp"
#include "storage/stored_dictionary.hpp"

namespace kognac::driver {

/// What must still be known of a generation when its folder is gone.
struct GenerationRecord {
  static GenerationRecord of(const Manifest& manifest);

  StoredDictionary dictionary_in(const std::filesystem::path& folder) const {
    return {folder, terms, longest_term, original_terms};
  }

  std::uint64_t numbered_in = 0;
  std::uint64_t replaces = 0;
  bool stable = false;
  std::uint64_t terms = 0;
  std::uint64_t longest_term = 0;
  std::uint64_t original_terms = 0;
  std::map<std::string, std::string> made_from;
  std::map<std::string, FileDigest> files;  ///< The terms, and the maps to and from their IDs.
};

/// The record of an output's numberings: which generation is current, and which one gave out the
/// last IDs of each numbering. A numbering is a fresh encoding and the generations that keep its
/// IDs.
///
/// It is kept in `numberings/history.json`. The link and the manifests say the same, so either side
/// makes up for what the other has lost, and an output that has no record yet gets one.
class History {
 public:
  /// Reads the record, and adds what the folder shows beyond it. Writes nothing.
  explicit History(OutputFolder output);

  const OutputFolder& output() const { return output_; }
  const std::map<std::uint64_t, GenerationRecord>& generations() const { return generations_; }
  const GenerationRecord* find(std::uint64_t generation) const;
  std::optional<std::uint64_t> current() const;

  /// Never one that was used before, even if that generation is gone.
  std::uint64_t next_number() const;

  /// The last generation with the same numbering. After a rollback that is not the current one, and
  /// readers have seen its IDs too.
  std::uint64_t latest_in_numbering_of(std::uint64_t generation) const;

  /// Whether any generation of its numbering was published with stable IDs.
  bool has_stable_numbering(std::uint64_t generation) const;

  /// A warning, if going from one generation to the other leaves or returns to stable IDs.
  std::optional<std::string> change_of_numbering(std::uint64_t from, std::uint64_t to) const;

  /// What was found lost, damaged or changed by hand, for the user.
  const std::vector<std::string>& findings() const { return findings_; }

  // These are for whoever holds the folder's lock.

  void add(std::uint64_t generation, GenerationRecord record);
  void set_current(std::uint64_t generation);

  /// Commits the record and restores a lost link. Writes nothing if neither is needed.
  void save();

 private:
  std::filesystem::path record_path() const { return output_.numberings() / "history.json"; }
  std::uint64_t last() const;
  void load();
  void add_unrecorded_generations();
  void settle_current(std::uint64_t last_recorded);

  OutputFolder output_;
  std::uint64_t current_ = 0;
  std::map<std::uint64_t, GenerationRecord> generations_;
  std::vector<std::string> findings_;
  bool unsaved_ = false;
};

}  // namespace kognac::driver
