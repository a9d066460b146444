#pragma once

#include <functional>
#include <string>

namespace kognac {

struct ExportOptions {
  bool literals = false;     ///< For `npy`: count literals as entities, and keep their triples.
  bool class_ranges = true;  ///< Whether the formats that have that table get it.
  /// Told of what the loading program is known to get wrong, and of a table that is left out.
  std::function<void(const std::string&)> warn;
};

}  // namespace kognac
