#include "input/charset/utf8_converter.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <cerrno>
#include <utility>

#include "input/charset/charset.hpp"
#include "storage/fail.hpp"

namespace kognac {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kUtf8Mark = "\xEF\xBB\xBF";
constexpr std::size_t kConvertedPiece = 32 * kKiB;

// "?" stands for an ASCII character, with which all of our texts start. The first match holds.
constexpr std::array<std::pair<std::string_view, std::string_view>, 9> kCharsetSignatures{{
    {kUtf8Mark, ""},
    {"\xFF\xFE\0\0"sv, "UTF-32LE"},
    {"\0\0\xFE\xFF"sv, "UTF-32BE"},
    {"\xFF\xFE", "UTF-16LE"},
    {"\xFE\xFF", "UTF-16BE"},
    {"?\0\0\0"sv, "UTF-32LE"},
    {"\0\0\0?"sv, "UTF-32BE"},
    {"?\0"sv, "UTF-16LE"},
    {"\0?"sv, "UTF-16BE"},
}};

bool comes_next(Lookahead& source, std::string_view signature) {
  for (std::size_t index = 0; index < signature.size(); ++index) {
    const std::string_view head = source.peek(index + 1);
    if (head.size() <= index) return false;
    const auto byte = static_cast<unsigned char>(head[index]);
    const bool is_ascii = byte >= '\t' && byte <= '~';
    if (signature[index] == '?' ? !is_ascii : head[index] != signature[index]) return false;
  }
  return true;
}

std::string bare_charset_name(std::string_view charset) {
  std::string bare;
  for (const unsigned char letter : charset) {
    if (std::isalnum(letter) != 0) bare += static_cast<char>(std::tolower(letter));
  }
  return bare;
}

}  // namespace

iconv_t open_iconv(const std::string& charset) {
  // iconv takes an empty name for the locale's charset, and "//IGNORE" for leave to drop bytes.
  const std::string bare = bare_charset_name(charset);
  if (bare.empty() || charset.find('/') != std::string::npos) return nullptr;
  // Its Shift_JIS turns the backslash of every escape into a yen sign.
  const bool is_shift_jis = bare == "shiftjis" || bare == "sjis";
  iconv_t converter = ::iconv_open("UTF-8", is_shift_jis ? "CP932" : charset.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    converter = ::iconv_open("UTF-8", bare.c_str());  // "latin-1"
  }
  return reinterpret_cast<std::intptr_t>(converter) == -1 ? nullptr : converter;
}

bool is_known_charset(const std::string& charset) {
  iconv_t converter = open_iconv(charset);
  if (converter != nullptr) ::iconv_close(converter);
  return converter != nullptr;
}

std::string charset_to_convert(Lookahead& source, const std::string& declared) {
  for (const auto& [signature, charset] : kCharsetSignatures) {
    if (comes_next(source, signature)) return std::string(charset);
  }
  return bare_charset_name(declared) == "utf8" ? "" : declared;
}

void skip_utf8_mark(Lookahead& source) {
  if (comes_next(source, kUtf8Mark)) source.consume(kUtf8Mark.size());
}

Utf8Converter::Utf8Converter(Lookahead& source, const std::string& charset, std::string name)
    : source_(source), charset_(charset), name_(std::move(name)), converter_(open_iconv(charset)) {
  if (converter_ == nullptr) {
    fail(Failure::kBadConfig, "{}: the charset {} is unknown; choose one from `iconv --list`",
         name_, charset);
  }
}

Utf8Converter::~Utf8Converter() { ::iconv_close(converter_); }

std::size_t Utf8Converter::read_some(std::span<char> buffer) {
  while (unread_.empty() && !ended_) convert_more();
  const std::size_t count = unread_.copy(buffer.data(), buffer.size());
  unread_.remove_prefix(count);
  return count;
}

void Utf8Converter::convert_more() {
  const std::string_view input = source_.peek().substr(0, kConvertedPiece / 4);
  ended_ = input.empty();
  converted_.resize(kConvertedPiece);
  char* in = const_cast<char*>(input.data());
  char* out = converted_.data();
  std::size_t in_left = input.size();
  std::size_t out_left = converted_.size();
  // With no input, iconv gives up a letter that it held back for a combining mark.
  const bool stopped = ::iconv(converter_, ended_ ? nullptr : &in, &in_left, &out, &out_left) ==
                       static_cast<std::size_t>(-1);
  const int cause = stopped ? errno : 0;
  source_.consume(input.size() - in_left);
  unread_ = {converted_.data(), out};
  line_ += std::ranges::count(unread_, '\n');
  if (!unread_.empty() && !std::exchange(started_, true) && unread_.starts_with(kUtf8Mark)) {
    unread_.remove_prefix(kUtf8Mark.size());
  }

  if (cause == EILSEQ) {
    fail(Failure::kBadData,
         "{}:{}: byte {} is not valid {}; set the input's charset, or save the file as UTF-8",
         name_, line_, format_count(source_.position() + 1), charset_);
  }
  if (cause == EINVAL && in_left == input.size() && source_.peek(in_left + 1).size() == in_left) {
    fail(Failure::kBadData,
         "{}:{}: the file is truncated inside a {} character; copy or download it again", name_,
         line_, charset_);
  }
}

}  // namespace kognac
