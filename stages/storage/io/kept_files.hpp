#pragma once

#include <functional>
#include <memory>

#include "storage/files/file.hpp"

namespace kognac {

/// Calls `open`, for a reader that would keep the file open between its reads. Returns null
/// instead if such readers already hold their share, about half, of the limit on open files.
std::shared_ptr<const File> keep_open_within_limit(const std::function<File()>& open);

}  // namespace kognac
