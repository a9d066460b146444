#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "input/compression/decoder_pool.hpp"
#include "input/streams/lookahead.hpp"

namespace kognac {

/// What the reader of a container works from.
struct PackedBytes {
  Lookahead& bytes;
  DecoderPool::Account& account;
  std::string name;         ///< Of the file, and of the member if it is in an archive.
  std::string_view format;  ///< "gzip"

  /// Borrows memory for decoding.
  DecoderPool::Lease borrow(std::size_t size) const;

  [[noreturn]] void fail_truncated() const;
  [[noreturn]] void fail_corrupt(std::string_view cause, std::uint64_t offset) const;
  [[noreturn]] void fail_corrupt(std::string_view cause) const {
    fail_corrupt(cause, bytes.position());
  }
};

/// malloc and free for the libraries' windows and tables. Large ones come straight from the
/// kernel, as the heap would keep their pages after the lease has ended. Null on failure.
void* allocate_for_decoder(std::size_t size) noexcept;
void free_for_decoder(void* memory) noexcept;

}  // namespace kognac
