#pragma once

#include "result/files.hpp"

// What can be worked out again when a file that stable IDs rest on is lost.

namespace kognac {

/// Reads all terms in `folder` to learn what its manifest said of them.
StoredDictionary measure_dictionary(const fs::path& folder);

/// Writes `ids.kog` anew, as the inverse of the `ranks.kog` beside it.
void rebuild_ids_file(const StoredDictionary& dictionary, Id first_id, std::size_t memory);

}  // namespace kognac
