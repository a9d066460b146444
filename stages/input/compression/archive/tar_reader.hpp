#pragma once

#include <functional>
#include <memory>

#include "input/compression/archive/entry_reader.hpp"
#include "input/compression/packed_bytes.hpp"

namespace kognac {

/// Reads a tar as a stream, so that it may come through a pipe or a decompressor. `seek`, if given,
/// moves `packed.bytes` to an offset, and is used to pass over what is not read.
std::unique_ptr<EntryReader> open_tar(const PackedBytes& packed,
                                      std::function<void(std::uint64_t)> seek);

}  // namespace kognac
