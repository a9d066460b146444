#pragma once

#include <sys/types.h>

#include "storage/files/file.hpp"

// What a mounted file system does not promise.

namespace kognac {

/// False under FUSE, where each mount may make up numbers of its own. `device` is that of `path`.
bool has_lasting_inodes(const fs::path& path, dev_t device);

/// Whether the lock that is held on `file` is known only to this mount of its file system, as on
/// sshfs, on NFS with `nolock` and on Lustre with `localflock`.
bool is_lock_local(const File& file);

}  // namespace kognac
