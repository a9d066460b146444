#include "storage/extmem/scratch_file.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cstdlib>
#include <string>

#include "storage/files/commit.hpp"

namespace kognac {
namespace {

int open_unnamed(const fs::path& folder) {
  int descriptor = ::open(folder.c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, 0600);
  if (descriptor < 0 && (errno == EOPNOTSUPP || errno == EISDIR)) {
    // NFS, among others, has no unnamed files.
    std::string name = (folder / "scratch-XXXXXX").string().append(kTemporarySuffix);
    descriptor = ::mkostemps(name.data(), static_cast<int>(kTemporarySuffix.size()), O_CLOEXEC);
    if (descriptor >= 0) ::unlink(name.c_str());
  }
  if (descriptor < 0) throw_io_error("create a scratch file in", folder);
  return descriptor;
}

}  // namespace

ScratchFile::ScratchFile(const fs::path& folder) {
  const int descriptor = open_unnamed(folder);
  try {
    file_ = File::duplicate(descriptor, folder / "(scratch file)");
  } catch (...) {
    ::close(descriptor);
    throw;
  }
  ::close(descriptor);
}

void ScratchFile::read_at(std::uint64_t offset, std::span<char> buffer) const {
  if (file_.read_at(offset, buffer) != buffer.size()) throw_io_error("read", file_.path(), EIO);
}

void ScratchFile::prefetch(std::uint64_t offset, std::uint64_t bytes) const {
  ::posix_fadvise(file_.descriptor(), static_cast<off_t>(offset), static_cast<off_t>(bytes),
                  POSIX_FADV_WILLNEED);
}

void ScratchFile::discard(std::uint64_t offset, std::uint64_t bytes) const {
  ::fallocate(file_.descriptor(), FALLOC_FL_PUNCH_HOLE | FALLOC_FL_KEEP_SIZE,
              static_cast<off_t>(offset), static_cast<off_t>(bytes));
}

}  // namespace kognac
