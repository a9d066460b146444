#include "storage/formats/dictionary_writer.hpp"

#include <deque>

#include "storage/extmem/common_prefix.hpp"
#include "storage/extmem/term_run.hpp"
#include "storage/formats/dictionary.hpp"

namespace kognac {
namespace {

// A part counts its tails from 0, and joining adds those of the parts before it. So a page with
// tails is not compressed, and has the number of the first as a varint that is padded to a fixed
// size.
constexpr std::size_t kTailNumberBytes = 8;

void put_tail_number(std::uint64_t number, char* out) {
  for (std::size_t byte = 0; byte < kTailNumberBytes; ++byte, number >>= 7U) {
    out[byte] = static_cast<char>((number & 0x7FU) | (byte + 1 < kTailNumberBytes ? 0x80U : 0));
  }
}

}  // namespace

bool DictionaryLevelWriter::add(std::string_view term) {
  const bool starts_page = terms_in_page_ == 0;
  if (starts_page) {
    first_tail_ = file_.pages(tails_section(level_));
    page_.put_varint(0);
  }

  const std::size_t shared = common_prefix(previous_.view(), term);
  const std::string_view suffix = term.substr(shared);
  page_.put_varint(shared);
  page_.put_varint(suffix.size());
  if (suffix.size() <= kLongestInlineSuffix) {
    page_.put_bytes(suffix);
  } else {
    page_.put_bytes(suffix.substr(0, kInlineBytesOfLongSuffix));
    file_.add(tails_section(level_), Codec::kZstd, suffix.substr(kInlineBytesOfLongSuffix));
  }
  // Sharing stops at this length, so that no writer holds a copy of a huge term.
  previous_.resize(shared);
  previous_.put_bytes(suffix.substr(0, kLongestPackedTerm - shared));

  if (++terms_in_page_ == kPageTerms) finish();
  return starts_page;
}

void DictionaryLevelWriter::finish() {
  if (terms_in_page_ == 0) return;
  if (file_.pages(tails_section(level_)) == first_tail_) {
    file_.add(terms_section(level_), Codec::kZstd, page_.view());
  } else {
    std::string number(kTailNumberBytes, '\0');
    put_tail_number(first_tail_, number.data());
    file_.add(terms_section(level_), Codec::kZstd, number, page_.view().substr(1));
  }
  terms_in_page_ = 0;
  page_.clear();
  previous_.clear();
}

void DictionaryPartWriter::finish() {
  terms_.finish();
  first_terms_.finish();
  for (unsigned section = terms_section(0); section <= tails_section(1); ++section)
    file_.end_section(section);
}

void write_dictionary_index(std::span<const PageFile> parts, PageWriter& file) {
  std::deque<DictionaryLevelWriter> levels;
  std::uint64_t pages = 0;
  for (const PageFile& part : parts) {
    for (DictionaryScanner first_terms(part, 0, 1); !first_terms.at_end();) {
      const std::string_view term = first_terms.next();
      // Every level starts with the very first term. As a search needs no copy of it, the levels
      // above hold the empty string there, and can be begun late.
      std::uint64_t row = pages++;
      for (unsigned level = 1; row != 0; ++level, row /= kPageTerms) {
        if (level > levels.size()) levels.emplace_back(file, level).add("");
        if (!levels[level - 1].add(term)) break;
      }
    }
  }
  for (DictionaryLevelWriter& level : levels) level.finish();
}

void join_dictionary(std::span<const PageFile> parts, const PageFile& index, JoinedFile& file) {
  std::uint64_t tails = 0;
  for (const PageFile& part : parts) {
    file.add(terms_section(0), part, terms_section(0), [tails](std::span<char> page) {
      if (page.size() < kTailNumberBytes || page.front() == 0) return false;
      put_tail_number(tails + ByteReader(std::string_view(page.data(), page.size())).varint(),
                      page.data());
      return true;
    });
    file.add(tails_section(0), part, tails_section(0));
    tails += part.pages(tails_section(0));
  }
  for (unsigned level = 1; index.pages(terms_section(level)) > 0; ++level) {
    for (const unsigned section : {terms_section(level), tails_section(level)})
      file.add(section, index, section);
  }
}

}  // namespace kognac
