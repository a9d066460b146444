#pragma once

#include <gmock/gmock.h>

#include <string>

#include "input/reading.hpp"

namespace kognac::testing {

using ::testing::AllOf;
using ::testing::EndsWith;
using ::testing::HasSubstr;
using ::testing::StartsWith;

inline const std::string kXmlPrefixes =
    " xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns:e='e:'";

inline std::string rdf_document(const std::string& nodes) {
  return "<r:RDF" + kXmlPrefixes + ">" + nodes + "</r:RDF>";
}

/// The properties stand on line 3.
inline std::string about_s(const std::string& properties, const std::string& attributes = "") {
  return rdf_document("\n<r:Description r:about='e:s' " + attributes + ">\n" + properties +
                      "\n</r:Description>");
}

/// The statements of XML that has no error, with "r:" for the RDF namespace.
inline std::string graph_of(const std::string& xml, const HowToRead& how = {}) {
  constexpr std::string_view kRdf = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
  Reading reading = read_bytes(xml, how);
  EXPECT_EQ(reading.error + reading.rejects, "");
  std::string& graph = reading.statements;
  for (auto at = graph.find(kRdf); at != std::string::npos; at = graph.find(kRdf, at))
    graph.replace(at, kRdf.size(), "r:");
  return graph;
}

}  // namespace kognac::testing
