#include "storage/files/fence.hpp"

#include <fmt/format.h>

#include <list>
#include <mutex>
#include <random>

namespace kognac {
namespace {

// Files are written on many threads, so the fences belong to the process.
std::mutex fences_mutex;
std::list<const Fence*> fences;

}  // namespace

Fence::Fence(const fs::path& root, fs::path folder) : root_(root / ""), folder_(std::move(folder)) {
  const std::lock_guard lock(fences_mutex);
  fences.push_front(this);
}

Fence::~Fence() {
  const std::lock_guard lock(fences_mutex);
  fences.remove(this);
}

std::optional<fs::path> Fence::temporary_for(const fs::path& path) {
  const std::lock_guard lock(fences_mutex);
  for (const Fence* fence : fences) {
    if (!path.native().starts_with(fence->root_)) continue;
    return fence->folder_ / unique_name(path.filename().native() + ".");
  }
  return std::nullopt;
}

std::string unique_name(std::string_view prefix) {
  std::random_device random;
  return fmt::format("{}{:08x}{:08x}", prefix, random(), random());
}

}  // namespace kognac
