// Text like DBpedia's abstracts: made-up words of skewed frequency, mostly outside ASCII.

#include <fmt/core.h>

#include <array>
#include <string>
#include <vector>

#include "bench/generator/shapes.hpp"

namespace kognac::bench {
namespace {

struct Script {
  std::string_view tag;
  std::u32string_view letters;
};

constexpr auto kScripts = std::to_array<Script>({
    {"en", U"etaoinshrdlcumwfgypbvk"},
    {"fr", U"esaitnrulodécpmàèêçô"},
    {"de", U"enisratdhulcgüäöß"},
    {"ru", U"оеаинтсрвлкмдпуяыгзб"},
    {"el", U"αοετινσηρπκμυλω"},
    {"am", U"ንትርውየበስያመአላተልናምደ"},
    {"ja", U"のにはをたがでてとし日本年人大学国市𠮷"},
});
constexpr std::size_t kWordsOfScript = 20'000;

std::string to_utf8(char32_t letter) {
  if (letter < 0x80) return {static_cast<char>(letter)};
  const unsigned tail = letter < 0x800 ? 1 : letter < 0x10000 ? 2 : 3;
  std::string bytes{static_cast<char>(0xFF80U >> tail | letter >> (6 * tail))};
  for (unsigned left = tail; left-- > 0;) {
    bytes += static_cast<char>(0x80U | (letter >> (6 * left) & 0x3FU));
  }
  return bytes;
}

std::string to_escape(char32_t letter) {
  if (letter < 0x80) return to_utf8(letter);
  const std::uint32_t code = letter;
  return code < 0x10000 ? fmt::format("\\u{:04X}", code) : fmt::format("\\U{:08X}", code);
}

struct Word {
  std::string raw;
  std::string escaped;
};

std::vector<Word> invent_words() {
  std::vector<Word> words(kScripts.size() * kWordsOfScript);
  Random random(0, 0);
  for (std::size_t index = 0; index < words.size(); ++index) {
    const std::u32string_view letters = kScripts[index / kWordsOfScript].letters;
    for (std::uint64_t left = random.between(2, 8); left > 0; --left) {
      const char32_t letter = letters[random.below(letters.size())];
      words[index].raw += to_utf8(letter);
      words[index].escaped += to_escape(letter);
    }
  }
  return words;
}

const Word& word(std::size_t script, std::uint64_t number) {
  static const std::vector<Word> words = invent_words();
  return words[script * kWordsOfScript + number % kWordsOfScript];
}

/// One literal in eight is spelled in ASCII alone, as in older dumps.
Text prose(std::size_t script, std::size_t bytes, Random& random) {
  constexpr auto kPunctuation = std::to_array<std::string_view>(
      {", ", ", ", ", ", ". ", ". ", " \\\"", "\\\" ", " (1984) ", ".\\n", " \\\\ ", " \\u2013 "});
  const auto spelling = random.one_in(8) ? &Word::escaped : &Word::raw;
  Text text("\"");
  while (true) {
    text.append(word(script, random.skewed_below(kWordsOfScript)).*spelling);
    if (text.size() >= bytes) return Text(text, "\"@", kScripts[script].tag);
    text.append(random.one_in(6) ? kPunctuation[random.below(kPunctuation.size())] : " ");
  }
}

}  // namespace

void write_abstract(std::uint64_t number, Random& random, TripleWriter& out) {
  const std::uint64_t article = number / 3;
  const std::size_t script = mix64(article) % kScripts.size();
  const Text subject("<http://", kScripts[script].tag, ".example.org/resource/",
                     word(script, mix64(~article)).raw, "_", article, ">");
  if (number % 3 == 0) {
    out(subject, kLabel, prose(script, random.between(8, 40), random));
  } else if (number % 3 == 1) {
    out(subject, "<http://www.w3.org/2000/01/rdf-schema#comment>",
        prose(script, random.between(100, 500), random));
  } else {
    out(subject, "<http://dbpedia.org/ontology/abstract>",
        prose(script, random.between(200, 1800), random));
  }
}

}  // namespace kognac::bench
