#pragma once

#include <string_view>

#include "storage/pages/byte_buffer.hpp"

namespace kognac {

/// Compresses blocks to gzip members, which may be joined in any number.
class GzipPacker {
 public:
  /// Valid until the next call.
  std::string_view pack(std::string_view block);

 private:
  ByteBuffer tables_;
  ByteBuffer member_;
};

}  // namespace kognac
