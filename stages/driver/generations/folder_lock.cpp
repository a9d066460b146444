#include "driver/generations/folder_lock.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <string>

#include "storage/fail.hpp"
#include "storage/files/commit.hpp"

namespace kognac::driver {
namespace {

// Locks on open files do not tell whose they are, so each locks as many bytes as its process ID.
struct flock first_bytes(off_t count) {
  struct flock range {};
  range.l_type = F_WRLCK;
  range.l_whence = SEEK_SET;
  range.l_len = count;
  return range;
}

std::optional<std::int64_t> holder_of(int descriptor) {
  struct flock range = first_bytes(1);
  if (::fcntl(descriptor, F_OFD_GETLK, &range) != 0 || range.l_type == F_UNLCK) return std::nullopt;
  return range.l_len;
}

std::string describe_process(std::optional<std::int64_t> process) {
  constexpr std::size_t kLongestCommand = 200;
  if (!process) return "a run that has just ended";
  std::string command;
  std::getline(std::ifstream(fmt::format("/proc/{}/cmdline", *process)), command);
  if (command.empty()) return fmt::format("process {}, of another machine or container", *process);
  command.resize(std::min(command.size() - 1, kLongestCommand));
  std::ranges::replace(command, '\0', ' ');
  return fmt::format("process {} ({})", *process, command);
}

}  // namespace

FolderLock::FolderLock(const fs::path& folder, std::string_view name) {
  make_folders(folder);
  const fs::path path = folder / name;
  descriptor_ = ::open(path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
  if (descriptor_ < 0) throw_io_error("create", path);

  struct flock range = first_bytes(::getpid());
  if (::fcntl(descriptor_, F_OFD_SETLK, &range) == 0) return;
  const int code = errno;
  const auto process = holder_of(descriptor_);
  ::close(descriptor_);
  if (code != EAGAIN && code != EACCES) {
    fail(Failure::kIo,
         "cannot lock {}: {}; locks keep two runs apart, so mount the file system with them (on "
         "Lustre, `flock`), or choose another folder",
         path.native(), std::generic_category().message(code));
  }
  fail(Failure::kLocked, "{} is locked by {}; try again when that has ended", folder.native(),
       describe_process(process));
}

FolderLock::~FolderLock() { ::close(descriptor_); }

std::optional<std::int64_t> FolderLock::holder(const fs::path& folder, std::string_view name) {
  std::error_code ignored;
  if (!fs::exists(folder / name, ignored)) return std::nullopt;
  return holder_of(File::open(folder / name).descriptor());
}

}  // namespace kognac::driver
