#pragma once

#include <concepts>
#include <string>

// The typed layout's sort keys are strings whose byte order is the order of the IDs. No key starts
// with another, so that whatever is appended to keys only breaks their ties.

namespace kognac::assign {

/// A key's first byte.
enum KeyKind : char { kTypesKey, kNumberKey, kDateKey };

template <std::unsigned_integral Word>
void append_big_endian(Word word, std::string& key) {
  for (std::size_t byte = sizeof(Word); byte-- > 0;) key += static_cast<char>(word >> (8 * byte));
}

}  // namespace kognac::assign
