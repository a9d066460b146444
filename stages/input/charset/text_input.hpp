#pragma once

#include <filesystem>
#include <memory>

#include "input/streams/byte_stream.hpp"

namespace kognac {

/// A file, a pipe or "-" as UTF-8, by the rules of `text_to_utf8`. `read_some` gives what has
/// arrived without waiting for more, so that a person or a program can converse line by line.
std::unique_ptr<ByteStream> open_text(const std::filesystem::path& path);

}  // namespace kognac
