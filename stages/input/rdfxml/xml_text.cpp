#include "input/rdfxml/xml_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <utility>

#include "input/charset/utf8_converter.hpp"
#include "input/rdf/printable.hpp"
#include "input/rdfxml/xml.hpp"
#include "input/rdfxml/xml_detection.hpp"

namespace kognac {
namespace {

constexpr std::size_t kXmlLookahead = 4 * kKiB;
constexpr std::size_t kXmlLookBack = 32 * kKiB;  // Far more than a parser reads past a root's end.
constexpr std::size_t kXmlBuffer = 128 * kKiB;

/// In these, iconv would join a letter and its accent into another character than was written.
bool composes_accents(std::string_view charset) {
  return charset.ends_with("1255") || charset.ends_with("1258");
}

/// Of the start of `text`, and at most `most`.
std::size_t size_of_whole_characters(std::string_view text, std::size_t most) {
  if (text.size() <= most) return text.size();
  std::size_t size = most;
  while (most - size < 3 && is_utf8_continuation(text[size])) --size;
  return size;
}

}  // namespace

std::string declared_charset(std::string_view text) {
  if (!starts_xml_declaration(text)) return {};
  text = text.substr(0, text.find('>'));
  const std::size_t open = text.find_first_of("'\"", text.find("encoding"));
  if (open == std::string_view::npos) return {};
  const std::string_view name = text.substr(open + 1, text.find(text[open], open + 1) - open - 1);
  const std::string lower = lower_case(name);
  return std::string(lower == "utf-8" || lower == "utf8" ? "" : name);
}

XmlText::XmlText(const Document& document)
    : document_(document),
      obeys_declarations_(!document.source.charset_is_set && !document.bytes.converted()),
      buffer_(std::make_unique_for_overwrite<char[]>(kXmlBuffer)) {}

std::string_view XmlText::ahead() {
  if (size_ - at_ < kXmlLookahead && !drained_) {
    const std::size_t dropped = at_ - std::min(at_, kXmlLookBack);
    std::memmove(buffer_.get(), buffer_.get() + dropped, size_ - dropped);
    at_ -= dropped;
    size_ -= dropped;
    size_ += document_.text.read({buffer_.get() + size_, kXmlBuffer - size_});
    drained_ = size_ < kXmlBuffer;
  }
  return {buffer_.get() + at_, size_ - at_};
}

bool XmlText::next_document() {
  const Source& source = document_.source;
  if (std::exchange(is_first_, false)) {
    if (ahead().starts_with(kUtf8ByteOrderMark)) at_ += kUtf8ByteOrderMark.size();
    if (!source.terms.strict) skip_white_space_and_comments();
    if (ahead().empty()) source.refuse("the file has no XML element; it may be truncated");
  } else {
    skip_white_space_and_comments();
    if (ahead().empty()) return false;
    if (source.terms.strict) {
      source.refuse(position_,
                    "text follows the root element; to read several documents from one file, "
                    "turn strict off");
    }
  }
  if (!source.terms.strict) skip(size_of_document_key(ahead()));
  // libxml2 would take a zero byte for a sign of UTF-16.
  const std::string_view start = ahead().substr(0, 2);
  if ((start[0] != '<' && !is_xml_white_space(start[0])) || start.back() == '\0') {
    source.refuse(position_,
                  "text stands outside any XML document; remove it or, if the file is truncated, "
                  "download it again");
  }
  choose_charset();
  return true;
}

void XmlText::skip(std::size_t count) {
  const std::span<char> text(buffer_.get() + at_, count);
  position_.advance({text.data(), normalize_line_ends(text)});
  at_ += count;
}

void XmlText::skip_white_space_and_comments() {
  for (std::string_view text = ahead(); !text.empty(); text = ahead()) {
    if (is_xml_white_space(text[0])) {
      skip(std::min(text.find_first_not_of(kXmlWhiteSpace), text.size()));
    } else if (text.starts_with(kUtf8ByteOrderMark)) {
      at_ += kUtf8ByteOrderMark.size();
    } else if (text.starts_with("<!--")) {
      skip(4);
      skip_through("-->");
    } else if (text.starts_with("<?") && !starts_xml_declaration(text)) {
      skip_through("?>");
    } else {
      return;
    }
  }
}

void XmlText::skip_through(std::string_view closer) {
  const TextPosition start = position_;
  for (std::string_view text = ahead(); text.size() >= closer.size(); text = ahead()) {
    const std::size_t end = text.find(closer);
    if (end != std::string_view::npos) return skip(end + closer.size());
    skip(text.size() - closer.size() + 1);
  }
  document_.source.refuse(start, "the file ends inside a comment; it may be truncated");
}

void XmlText::choose_charset() {
  std::string charset = obeys_declarations_ ? declared_charset(ahead()) : "";
  if (charset == charset_) return;
  charset_ = std::move(charset);
  converter_.reset(charset_.empty() ? nullptr : open_iconv(charset_));
  if (charset_.empty()) return;
  // The declaration itself was legible, so a charset that changes it, such as UTF-16, is wrong.
  std::array<char, 16> start{};
  const std::size_t here = at_;
  const bool fits = converter_ && starts_xml_declaration({start.data(), convert(start)});
  at_ = here;
  if (fits) return;
  document_.source.refuse(
      position_, fmt::format("the declared encoding, {}, is {}; name the right one, such as utf-8, "
                             "in the input's charset setting",
                             printable(charset_), converter_ ? "not the file's" : "unknown"));
}

/// Within a long name, libxml2 misreads a character of several bytes if a read starts with it. So
/// each read starts with the last byte of the character before.
std::size_t XmlText::read(std::span<char> out) {
  std::size_t count = held_back_.copy(out.data(), 1);
  held_back_.clear();
  count += read_characters(out.subspan(count));
  if (count > 1) held_back_ = out[--count];
  return count;
}

std::size_t XmlText::read_characters(std::span<char> out) {
  std::size_t count = 0;
  while (count == 0 && !ahead().empty()) {
    if (converter_) {
      count = convert(out);
    } else {
      count = ahead().copy(out.data(), size_of_whole_characters(ahead(), out.size()));
      at_ += count;
    }
    count = normalize_line_ends(out.first(count));
  }
  return count;
}

std::size_t XmlText::convert(std::span<char> out) {
  constexpr std::size_t kLongestCharacter = 4;
  const bool bytewise = composes_accents(charset_);
  char* in = buffer_.get() + at_;
  char* next = out.data();
  std::size_t room = out.size();
  bool stopped = false;
  do {
    std::size_t left = bytewise ? 1 : std::min(size_ - at_, out.size());
    stopped = ::iconv(converter_.get(), &in, &left, &next, &room) == static_cast<std::size_t>(-1);
    if (bytewise) ::iconv(converter_.get(), nullptr, nullptr, &next, &room);
  } while (bytewise && !stopped && room >= kLongestCharacter && in < buffer_.get() + size_);
  if (in == buffer_.get() + at_) {
    ++in;
    *next++ = '\xFF';
  }
  at_ = static_cast<std::size_t>(in - buffer_.get());
  return static_cast<std::size_t>(next - out.data());
}

/// libxml2 would do this too, but would not count a lone CR as a line.
std::size_t XmlText::normalize_line_ends(std::span<char> text) {
  if (!after_cr_ && std::memchr(text.data(), '\r', text.size()) == nullptr) return text.size();
  std::size_t kept = 0;
  for (const char c : text) {
    if (c != '\n' || !after_cr_) text[kept++] = c == '\r' ? '\n' : c;
    after_cr_ = c == '\r';
  }
  return kept;
}

void XmlText::end_document(std::string_view surplus, TextPosition end) {
  // Conversion changes the number of bytes, but not that of the '>' among them.
  const std::string_view passed(buffer_.get(), at_);
  std::size_t closer = passed.rfind('>');
  if (std::exchange(held_back_, {}) == ">") closer = passed.substr(0, closer).rfind('>');
  for (std::size_t at = surplus.find('>'); at != std::string_view::npos;
       at = surplus.find('>', at + 1)) {
    closer = passed.substr(0, closer).rfind('>');
  }
  if (closer == std::string_view::npos) {
    document_.source.refuse(end,
                            "the document's end cannot be found in its charset; name that in "
                            "the input's charset setting");
  }
  at_ = closer + 1;
  after_cr_ = false;
  position_ = end;
  if (converter_) ::iconv(converter_.get(), nullptr, nullptr, nullptr, nullptr);
}

}  // namespace kognac
