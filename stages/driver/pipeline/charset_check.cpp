#include "driver/pipeline/charset_check.hpp"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <cstdint>
#include <memory>
#include <set>

#include "input/charset/charset.hpp"

namespace kognac::driver {
namespace {

constexpr std::uint64_t kSampledTerms = 100'000;
constexpr std::size_t kLongestSampledTerm = 200;

bool is_ascii(std::string_view text) {
  return std::ranges::all_of(text, [](unsigned char byte) { return byte < 0x80; });
}

/// The bytes that the term was read from, if the charset can spell it.
std::optional<std::string> converted_back(iconv_t converter, std::string term) {
  std::string bytes(4 * term.size(), '\0');
  char* in = term.data();
  char* out = bytes.data();
  std::size_t in_left = term.size();
  std::size_t out_left = bytes.size();
  if (::iconv(converter, &in, &in_left, &out, &out_left) != 0) return std::nullopt;
  return bytes.substr(0, bytes.size() - out_left);
}

void check_charset(const std::string& charset, const DictionaryFiles& dictionary,
                   const Warn& warn) {
  iconv_t opened = ::iconv_open(charset.c_str(), "UTF-8");
  if (reinterpret_cast<std::intptr_t>(opened) == -1) return;
  const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, ::iconv_close);

  // Text in another charset is hardly ever valid UTF-8 by chance.
  std::uint64_t convertible = 0;
  std::uint64_t garbled = 0;
  std::string example;
  const std::uint64_t step = divide_up(dictionary.term_count(), kSampledTerms);
  DictionaryScanner terms = dictionary.terms_by_rank();
  for (std::uint64_t rank = 0; rank < dictionary.term_count(); rank += step) {
    if (rank > 0) terms.skip(step - 1);
    const std::string_view term = terms.next();
    if (term.size() > kLongestSampledTerm || is_ascii(term)) continue;
    const auto bytes = converted_back(opened, std::string(term));
    if (!bytes) continue;
    ++convertible;
    if (*bytes == term || is_ascii(*bytes) || bytes->find('\0') != std::string::npos ||
        !is_utf8(*bytes))
      continue;
    if (garbled++ == 0) example = fmt::format("{} was read as {}", *bytes, term);
  }
  if (garbled == 0 || 5 * garbled < convertible) return;
  warn(fmt::format("charset is {}, but an input seems to be UTF-8: {}; remove that setting",
                   charset, example));
}

}  // namespace

void warn_of_wrong_charsets(const Config& config, const DictionaryFiles& dictionary,
                            const Warn& warn) {
  std::set<std::string> charsets;
  for (const InputEntry& input : config.inputs) charsets.insert(input.charset);
  charsets.erase("");
  for (const std::string& charset : charsets) check_charset(charset, dictionary, warn);
}

}  // namespace kognac::driver
