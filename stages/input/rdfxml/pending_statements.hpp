#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "input/rdfxml/document.hpp"
#include "storage/files/file.hpp"

namespace kognac {

/// The statements of a top-level element, held back until it has ended without an error. What does
/// not fit a small buffer goes to a nameless scratch file.
class PendingStatements {
 public:
  using Terms = std::array<std::string_view, 3>;

  PendingStatements(const Document& document, DocumentSink& sink)
      : scratch_(document.shared.scratch), sink_(sink) {}

  /// With an `error`, the statement will be a reject.
  void add(const Terms& terms, ParseError error, TextPosition at);

  /// Gives all to the sink, in order.
  void commit();

  void discard();

 private:
  /// The terms follow it.
  struct Header {
    TextPosition at;
    std::array<std::uint32_t, 3> sizes{};
    std::uint32_t error = 0;
  };

  void spill(std::string_view bytes);
  /// Commits the whole records at the start of `records`, and returns their size.
  std::size_t commit_records(std::string_view records);

  const fs::path& scratch_;
  DocumentSink& sink_;
  std::string buffer_;
  std::optional<File> file_;
};

}  // namespace kognac
