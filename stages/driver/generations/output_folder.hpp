#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <vector>

#include "storage/formats/manifest.hpp"

namespace kognac::driver {

/// `generations/N/`, `numberings/` and the link `current`. Whoever changes them holds the folder's
/// lock.
class OutputFolder {
 public:
  static constexpr std::string_view kStaging = ".generation.tmp";

  explicit OutputFolder(std::filesystem::path path) : path_(std::move(path)) {}

  const std::filesystem::path& path() const { return path_; }
  std::filesystem::path current_link() const { return path_ / "current"; }
  std::filesystem::path folder_of(std::uint64_t generation) const;
  std::filesystem::path numberings() const { return path_ / "numberings"; }
  std::filesystem::path saved_dictionary_of(std::uint64_t generation) const;
  /// Where the next generation is put together. A cluster's job adds to the name, since a node that
  /// was cut off from an earlier job may still be writing there.
  std::filesystem::path staging() const { return path_ / kStaging; }

  /// Throws `Failure::kBadConfig` if something that we did not create is named `current`.
  std::optional<std::uint64_t> current() const;

  /// A generation that a run died before it could make current, and that no reader has seen.
  std::optional<std::uint64_t> unseen() const;

  /// Every folder that is named like a generation, ours or not, highest first.
  std::vector<std::uint64_t> numbers() const;
  std::vector<std::uint64_t> saved_dictionaries() const;

  /// Whether anything has that generation's name.
  bool holds(std::uint64_t generation) const;

  /// Nothing unless we published that very folder: a copy or a link is someone else's.
  std::optional<Manifest> own_manifest(std::uint64_t generation) const;

  /// Makes a staging folder a generation, and that generation current.
  void publish(const std::filesystem::path& staged, std::uint64_t generation) const;

  void make_current(std::uint64_t generation) const;

  /// Takes a folder out of sight in one step, for `sweep_discarded` to remove.
  void discard(const std::filesystem::path& folder) const;

  /// Removes whatever a run that died had not yet published.
  void clear_unfinished() const;

 private:
  std::filesystem::path pending_link() const { return path_ / ".publishing.tmp"; }

  std::filesystem::path path_;
};

}  // namespace kognac::driver
