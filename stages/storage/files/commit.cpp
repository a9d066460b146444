#include "storage/files/commit.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstdio>
#include <utility>

#include "storage/files/fence.hpp"
#include "storage/units.hpp"

namespace kognac {
namespace {

constexpr std::size_t kWriteBuffer = 128 * kKiB;
constexpr std::size_t kWriteBackStep = kMiB;

fs::path folder_of(const fs::path& path) {
  return path.has_parent_path() ? path.parent_path() : fs::path(".");
}

void rename_or_throw(const fs::path& from, const fs::path& to) {
  if (::rename(from.c_str(), to.c_str()) != 0) throw_io_error("rename to", to);
}

// A folder that we may write but not read cannot be opened, so its whole file system is synced.
void sync_unreadable_folder(const fs::path& folder) {
  const File unnamed(::open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0600), folder);
  if (unnamed.descriptor() < 0) return ::sync();
  if (::syncfs(unnamed.descriptor()) != 0) throw_io_error("sync", folder);
}

File create_temporary_for(const fs::path& path) {
  return File::create(Fence::temporary_for(path).value_or(path).concat(kTemporarySuffix));
}

}  // namespace

void start_write_back(const File& file, std::uint64_t offset, std::uint64_t bytes) {
  ::sync_file_range(file.descriptor(), static_cast<off_t>(offset), static_cast<off_t>(bytes),
                    SYNC_FILE_RANGE_WRITE);
}

AtomicFile::AtomicFile(fs::path path)
    : path_(std::move(path)), file_(create_temporary_for(path_)) {}

AtomicFile::~AtomicFile() {
  if (!committed_) ::unlink(file_.path().c_str());
}

void AtomicFile::write(std::string_view bytes) {
  if (buffer_.size() + bytes.size() > kWriteBuffer) flush();
  if (bytes.size() >= kWriteBuffer) {
    write_through(bytes);
  } else {
    buffer_.append(bytes);
  }
}

void AtomicFile::write_through(std::string_view bytes) {
  file_.write(bytes);
  flushed_ += bytes.size();
  if (flushed_ - written_back_ >= kWriteBackStep) {
    start_write_back(file_, written_back_, flushed_ - written_back_);
    written_back_ = flushed_;
  }
}

void AtomicFile::flush() {
  write_through(buffer_);
  buffer_.clear();
}

void AtomicFile::commit() {
  flush();
  file_.sync();
  file_.close();
  commit_rename(file_.path(), path_);
  committed_ = true;
}

void AtomicFile::commit_scratch() {
  flush();
  file_.close();
  rename_or_throw(file_.path(), path_);
  committed_ = true;
}

void commit_file(const fs::path& path, std::string_view content) {
  AtomicFile file(path);
  file.write(content);
  file.commit();
}

void commit_rename(const fs::path& from, const fs::path& to) {
  rename_or_throw(from, to);
  sync_folder(folder_of(to));
}

void sync_folder(const fs::path& folder) {
  const File opened(::open(folder.c_str(), O_RDONLY | O_CLOEXEC), folder);
  if (opened.descriptor() >= 0) {
    // Some file systems, such as SMB's, keep a folder's names by themselves and refuse the call.
    if (::fsync(opened.descriptor()) != 0 && errno != EINVAL) throw_io_error("sync", folder);
  } else if (errno == EACCES) {
    sync_unreadable_folder(folder);
  } else {
    throw_io_error("open", folder);
  }
}

void make_folders(const fs::path& folder) {
  std::error_code ignored;
  if (fs::is_directory(folder, ignored)) return;
  const fs::path parent = folder_of(folder);
  if (parent != folder) make_folders(parent);
  if (::mkdir(folder.c_str(), 0777) != 0) {
    const int code = errno;
    if (!fs::is_directory(folder, ignored)) throw_io_error("create the folder", folder, code);
  }
  sync_folder(parent);
}

void remove_tree(const fs::path& path) {
  std::error_code error;
  fs::remove_all(path, error);
  if (error) throw_io_error("remove", path, error.value());
}

void remove_temporaries(const fs::path& folder) {
  std::error_code absent;
  for (const auto& entry : fs::directory_iterator(folder, absent)) {
    if (entry.path().extension() == kTemporarySuffix) remove_tree(entry.path());
  }
}

}  // namespace kognac
