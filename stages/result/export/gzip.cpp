#include "result/export/gzip.hpp"

#include <isa-l/igzip_lib.h>

#include <memory>

#include "storage/fail.hpp"
#include "storage/units.hpp"

namespace kognac {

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

}  // namespace kognac
