// Preloaded into the program, this counts each write, close of a written file, sync, rename, mkdir
// and link below FAULT_ROOT, and goes wrong at number FAULT_AT, as FAULT_KIND says:
//
//   fail  the call fails, as on a full or broken disk
//   kill  SIGKILL comes before the call, or half way through a write
//   cut   likewise, and FAULT_ROOT.synced and FAULT_ROOT.names show what a power cut could leave
//
// A process that ends by itself writes the count to FAULT_ROOT.points.

#include <dlfcn.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <mutex>
#include <optional>
#include <string>

#include "durable_tree.hpp"

namespace kognac::testing {
namespace {

namespace fs = std::filesystem;

thread_local bool within_shim = false;

std::string fault_setting(const char* name) {
  const char* const value = std::getenv(name);
  return value == nullptr ? "" : value;
}

class Faults {
 public:
  Faults() {
    if (kind_ == "cut") durable_.emplace(root_);
  }

  void report() const { std::ofstream(root_ + ".points") << points_; }

  template <class Call, class Tear>
  auto pass(const std::string& path, int error, Call call, Tear tear) -> decltype(call()) {
    // The progress file is written by the clock, which would make the count vary.
    if (!path.starts_with(root_) || path.find(".progress") != std::string::npos) return call();
    const std::lock_guard lock(mutex_);
    if (++points_ != fault_at_) return call();
    tear();
    if (kind_ == "fail") {
      errno = error;
      return -1;
    }
    if (durable_) {
      durable_->write_synced(root_ + ".synced");
      durable_->write_names_ahead(root_ + ".names");
    }
    return std::raise(SIGKILL);
  }

  void note_sync(const std::string& path) {
    if (durable_ && path.starts_with(root_)) durable_->note_sync(path);
  }

 private:
  std::string root_ = fault_setting("FAULT_ROOT");
  std::string kind_ = fault_setting("FAULT_KIND");
  long fault_at_ = std::atol(fault_setting("FAULT_AT").c_str());
  long points_ = 0;
  std::mutex mutex_;
  std::optional<DurableTree> durable_;
};

Faults* faults = nullptr;

[[gnu::constructor]] void start_faults() { faults = new Faults(); }

[[gnu::destructor]] void end_faults() {
  within_shim = true;
  faults->report();
}

std::string path_of(int descriptor) {
  std::error_code ignored;
  return fs::read_symlink("/proc/self/fd/" + std::to_string(descriptor), ignored);
}

template <class Call, class Tear = void (*)()>
auto fault_point(
    const std::string& path, int error, Call call, Tear tear = [] {}) {
  if (within_shim || faults == nullptr) return call();
  within_shim = true;
  const auto result = faults->pass(path, error, call, tear);
  within_shim = false;
  return result;
}

template <class Function>
Function* original(const char* name) {
  return reinterpret_cast<Function*>(::dlsym(RTLD_NEXT, name));
}

}  // namespace

extern "C" {

ssize_t write(int descriptor, const void* bytes, size_t count) {
  static auto* const real = original<decltype(::write)>("write");
  return fault_point(
      path_of(descriptor), ENOSPC, [&] { return real(descriptor, bytes, count); },
      [&] { real(descriptor, bytes, count / 2); });
}

ssize_t pwrite(int descriptor, const void* bytes, size_t count, off_t offset) {
  static auto* const real = original<decltype(::pwrite)>("pwrite");
  return fault_point(path_of(descriptor), ENOSPC,
                     [&] { return real(descriptor, bytes, count, offset); });
}

int close(int descriptor) {
  static auto* const real = original<decltype(::close)>("close");
  const bool written = (::fcntl(descriptor, F_GETFL) & O_ACCMODE) == O_WRONLY;
  return fault_point(written ? path_of(descriptor) : "", EIO, [&] { return real(descriptor); });
}

// The disk is simulated, so the real one need not be waited for.
int fsync(int descriptor) {
  const std::string path = path_of(descriptor);
  return fault_point(path, EIO, [&] {
    faults->note_sync(path);
    return 0;
  });
}

int rename(const char* from, const char* to) noexcept {
  static auto* const real = original<decltype(::rename)>("rename");
  return fault_point(to, ENOSPC, [&] { return real(from, to); });
}

int mkdir(const char* path, mode_t mode) noexcept {
  static auto* const real = original<decltype(::mkdir)>("mkdir");
  return fault_point(path, ENOSPC, [&] { return real(path, mode); });
}

int link(const char* from, const char* to) noexcept {
  static auto* const real = original<decltype(::link)>("link");
  return fault_point(to, ENOSPC, [&] { return real(from, to); });
}

int symlink(const char* target, const char* path) noexcept {
  static auto* const real = original<decltype(::symlink)>("symlink");
  return fault_point(path, ENOSPC, [&] { return real(target, path); });
}

}  // extern "C"

}  // namespace kognac::testing
