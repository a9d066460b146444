#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "storage/files/file.hpp"

namespace kognac::fetch {

/// Hidden, so that a run over the folder passes it by.
inline constexpr std::string_view kStateFolder = ".fetch";

/// Where some bytes came from. It is stored as the line "URL VALIDATOR", which is all that version
/// 1.0 wrote, and then lines of "KEY VALUE".
struct Origin {
  std::string url;
  std::string validator;  ///< Empty if the server cannot be asked about this version.
  std::string path;       ///< Of the URL that answered, after redirects; empty if unknown.
  /// Of the whole file. Version 1.0 recorded none, and did not check its files.
  std::optional<std::uint64_t> length;
};

/// What is kept for FOLDER/NAME in FOLDER/.fetch/NAME/: the `origin` of the finished file, which
/// also marks it as ours to prune, and an unfinished download, `part`, with its `part.origin`.
class FileState {
 public:
  FileState(const fs::path& folder, const std::string& name);

  const fs::path& target() const { return target_; }
  fs::path part() const { return state_ / "part"; }

  /// Nothing if the file is not there.
  std::optional<std::uint64_t> target_size() const;
  std::uint64_t part_size() const;

  /// Empty if there is none.
  Origin origin() const;
  Origin part_origin() const;
  void set_origin(const Origin& origin) const;

  /// Empties the part, and only then records its new origin.
  File start_part(const Origin& origin) const;
  /// Cuts the part to `size`, and opens it for appending.
  File continue_part(std::uint64_t size) const;
  void drop_part() const;

  /// Makes the part the finished file, durably. If their bytes are equal it leaves the file
  /// untouched, and returns false.
  bool publish(const Origin& origin) const;

  /// Whether the finished file is there, and was fetched.
  bool owns_target() const;
  /// Removes the state, and the file if it was fetched.
  void remove() const;

 private:
  fs::path target_;
  fs::path state_;
};

/// Whether the file `whole` starts with all the bytes of the file `start`.
bool starts_with_file(const fs::path& whole, const fs::path& start);

}  // namespace kognac::fetch
