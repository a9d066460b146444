#include "storage/io/kept_files.hpp"

#include <sys/resource.h>

#include <atomic>

namespace kognac {
namespace {

/// For inputs, writers, locks and the standard streams, however low the limit is.
constexpr std::uint64_t kSparedDescriptors = 32;

/// The limit is the process's, so the count is too.
std::atomic<std::uint64_t> kept_descriptors = 0;

struct KeptFile {
  KeptFile() : place(kept_descriptors++) {}
  ~KeptFile() { --kept_descriptors; }

  std::uint64_t place;
  File file;
};

}  // namespace

std::shared_ptr<const File> keep_open_within_limit(const std::function<File()>& open) {
  const auto kept = std::make_shared<KeptFile>();
  rlimit limit{};
  if (::getrlimit(RLIMIT_NOFILE, &limit) != 0 ||
      kept->place + kSparedDescriptors >= limit.rlim_cur / 2) {
    return nullptr;
  }
  kept->file = open();
  return {kept, &kept->file};
}

}  // namespace kognac
