#include "result/export/parquet/column_chunk.hpp"

#include <zlib.h>

#include <algorithm>
#include <cstring>

#include "result/export/parquet/delta.hpp"
#include "result/export/parquet/thrift.hpp"
#include "storage/extmem/common_prefix.hpp"
#include "storage/pages/codec.hpp"

namespace kognac::parquet {
namespace {

constexpr std::size_t kPageText = 192 * kKiB;
constexpr std::size_t kLongestPrefix = 4 * kKiB;
constexpr int kDataPageV2 = 3;

std::int32_t as_i32(std::uint64_t value) { return static_cast<std::int32_t>(value); }

std::uint64_t extend_crc(std::uint64_t crc, std::string_view bytes) {
  // zlib takes a null pointer as a request for the initial value.
  if (bytes.empty()) return crc;
  return crc32_z(crc, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size());
}

}  // namespace

void ColumnChunk::add(std::string_view text) {
  const bool present = !column_.optional || !text.empty();
  if (column_.optional) presence_packer_.put(present ? 1 : 0, 1, presence_);
  if (present) {
    const std::size_t shared = common_prefix(previous_, text);
    if (shared < previous_.size() || shared < text.size() || prefix_lengths_.empty()) {
      string_bounds_.add(text);
      previous_ = text.substr(0, kLongestPrefix);
    }
    prefix_lengths_.push_back(static_cast<std::uint32_t>(shared));
    suffix_lengths_.push_back(static_cast<std::uint32_t>(text.size() - shared));
    body_.put_bytes(text.substr(shared));
  }
  if (++page_rows_ == kPageRows || body_.size() >= kPageText) end_page();
}

void ColumnChunk::end_page() {
  if (page_rows_ == 0) return;
  if (column_.type == Type::kString) {
    encode_strings();
  } else {
    encode_numbers();
  }
  summary_.rows += std::exchange(page_rows_, 0);
  if (body_.size() > 2 * kPageText) body_ = ByteBuffer();
  body_.clear();
}

void ColumnChunk::encode_numbers() {
  const auto [least, greatest] = std::ranges::minmax(numbers_);
  least_number_ = std::min(least_number_, least);
  greatest_number_ = std::max(greatest_number_, greatest);
  put_deltas<std::uint64_t>(numbers_, body_);
  write_page(Encoding::kDeltaBinaryPacked, numbers_.size());
  numbers_.clear();
}

void ColumnChunk::encode_strings() {
  if (prefix_lengths_.empty()) return write_page(Encoding::kPlain, 0);
  ByteBuffer lengths;
  put_deltas<std::uint32_t>(prefix_lengths_, lengths);
  put_deltas<std::uint32_t>(suffix_lengths_, lengths);
  // The lengths go before the suffixes, in place, since one suffix may be huge.
  const std::size_t text = body_.size();
  body_.resize(lengths.size() + text);
  std::memmove(body_.data() + lengths.size(), body_.data(), text);
  lengths.view().copy(body_.data(), lengths.size());
  write_page(Encoding::kDeltaByteArray, prefix_lengths_.size());
  prefix_lengths_.clear();
  suffix_lengths_.clear();
  previous_.clear();
}

/// One run of the hybrid encoding: a repeated bit if all rows are alike, and packed bits if not.
ByteBuffer ColumnChunk::take_definition_levels(std::size_t values) {
  ByteBuffer levels;
  if (!column_.optional) return levels;
  note(Encoding::kRle);
  presence_packer_.finish(presence_);
  if (values == 0 || values == page_rows_) {
    levels.put_varints({page_rows_ << 1U, values == 0 ? 0U : 1U});
  } else {
    levels.put_varint(presence_.size() << 1U | 1U);
    levels.put_bytes(presence_.view());
  }
  presence_.clear();
  return levels;
}

void ColumnChunk::write_page(Encoding encoding, std::size_t values) {
  const ByteBuffer levels = take_definition_levels(values);
  ByteBuffer packed;
  const bool compressed = compress_page(Codec::kZstd, body_.view(), packed);
  const std::string_view stored = compressed ? packed.view() : body_.view();

  ByteBuffer header;
  ThriftStruct::write(header, [&](ThriftStruct& page) {
    page.i32(1, kDataPageV2);
    page.i32(2, as_i32(levels.size() + body_.size()));   // uncompressed_page_size
    page.i32(3, as_i32(levels.size() + stored.size()));  // compressed_page_size
    page.i32(4, as_i32(extend_crc(extend_crc(0, levels.view()), stored)));
    page.nested(8, [&](ThriftStruct& data) {
      data.i32(1, as_i32(page_rows_));           // num_values
      data.i32(2, as_i32(page_rows_ - values));  // num_nulls
      data.i32(3, as_i32(page_rows_));           // num_rows
      data.i32(4, static_cast<int>(encoding));
      data.i32(5, as_i32(levels.size()));  // definition_levels_byte_length
      data.i32(6, 0);                      // repetition_levels_byte_length
      data.boolean(7, compressed);
    });
  });
  for (const std::string_view bytes : {header.view(), levels.view(), stored})
    pages_.put_bytes(bytes);
  note(encoding);
  summary_.nulls += page_rows_ - values;
  summary_.uncompressed_bytes += header.size() + levels.size() + body_.size();
}

void ColumnChunk::note(Encoding encoding) {
  if (std::ranges::count(summary_.encodings, encoding) == 0) summary_.encodings.push_back(encoding);
}

ChunkSummary ColumnChunk::finish() {
  end_page();
  summary_.bytes = pages_.size();
  const auto plain = [&](std::uint64_t number) {
    return std::string(reinterpret_cast<const char*>(&number),
                       column_.type == Type::kInt32 ? 4 : 8);
  };
  summary_.bounds = column_.type == Type::kString
                        ? string_bounds_.finish()
                        : Bounds{plain(least_number_), plain(greatest_number_)};
  return std::move(summary_);
}

}  // namespace kognac::parquet
