#include "storage/files/file.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <system_error>
#include <utility>

#include "storage/fail.hpp"
#include "storage/parallel.hpp"

namespace kognac {
namespace {

std::atomic<std::uint64_t> files_opened = 0;
std::atomic<std::uint64_t> reads_made = 0;

std::string_view advice_for(int code) {
  switch (code) {
    case ENOSPC:
    case EDQUOT:
      return "; free some space and run again";
    case EFBIG:
      return "; raise the limit on file size and run again";
    case EMFILE:
      return "; raise the limit on open files, or use fewer threads";
    default:
      return "";
  }
}

// Our parent may have made a pipe that we share non-blocking.
bool is_worth_retrying(int descriptor, short event) {
  if (errno != EAGAIN) return errno == EINTR;
  pollfd wanted{descriptor, event, 0};
  ::poll(&wanted, 1, /*milliseconds*/ 100);
  return true;
}

template <class Read>
std::size_t read_fully(const File& file, std::size_t wanted, Read read_from) {
  std::size_t filled = 0;
  while (filled < wanted) {
    throw_if_cancelled();
    ++reads_made;
    const ssize_t count = read_from(filled);
    if (count == 0) break;
    if (count > 0) {
      filled += static_cast<std::size_t>(count);
    } else if (!is_worth_retrying(file.descriptor(), POLLIN)) {
      throw_io_error("read", file.path());
    }
  }
  return filled;
}

File open_with(int flags, std::string_view action, const fs::path& path) {
  ++files_opened;
  const int descriptor = ::open(path.c_str(), flags | O_CLOEXEC, 0666);
  if (descriptor < 0) throw_io_error(action, path);
  return {descriptor, path};
}

}  // namespace

void throw_io_error(std::string_view action, const fs::path& path, int code) {
  fail(Failure::kIo, "cannot {} {}: {}{}", action, path.native(),
       std::generic_category().message(code), advice_for(code));
}

DamagedFile::DamagedFile(const fs::path& path, std::string_view cause)
    : Error(Failure::kBadData, fmt::format("{} is damaged: {}", path.native(), cause)),
      path_(path) {}

File::File(int descriptor, fs::path path) : descriptor_(descriptor), path_(std::move(path)) {}

File File::open(const fs::path& path) { return open_with(O_RDONLY, "open", path); }

File File::create(const fs::path& path) {
  return open_with(O_WRONLY | O_CREAT | O_TRUNC, "create", path);
}

File File::open_to_write(const fs::path& path) { return open_with(O_WRONLY, "write", path); }

File File::duplicate(int descriptor, const fs::path& name) {
  const int copy = ::fcntl(descriptor, F_DUPFD_CLOEXEC, 0);
  if (copy < 0) throw_io_error("open", name);
  return {copy, name};
}

File::File(File&& other) noexcept
    : descriptor_(std::exchange(other.descriptor_, -1)), path_(std::move(other.path_)) {}

File& File::operator=(File&& other) noexcept {
  std::swap(descriptor_, other.descriptor_);
  std::swap(path_, other.path_);
  return *this;
}

File::~File() {
  if (descriptor_ >= 0) ::close(descriptor_);
}

std::uint64_t File::size() const {
  struct stat status {};
  if (::fstat(descriptor_, &status) != 0) throw_io_error("examine", path_);
  return static_cast<std::uint64_t>(status.st_size);
}

std::size_t File::read(std::span<char> buffer) {
  return read_fully(*this, buffer.size(), [&](std::size_t filled) {
    return ::read(descriptor_, buffer.data() + filled, buffer.size() - filled);
  });
}

std::size_t File::read_at(std::uint64_t offset, std::span<char> buffer) const {
  return read_fully(*this, buffer.size(), [&](std::size_t filled) {
    return ::pread(descriptor_, buffer.data() + filled, buffer.size() - filled,
                   static_cast<off_t>(offset + filled));
  });
}

void File::write(std::string_view bytes) {
  while (!bytes.empty()) {
    throw_if_cancelled();
    const ssize_t count = ::write(descriptor_, bytes.data(), bytes.size());
    if (count >= 0) {
      bytes.remove_prefix(static_cast<std::size_t>(count));
    } else if (!is_worth_retrying(descriptor_, POLLOUT)) {
      throw_io_error("write", path_);
    }
  }
}

void File::write_at(std::uint64_t offset, std::string_view bytes) const {
  for (std::size_t done = 0; done < bytes.size();) {
    throw_if_cancelled();
    const ssize_t count = ::pwrite(descriptor_, bytes.data() + done, bytes.size() - done,
                                   static_cast<off_t>(offset + done));
    if (count >= 0) {
      done += static_cast<std::size_t>(count);
    } else if (errno != EINTR) {
      throw_io_error("write", path_);
    }
  }
}

void File::sync() {
  if (::fsync(descriptor_) != 0) throw_io_error("sync", path_);
}

void File::close() {
  if (::close(std::exchange(descriptor_, -1)) != 0) throw_io_error("close", path_);
}

FileRequests FileRequests::so_far() { return {files_opened, reads_made}; }

std::string read_file(const fs::path& path) {
  File file = File::open(path);
  std::string content;
  std::array<char, 16384> buffer;
  while (const std::size_t count = file.read(buffer)) content.append(buffer.data(), count);
  return content;
}

}  // namespace kognac
