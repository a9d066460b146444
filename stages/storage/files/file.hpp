#pragma once

#include <cerrno>
#include <cstdint>
#include <filesystem>
#include <span>
#include <string>
#include <string_view>

#include "kognac/error.hpp"

namespace kognac {

namespace fs = std::filesystem;

/// Throws `Failure::kIo`: "cannot ACTION PATH: CAUSE", with advice where there is any.
[[noreturn]] void throw_io_error(std::string_view action, const fs::path& path, int code = errno);

/// One of our own files is missing or not as it was written. The driver rebuilds it if it is an
/// intermediate.
class DamagedFile : public Error {
 public:
  DamagedFile(const fs::path& path, std::string_view cause);
  const fs::path& path() const { return path_; }

 private:
  fs::path path_;
};

/// An open file. Every failure throws, with the path.
class File {
 public:
  static File open(const fs::path& path);
  static File create(const fs::path& path);
  /// Leaves the content as it is.
  static File open_to_write(const fs::path& path);
  /// A second descriptor for one that stays the caller's, such as standard input.
  static File duplicate(int descriptor, const fs::path& name);

  File() = default;
  /// Takes over an open descriptor.
  File(int descriptor, fs::path path);
  File(File&& other) noexcept;
  File& operator=(File&& other) noexcept;
  ~File();

  const fs::path& path() const { return path_; }
  int descriptor() const { return descriptor_; }
  std::uint64_t size() const;

  /// Both fill `buffer` unless the file ends first, and return the bytes read.
  std::size_t read(std::span<char> buffer);
  std::size_t read_at(std::uint64_t offset, std::span<char> buffer) const;

  void write(std::string_view bytes);
  /// Safe from many threads.
  void write_at(std::uint64_t offset, std::string_view bytes) const;
  void sync();
  /// Reports the late errors that the destructor must ignore.
  void close();

 private:
  int descriptor_ = -1;
  fs::path path_;
};

/// What all `File`s of this process have asked for so far. On a shared file system, each is a
/// request.
struct FileRequests {
  static FileRequests so_far();

  std::uint64_t opens = 0;
  std::uint64_t reads = 0;
};

/// The whole of a small file.
std::string read_file(const fs::path& path);

}  // namespace kognac
