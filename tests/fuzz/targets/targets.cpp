#include "fuzz/targets/targets.hpp"

#include <stdexcept>

#include "support/files.hpp"

namespace kognac::fuzz {
namespace {

const testing::TempFolder& scratch_folder() {
  static const testing::TempFolder folder;
  return folder;
}

}  // namespace

std::vector<Target> all_targets() {
  return {containers_target(), statements_target(), turtle_target(),
          rdfxml_target(),     pages_target(),      settings_target()};
}

std::filesystem::path scratch_path(std::string_view name) {
  std::filesystem::remove(scratch_folder() / name);
  return scratch_folder() / name;
}

std::filesystem::path scratch_file(std::string_view name, std::string_view content) {
  return scratch_folder().write(scratch_path(name), content);
}

void require(bool holds, const char* property) {
  if (!holds) throw std::logic_error(std::string("it does not hold that ") + property);
}

}  // namespace kognac::fuzz
