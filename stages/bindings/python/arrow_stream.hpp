#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "bindings/python/arrow_abi.hpp"

namespace kognac::python {

struct ArrowField {
  enum class Type { kInt64, kText, kTextOrNull };

  const char* name = nullptr;  ///< A literal.
  Type type = Type::kInt64;
};

/// One column of a record batch, in Arrow's layout. Add only what its type allows.
struct ArrowColumn {
  explicit ArrowColumn(ArrowField::Type its_type);

  void add(std::uint64_t number) { numbers.push_back(static_cast<std::int64_t>(number)); }
  void add(std::string_view value);
  /// Empty text becomes null.
  void add_or_null(std::string_view value);
  std::int64_t rows() const;

  ArrowField::Type type;
  std::vector<std::int64_t> numbers;  ///< The values, or where each text starts and the last ends.
  std::string text;
  std::vector<std::uint8_t> validity;
  std::int64_t nulls = 0;
};

/// Adds the next rows to empty columns, or none at the end. It may be called on any thread and
/// without the GIL, but by one at a time.
using BatchSource = std::function<void(std::vector<ArrowColumn>&)>;

/// Whatever `source` throws reaches the reader as the stream's error.
ArrowArrayStream make_arrow_stream(std::vector<ArrowField> fields, BatchSource source);

}  // namespace kognac::python
