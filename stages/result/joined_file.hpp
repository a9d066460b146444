#pragma once

#include <condition_variable>
#include <functional>
#include <mutex>

#include "storage/formats/digest.hpp"
#include "storage/pages/page_writer.hpp"

namespace kognac {

/// A file of the result that many threads write side by side.
///
/// Where a page lands, and the checksum of the whole file, depend on all that came before. So the
/// threads take numbered turns to lay their pages out in memory, and each then writes its own
/// bytes while the next has its turn.
class JoinedFile {
 public:
  /// A turn that lays out more writes it before it goes on.
  static constexpr std::size_t kLongestWrite = 2 * kMiB;

  /// The file is committed once turns 0 to `turns` - 1 are all written.
  JoinedFile(const fs::path& path, FileKind kind, std::size_t turns, std::string metadata);

  /// Only to be used in a turn.
  PageWriter& pages() { return pages_; }

  /// Waits for all earlier turns, and then calls `lay_out`. Earlier turns must have been started.
  void take_turn(std::size_t turn, const std::function<void()>& lay_out);

  FileDigest digest() const { return digester_.digest(); }

 private:
  void add(std::string_view bytes);

  AtomicFile file_;
  const std::size_t turns_;
  const std::string metadata_;

  std::mutex mutex_;
  std::condition_variable turn_ended_;
  std::size_t next_turn_ = 0;
  std::size_t turns_written_ = 0;

  // These belong to the thread whose turn it is.
  ByteBuffer laid_out_;
  std::uint64_t offset_ = 0;  ///< Of `laid_out_`.
  Digester digester_;
  PageWriter pages_;
};

}  // namespace kognac
