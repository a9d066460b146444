#pragma once

#include <functional>
#include <string_view>

#include "storage/io/async_file.hpp"
#include "storage/units.hpp"

namespace kognac {

/// Takes bytes in order, as the end of a file does.
using ByteSink = std::function<void(std::string_view)>;

/// Fills one block while the one before it goes to a sink in the background. A failure of the
/// sink is thrown by a later `write`, or by `flush` at the latest.
class WriteBehind {
 public:
  static constexpr std::size_t kBlockBytes = 128 * kKiB;
  static constexpr std::size_t kMemory = 2 * kBlockBytes;

  explicit WriteBehind(ByteSink sink, unsigned disk = 0);

  void write(std::string_view bytes);

  /// Returns once the sink has taken everything.
  void flush();

 private:
  ByteSink sink_;
  BlockBuffer filling_;
  BlockBuffer leaving_;
  std::size_t filled_ = 0;
  std::uint64_t blocks_ = 0;
  AsyncFile requests_;  ///< Last, so that it stops before the blocks go.
};

}  // namespace kognac
