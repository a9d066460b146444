#pragma once

#include <string>
#include <string_view>

#include "input/compression/decompressor.hpp"

namespace kognac {

struct Container {
  std::string_view format;
  /// Null for an archive.
  std::unique_ptr<Decompressor> (*open)(const PackedBytes&, const RestartPoint&) = nullptr;
};

/// The container that starts at `bytes`, if any. Throws `Failure::kBadData` for one that is known
/// but not read here, and for one that ends within its magic number.
std::optional<Container> recognise_container(Lookahead& bytes, const std::string& name);

/// For bytes that are named as a container and are none. Text is taken as already unpacked, but
/// nothing at all, or binary data, throws `Failure::kBadData`.
void require_unpacked_text(Lookahead& bytes, const std::string& name);

}  // namespace kognac
