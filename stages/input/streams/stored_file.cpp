#include "input/streams/stored_file.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>

#include "storage/fail.hpp"
#include "storage/parallel.hpp"

namespace kognac {
namespace {

constexpr int kCancelCheckMilliseconds = 100;

// File::open would wait for a pipe's writer, deaf to cancellation.
File open_without_waiting(const fs::path& path) {
  const int descriptor = ::open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK);
  if (descriptor >= 0) return {descriptor, path};
  if (errno == ENOENT)
    fail(Failure::kMissingInput, "{} does not exist; check the path", path.native());
  throw_io_error("open", path);
}

}  // namespace

StoredFile::StoredFile(const fs::path& path)
    : file_(path == "-" ? File::duplicate(STDIN_FILENO, "standard input")
                        : open_without_waiting(path)) {
  struct stat status {};
  if (::fstat(file_.descriptor(), &status) != 0) throw_io_error("examine", path);
  seekable_ = S_ISREG(status.st_mode) && path != "-";
  changed_ = status.st_ctim;
  // Only a hint: a deeper pipe lets its writer run on while we parse.
  if (S_ISFIFO(status.st_mode)) ::fcntl(file_.descriptor(), F_SETPIPE_SZ, static_cast<int>(kMiB));
}

std::size_t StoredFile::read_some(std::span<char> buffer) {
  if (ended_) return 0;
  const std::size_t count = seekable_ ? file_.read_at(position_, buffer) : read_arrived(buffer);
  ended_ = seekable_ ? count < buffer.size() : count == 0;
  const std::uint64_t known = hash_.bytes_added() + partial_block_.size() - position_;
  if (known <= count && !is_hashed_) {
    hash({buffer.data() + known, count - known});
    is_hashed_ = ended_;
  }
  position_ += count;
  return count;
}

std::size_t StoredFile::read_arrived(std::span<char> buffer) {
  while (true) {
    throw_if_cancelled();
    pollfd wanted{file_.descriptor(), POLLIN, 0};
    const int ready = ::poll(&wanted, 1, kCancelCheckMilliseconds);
    if (ready == 0) continue;
    const ssize_t count = ready < 0 ? -1 : ::read(wanted.fd, buffer.data(), buffer.size());
    if (count >= 0) return static_cast<std::size_t>(count);
    if (errno != EINTR && errno != EAGAIN) throw_io_error("read", file_.path());
  }
}

void StoredFile::seek(std::uint64_t offset) {
  position_ = offset;
  ended_ = false;
}

void StoredFile::hash(std::string_view bytes) {
  constexpr std::size_t kBlock = ContentHash::kBlock;
  if (!partial_block_.empty()) {
    const std::string_view completion = bytes.substr(0, kBlock - partial_block_.size());
    partial_block_ += completion;
    bytes.remove_prefix(completion.size());
    if (partial_block_.size() < kBlock) return;
    hash_.add(hash_.bytes_added(), partial_block_);
  }
  const std::size_t whole = bytes.size() / kBlock * kBlock;
  hash_.add(hash_.bytes_added(), bytes.substr(0, whole));
  partial_block_ = bytes.substr(whole);
}

std::string StoredFile::finish_hash() {
  const std::uint64_t in_time = hash_.bytes_added() + partial_block_.size();
  if (seekable_ && !is_hashed_) seek(in_time);
  std::array<char, ContentHash::kBlock> rest;
  while (!is_hashed_) read_some(rest);
  if (seekable_ && hash_.bytes_added() + partial_block_.size() > in_time) {
    struct stat status {};
    if (::fstat(file_.descriptor(), &status) != 0) throw_io_error("examine", file_.path());
    const timespec now = status.st_ctim;
    if (now.tv_sec != changed_.tv_sec || now.tv_nsec != changed_.tv_nsec) return "";
  }
  hash_.add(hash_.bytes_added(), partial_block_);
  partial_block_.clear();
  return hash_.digest();
}

}  // namespace kognac
