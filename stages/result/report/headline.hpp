#pragma once

#include <cstdint>
#include <nlohmann/json_fwd.hpp>
#include <string>
#include <vector>

#include "storage/formats/manifest.hpp"

namespace kognac::report {

/// What the page and `stats` both work out from a manifest.
struct Headline {
  explicit Headline(const Manifest& manifest);

  std::uint64_t input_bytes = 0;
  std::uint64_t result_bytes = 0;  ///< Without exports.
  std::uint64_t peak_memory = 0;
  double seconds = 0;
  double class_share = 0;  ///< Of the graph's terms that are not frequent.
  std::vector<std::string> advice;
};

/// The manifest's own headline figures with these, as `stats --json` prints them.
nlohmann::json headline_json(const Manifest& manifest);

}  // namespace kognac::report
