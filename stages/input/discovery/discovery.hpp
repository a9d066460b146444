#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "storage/spill/input_list.hpp"

namespace kognac {

/// One item of the config's `inputs`.
struct InputEntry {
  /// A file, folder, glob (`*`, `?`, `[…]`, `**`, `{a,b}`), named pipe or "-".
  std::string path;
  Syntax syntax = Syntax::kDetect;
  std::string base;
  std::string charset;
  std::string scope;
  std::optional<std::vector<std::string>> exclude;
};

struct DiscoverySettings {
  /// The run's output and work, which folders and globs do not enter. Long lists spill to the last.
  std::vector<std::filesystem::path> own_folders;
  std::vector<std::string> exclude;  ///< For the entries that have none of their own.
  /// The first text of a file, if it has any that can be judged. Without this no input is opened.
  std::function<std::optional<std::string>(const InputFile&)> read_head;
};

struct Discovery {
  InputList files;                 ///< A file reached twice is here once.
  SpillList<std::string> skipped;  ///< "name (reason)", sorted by name.
};

/// Expands `entries`, whose relative paths start at `base_folder`, in a few MiB of memory.
///
/// A file that an entry names outright is never skipped. Throws `Failure::kMissingInput` for an
/// entry that yields no file and for a link to data that is gone, `Failure::kBadData` for stray
/// files, and `Failure::kBadConfig` for a scope that does not stand for exactly one file.
Discovery discover_inputs(const std::vector<InputEntry>& entries,
                          const std::filesystem::path& base_folder,
                          const DiscoverySettings& settings = {});

/// Whether `path` can be read only once: "-", a pipe or a device.
bool is_stream(const std::filesystem::path& path);

}  // namespace kognac
