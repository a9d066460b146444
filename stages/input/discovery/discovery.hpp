#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "storage/settings.hpp"

namespace kognac {

/// One item of the config's `inputs`.
struct InputEntry {
  std::string path;  ///< A file, folder, glob (`*`, `?`, `[…]`, `**`), named pipe or "-".
  Syntax syntax = Syntax::kDetect;
  std::string base;
  std::string charset;
};

/// Something in a folder, or matched by a glob, that is plainly not data.
struct SkippedFile {
  std::string name;
  std::string reason;  ///< "hidden", "documentation", "checksum", …
};

struct Discovery {
  std::vector<InputFile> files;      ///< Sorted by name; a file reached twice is here once.
  std::vector<SkippedFile> skipped;  ///< Sorted by name.
};

/// Expands `entries`, whose relative paths start at `base_folder`. Opens no input.
///
/// A file that an entry names outright is never skipped. Folders and globs do not descend into
/// `own_folders`, the run's output and work. Throws `Failure::kMissingInput` for an entry that
/// yields no file, and for a link to data that is gone.
Discovery discover_inputs(const std::vector<InputEntry>& entries,
                          const std::filesystem::path& base_folder,
                          const std::vector<std::filesystem::path>& own_folders = {});

/// Whether `path` can be read only once: "-", a pipe or a device.
bool is_stream(const std::filesystem::path& path);

}  // namespace kognac
