#include "storage/spill/input_list.hpp"

#include "storage/pages/byte_buffer.hpp"

namespace kognac {

std::string to_record(const InputFile& input) {
  ByteBuffer record;
  record.put_varint(static_cast<std::uint64_t>(input.syntax));
  for (const auto* text :
       {&input.path.native(), &input.name, &input.base, &input.charset, &input.scope}) {
    record.put_string(*text);
  }
  for (const std::string& pattern : input.exclude) record.put_string(pattern);
  return std::string(record.view());
}

void from_record(std::string_view record, InputFile& input) {
  ByteReader fields(record);
  input.syntax = static_cast<Syntax>(fields.varint());
  input.path = fields.string();
  for (auto* text : {&input.name, &input.base, &input.charset, &input.scope}) {
    *text = fields.string();
  }
  while (!fields.at_end()) input.exclude.emplace_back(fields.string());
}

}  // namespace kognac
