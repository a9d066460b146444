#pragma once

#include <string>

#include "kognac/result.hpp"

namespace kognac::report {

/// One self-contained page on what was encoded and why the IDs lie as they do. It stays under a
/// mebibyte or two whatever the graph.
std::string html_page(const Result& result);

/// The headline figures, for a terminal and as one JSON object. Both end with a newline.
std::string stats_text(const Result& result);
std::string stats_json(const Result& result);

}  // namespace kognac::report
