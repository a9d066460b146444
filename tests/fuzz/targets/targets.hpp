#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "kognac/error.hpp"

namespace kognac::fuzz {

struct Target {
  std::string_view name;
  /// Returns whether the input was accepted. Throws only on finding a fault.
  bool (*run)(std::string_view input) = nullptr;
  /// Inputs that are accepted.
  std::vector<std::string> (*seeds)() = nullptr;
};

Target containers_target();
Target statements_target();
Target turtle_target();
Target rdfxml_target();
Target pages_target();
Target settings_target();

std::vector<Target> all_targets();

/// A path in a temporary folder, with no file at it.
std::filesystem::path scratch_path(std::string_view name);
std::filesystem::path scratch_file(std::string_view name, std::string_view content);

void require(bool holds, const char* property);

/// Whether `work` returns, rather than refuse its input as a user's mistake.
template <class Work>
bool accepts(Work work) {
  try {
    work();
    return true;
  } catch (const Error& error) {
    const Failure failure = error.failure();
    if (failure == Failure::kInternal || failure == Failure::kIo) throw;
    return false;
  }
}

}  // namespace kognac::fuzz
