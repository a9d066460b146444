#pragma once

#include <cstdint>
#include <string_view>

#include "storage/pages/byte_buffer.hpp"

namespace kognac::parquet {

/// Writes one struct in Thrift's compact protocol, which Parquet uses for its metadata. Fields come
/// in ascending order, at most 15 apart.
class ThriftStruct {
 public:
  /// Calls `fill` with the writer of a new struct.
  template <class Fill>
  static void write(ByteBuffer& out, const Fill& fill) {
    ThriftStruct fields(out);
    fill(fields);
    out.put_fixed(kStop);
  }

  void boolean(unsigned field, bool value) { start(field, value ? kTrue : kFalse); }
  void i32(unsigned field, std::int32_t value) { start(field, kI32).put_varint(zigzag(value)); }
  void i64(unsigned field, std::uint64_t value) { start(field, kI64).put_varint(zigzag(value)); }
  void binary(unsigned field, std::string_view value) { start(field, kBinary).put_string(value); }

  template <class Fill>
  void nested(unsigned field, const Fill& fill) {
    write(start(field, kStruct), fill);
  }

  /// A union whose chosen member is a struct without fields.
  void choice(unsigned field, unsigned member) {
    nested(field, [&](ThriftStruct& members) { members.nested(member, [](ThriftStruct&) {}); });
  }

  /// A list of structs. `fill` is given the writer and the index of each.
  template <class Fill>
  void structs(unsigned field, std::size_t count, const Fill& fill) {
    start_list(field, kStruct, count);
    for (std::size_t index = 0; index < count; ++index) {
      write(out_, [&](ThriftStruct& fields) { fill(fields, index); });
    }
  }

  template <class Values>
  void i32s(unsigned field, const Values& values) {
    start_list(field, kI32, values.size());
    for (const auto value : values) out_.put_varint(zigzag(static_cast<std::uint64_t>(value)));
  }

  void list_of_one_binary(unsigned field, std::string_view value) {
    start_list(field, kBinary, 1);
    out_.put_string(value);
  }

 private:
  enum Type : std::uint8_t {
    kStop = 0,
    kTrue = 1,
    kFalse = 2,
    kI32 = 5,
    kI64 = 6,
    kBinary = 8,
    kList = 9,
    kStruct = 12
  };

  explicit ThriftStruct(ByteBuffer& out) : out_(out) {}

  void put_nibbles(std::size_t high, Type low) {
    out_.put_fixed(static_cast<std::uint8_t>(high << 4U | low));
  }

  ByteBuffer& start(unsigned field, Type type) {
    put_nibbles(field - std::exchange(last_field_, field), type);
    return out_;
  }

  void start_list(unsigned field, Type type, std::size_t count) {
    constexpr std::size_t kLongList = 15;
    start(field, kList);
    put_nibbles(count < kLongList ? count : kLongList, type);
    if (count >= kLongList) out_.put_varint(count);
  }

  ByteBuffer& out_;
  unsigned last_field_ = 0;
};

}  // namespace kognac::parquet
