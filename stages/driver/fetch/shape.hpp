#pragma once

#include <string_view>
#include <vector>

namespace kognac::fetch {

/// What kind of content a file has, within any compression.
enum class Shape {
  kEmpty,
  kRdf,
  kNoStatements,  ///< Valid RDF that says nothing, such as comments alone.
  kTable,
  kChecksums,
  kBinary,
  kArchive,  ///< Of something else than RDF.
  kJsonLd,
  kJson,
  kXml,
  kWebPage,
  kText,
};

/// For messages: "a web page".
std::string_view describe(Shape shape);

/// The shape of a text that starts with `head`, supposing that it is not RDF.
Shape shape_of_text(std::string_view head);

/// The shapes that a file of this name may have. The first is the usual one.
std::vector<Shape> shapes_for_name(std::string_view name);

}  // namespace kognac::fetch
