#include <cstdint>
#include <cstdlib>
#include <iostream>

#include "fuzz/targets/targets.hpp"
#include "storage/files/file.hpp"

namespace {
kognac::fuzz::Target chosen;
}

// Picks the target that KOGNAC_FUZZ names, and puts its seeds in the corpus: the last argument.
extern "C" int LLVMFuzzerInitialize(int* count, char*** arguments) {
  const char* name = std::getenv("KOGNAC_FUZZ");
  for (const auto& target : kognac::fuzz::all_targets()) {
    if (name != nullptr && target.name == name) chosen = target;
  }
  if (chosen.run == nullptr) {
    std::cerr << "KOGNAC_FUZZ names no target; see scripts/fuzz.sh\n";
    std::exit(static_cast<int>(kognac::Failure::kUsage));
  }
  const std::filesystem::path corpus = (*arguments)[*count - 1];
  if (!std::filesystem::is_directory(corpus)) return 0;
  int number = 0;
  for (const std::string& seed : chosen.seeds()) {
    kognac::File::create(corpus / ("seed-" + std::to_string(++number))).write(seed);
  }
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  chosen.run({reinterpret_cast<const char*>(data), size});
  return 0;
}
