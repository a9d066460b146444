#pragma once

#include <string>
#include <string_view>

namespace kognac {

/// Whether `charset` can be converted from: "latin1", "windows-1251", "Shift_JIS", "UTF-16", …
bool is_known_charset(const std::string& charset);

bool is_utf8(std::string_view text);

/// The whole of a small text as UTF-8, without its byte-order mark. UTF-16 and UTF-32 are
/// recognised with or without one; other bytes are `charset`, or pass unchecked if that is empty.
/// Line ends stay. Throws `Failure::kBadData`, naming `name`, for bytes that cannot be converted.
std::string text_to_utf8(std::string_view bytes, const std::string& name,
                         const std::string& charset = {});

}  // namespace kognac
