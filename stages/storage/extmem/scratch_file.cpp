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

void prepare_scratch(const ScratchFolders& folders) {
  for (const fs::path& folder : folders) {
    make_folders(folder);
    const ScratchFile trial(folder);
  }
}

}  // namespace kognac
