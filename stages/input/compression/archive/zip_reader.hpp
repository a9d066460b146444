#pragma once

#include <functional>
#include <memory>

#include "input/compression/archive/entry_reader.hpp"
#include "input/compression/packed_bytes.hpp"
#include "storage/files/file.hpp"

namespace kognac {

/// Reads the zip in `file` by its central directory; `packed.bytes` is not used. `reached` is told
/// how far into the file the reading has come.
std::unique_ptr<EntryReader> open_zip(const File& file, const PackedBytes& packed,
                                      std::function<void(std::uint64_t)> reached);

}  // namespace kognac
