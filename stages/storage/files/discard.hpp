#pragma once

#include <functional>
#include <string>

#include "storage/files/file.hpp"

// On NFS and FUSE, a folder cannot be removed while someone has a file in it open. It can always be
// renamed, which is all that a run needs.

namespace kognac {

using Warn = std::function<void(const std::string&)>;

/// Moves `path` into `folder`, under a hidden name that `sweep_discarded` knows.
void set_aside(const fs::path& path, const fs::path& folder);

/// Frees the name `path`: removes what is there, and sets aside what will not go.
void discard_tree(const fs::path& path);

/// Does the same for everything in `folder` whose name starts with `prefix`.
void discard_by_prefix(const fs::path& folder, std::string_view prefix);

/// Removes what was set aside in `folder`. It warns of what still will not go, and never throws.
void sweep_discarded(const fs::path& folder, const Warn& warn = {});

}  // namespace kognac
