#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <vector>

#include "storage/formats/manifest.hpp"

namespace kognac::driver {

/// `generations/N/` and the link `current`. Whoever changes them holds the folder's lock.
class OutputFolder {
 public:
  static constexpr std::string_view kStaging = ".generation.tmp";

  explicit OutputFolder(std::filesystem::path path) : path_(std::move(path)) {}

  std::filesystem::path current_link() const { return path_ / "current"; }
  std::filesystem::path folder_of(std::uint64_t generation) const;
  /// Where the next generation is put together.
  std::filesystem::path staging() const { return path_ / kStaging; }

  /// Throws `Failure::kBadConfig` if something that we did not create is named `current`.
  std::optional<std::uint64_t> current() const;

  /// Every folder that is named like a generation, ours or not, highest first.
  std::vector<std::uint64_t> numbers() const;

  /// Nothing unless we published that very folder: a copy or a link is someone else's.
  std::optional<Manifest> own_manifest(std::uint64_t generation) const;

  std::uint64_t next_number() const;

  /// Makes the staging folder a generation, and that generation current.
  void publish(std::uint64_t generation) const;

  void make_current(std::uint64_t generation) const;

  /// Removes a generation's files, and its folder unless someone has put others there.
  void remove(const Manifest& generation) const;

  /// Removes whatever a run that died had not yet published.
  void clear_unfinished() const;

 private:
  std::filesystem::path pending_link() const { return path_ / ".publishing.tmp"; }
  void discard(const std::filesystem::path& folder) const;

  std::filesystem::path path_;
};

}  // namespace kognac::driver
