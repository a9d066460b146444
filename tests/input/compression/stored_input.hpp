#pragma once

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <string>

#include "input/compression/input_bytes.hpp"
#include "storage/hash.hpp"
#include "support/files.hpp"
#include "support/packing/packing.hpp"

namespace kognac::testing {

/// Lines that pack to about a third of their size.
inline std::string sample_text(std::size_t size, std::uint64_t seed = 0) {
  std::string text;
  for (std::uint64_t line = seed << 32U; text.size() < size; ++line) {
    text += fmt::format("<urn:s{}> <urn:p> \"{:x}\" .\n", line % 1000, mix64(line));
  }
  return text;
}

inline std::string read_member(InputBytes& bytes, std::size_t piece_size = 50'000) {
  std::string text;
  std::string piece(piece_size, '\0');
  while (const std::size_t count = bytes.read(piece)) text.append(piece, 0, count);
  return text;
}

inline std::string read_members(InputBytes& bytes, std::size_t piece_size = 50'000) {
  std::string text;
  while (bytes.next_member()) text += read_member(bytes, piece_size);
  return text;
}

/// Matches a function that throws this failure with these words in its message.
inline auto fails_with(Failure failure, const std::string& words) {
  return ::testing::Throws<Error>(
      ::testing::AllOf(::testing::Property(&Error::failure, failure),
                       ::testing::Property(&Error::what, ::testing::HasSubstr(words))));
}

/// Files in a folder of their own, and the least memory to read them in.
class StoredInputs : public ::testing::Test {
 protected:
  InputFile store(std::string_view bytes, const std::string& name = "dump") {
    fs::remove(folder / name);  // Truncating it instead would make ext4 write it to disk.
    // With a syntax, no member is a stray, whatever its text.
    return {folder.write(name, bytes), name, Syntax::kNTriples};
  }

  std::string unpack(std::string_view stored, const std::string& name = "dump") {
    InputBytes bytes(store(stored, name), pool);
    return read_members(bytes);
  }

  TempFolder folder;
  DecoderPool pool{Budget::divide(Budget::kLeastMemory, 2)};
};

}  // namespace kognac::testing
