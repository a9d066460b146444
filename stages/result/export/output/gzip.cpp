#include "result/export/output/gzip.hpp"

#ifdef KOGNAC_HAVE_ISAL
#include <isa-l/igzip_lib.h>
#else
#define ZLIB_CONST
#include <zlib.h>
#endif

#include <memory>
#include <new>

#include "storage/fail.hpp"
#include "storage/units.hpp"

namespace kognac {

#ifdef KOGNAC_HAVE_ISAL
std::string_view GzipPacker::pack(std::string_view block) {
  tables_.resize(ISAL_DEF_LVL1_DEFAULT);
  member_.resize(block.size() + kKiB);  // What does not shrink is stored, with a few headers.

  const auto stream = std::make_unique<isal_zstream>();
  isal_deflate_stateless_init(stream.get());
  stream->level = 1;
  stream->level_buf = reinterpret_cast<std::uint8_t*>(tables_.data());
  stream->level_buf_size = static_cast<std::uint32_t>(tables_.size());
  stream->gzip_flag = IGZIP_GZIP;
  stream->end_of_stream = 1;
  stream->next_in = reinterpret_cast<std::uint8_t*>(const_cast<char*>(block.data()));
  stream->avail_in = static_cast<std::uint32_t>(block.size());
  stream->next_out = reinterpret_cast<std::uint8_t*>(member_.data());
  stream->avail_out = static_cast<std::uint32_t>(member_.size());
  if (const int code = isal_deflate_stateless(stream.get()); code != COMP_OK) {
    fail(Failure::kInternal, "gzip compression failed with code {}", code);
  }
  return member_.view().substr(0, stream->total_out);
}
#else
std::string_view GzipPacker::pack(std::string_view block) {
  z_stream stream{};
  if (deflateInit2(&stream, 1, Z_DEFLATED, 16 + MAX_WBITS, 8, Z_DEFAULT_STRATEGY) != Z_OK) {
    throw std::bad_alloc();
  }
  const std::unique_ptr<z_stream, decltype(&deflateEnd)> ender(&stream, &deflateEnd);
  member_.resize(deflateBound(&stream, block.size()));
  stream.next_in = reinterpret_cast<const Bytef*>(block.data());
  stream.avail_in = static_cast<uInt>(block.size());
  stream.next_out = reinterpret_cast<Bytef*>(member_.data());
  stream.avail_out = static_cast<uInt>(member_.size());
  if (const int code = deflate(&stream, Z_FINISH); code != Z_STREAM_END) {
    fail(Failure::kInternal, "gzip compression failed with code {}", code);
  }
  return member_.view().substr(0, stream.total_out);
}
#endif

}  // namespace kognac
