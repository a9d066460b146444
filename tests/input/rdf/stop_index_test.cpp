#include "input/rdf/stop_index.hpp"

#include <gtest/gtest.h>

#include <random>

#include "input/rdf/spelling.hpp"

namespace kognac {
namespace {

/// Sound characters, among bytes from the edges of UTF-8's ranges.
std::string tricky_text(std::mt19937& random) {
  constexpr std::string_view kEdges =
      "\x80\x8F\x90\x9F\xA0\xBE\xBF\xC0\xC1\xC2\xDF\xE0\xE1\xED\xEF\xF0\xF1\xF4\xF5\xFF";
  std::string text;
  for (auto count = random() % 200; count > 0; --count) {
    const auto kind = random() % 4;
    if (kind < 2) {
      const auto code =
          static_cast<char32_t>(kind == 0 ? random() % 0x80 : random() % 0x110000 >> random() % 12);
      std::array<char, 4> bytes{};
      text.append(bytes.data(), encode_utf8(code, bytes.data()));
    } else {
      text += kEdges[random() % kEdges.size()];
    }
  }
  return text + '\n';
}

/// Long, and sound but for one short run of edge bytes, as a quick test for a whole strip must
/// find.
std::string text_with_one_flaw(std::mt19937& random) {
  constexpr std::array<std::string_view, 6> kSound{"ह", "é", "ж", "한", "，", "ሴ"};
  std::string text;
  while (text.size() < 1100) text += random() % 16 == 0 ? " " : kSound[random() % kSound.size()];
  const std::size_t place = random() % 2 == 0 ? 506 + random() % 10 : random() % text.size();
  text.insert(place, tricky_text(random).substr(0, 1 + random() % 3));
  return text + '\n';
}

/// Where a parser must stop next, if it is at the start of a character.
const char* due_stop(std::string_view text, Within within) {
  for (;;) {
    const auto [code, size] = decode_utf8(text);
    if (size == 0 || needs_escape(code, within) || (code >= 0xFFC0 && code <= 0xFFFF))
      return text.data();
    text.remove_prefix(size);
  }
}

TEST(StopIndex, EveryKernelStopsWhereAPlainLoopDoes) {
  std::mt19937 random(7);
  for (int round = 0; round < 1000; ++round) {
    const std::string margin(StopIndex::kMargin, '\0');
    std::string padded = margin;
    padded.append(round % 4 == 0 ? text_with_one_flaw(random) : tricky_text(random)).append(margin);
    const std::string_view text(&padded[margin.size()], padded.size() - 2 * margin.size());
    for (const StopKernel& kernel : stop_kernels()) {
      std::vector<std::uint64_t> words(StopIndex::words_for(text.size()));
      const StopIndex index(text, words, kernel);
      // A token starts after an ASCII delimiter.
      for (std::size_t at = 1; at < text.size(); ++at) {
        if (static_cast<unsigned char>(text[at - 1]) >= 0x80) continue;
        ASSERT_EQ(index.iri_stop(&text[at]), due_stop(text.substr(at), Within::kIri))
            << kernel.name;
        ASSERT_EQ(index.string_stop(&text[at]), due_stop(text.substr(at), Within::kString))
            << kernel.name;
      }
    }
  }
}

}  // namespace
}  // namespace kognac
