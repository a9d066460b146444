#include "result/export/parquet/statistics.hpp"

namespace kognac::parquet {
namespace {

bool continues_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80; }

/// Cuts `text` before the character that holds the byte at `index`.
void cut_before(std::string& text, std::size_t index) {
  while (index > 0 && continues_character(text[index])) --index;
  text.resize(index);
}

/// Makes `prefix` greater than every string that starts with it, and keeps it UTF-8.
bool round_up_prefix(std::string& prefix) {
  // Any character but these can have its last byte raised.
  const auto is_highest = [](char byte) { return byte == '\x7F' || byte == '\xBF'; };
  while (!prefix.empty() && is_highest(prefix.back())) cut_before(prefix, prefix.size() - 1);
  if (prefix.empty()) return false;
  ++prefix.back();
  return true;
}

}  // namespace

std::optional<Bounds> StringBounds::finish() const {
  if (empty_) return std::nullopt;
  Bounds bounds{min_, max_, min_.size() <= kLongestBound, max_.size() <= kLongestBound};
  if (!bounds.min_is_exact) cut_before(bounds.min, kLongestBound);
  if (!bounds.max_is_exact) {
    cut_before(bounds.max, kLongestBound);
    if (!round_up_prefix(bounds.max)) return std::nullopt;
  }
  return bounds;
}

}  // namespace kognac::parquet
