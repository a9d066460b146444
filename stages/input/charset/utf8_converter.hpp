#pragma once

#include <iconv.h>

#include <cstdint>
#include <memory>
#include <string>

#include "input/streams/lookahead.hpp"

namespace kognac {

/// What the text at the start of `source` must be converted from; empty if it is to be taken as
/// UTF-8. A byte-order mark, or the zeros of UTF-16 and UTF-32, overrule `declared`.
/// Waits for no more bytes than it needs.
std::string charset_to_convert(Lookahead& source, const std::string& declared);

/// A converter from `charset` to UTF-8, for the caller to close; null if the charset is unknown.
iconv_t open_iconv(const std::string& charset);

/// Drops a UTF-8 byte-order mark, if one is next.
void skip_utf8_mark(Lookahead& source);

/// Text in `charset`, as UTF-8 without a leading byte-order mark.
class Utf8Converter final : public ByteStream {
 public:
  Utf8Converter(Lookahead& source, const std::string& charset, std::string name);
  ~Utf8Converter() override;

  std::size_t read_some(std::span<char> buffer) override;

 private:
  void convert_more();

  Lookahead& source_;
  std::string charset_;
  std::string name_;
  iconv_t converter_;
  std::string converted_;
  std::string_view unread_;
  std::uint64_t line_ = 1;
  bool started_ = false;
  bool ended_ = false;
};

}  // namespace kognac
