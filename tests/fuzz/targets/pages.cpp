// The .kog file and the pages in it. No mutation gets past a checksum, so the input is a recipe
// for a file whose checksums hold. Its first byte picks the kind of recipe:
// even: pages, each a section number and a string; odd: a string of stored bytes, then a footer.

#include "fuzz/targets/targets.hpp"
#include "storage/extmem/record_pages.hpp"
#include "storage/extmem/term_run.hpp"
#include "storage/formats/column.hpp"
#include "storage/formats/dictionary.hpp"
#include "storage/formats/dictionary_writer.hpp"
#include "storage/formats/triple_pages.hpp"
#include "storage/hash.hpp"

namespace kognac::fuzz {
namespace {

constexpr FileKind kFuzzKind = "FUZZ";
constexpr unsigned kColumnSection = 0;
constexpr unsigned kTripleSection = 1;
constexpr TermRunLayout kRunSections{2, 1};
constexpr unsigned kFuzzedSections = tails_section(2) + 1;
constexpr std::uint64_t kSeedTerms = kPageTerms + 6;

fs::path file_of_pages(ByteReader recipe) {
  fs::path path = scratch_path("pages.kog");
  PageWriter writer(path, kFuzzKind);
  while (!recipe.at_end()) {
    const auto section = static_cast<unsigned>(recipe.varint() % kFuzzedSections);
    writer.add(section, static_cast<Codec>(section % 3), recipe.string());
  }
  writer.commit_scratch();
  return path;
}

fs::path file_with_footer(ByteReader recipe) {
  ByteBuffer file;
  file.put_bytes(recipe.string());
  const auto size = static_cast<std::uint32_t>(recipe.rest().size());
  const PageRef footer{file.size(), size, size, hash64(recipe.rest())};
  file.put_bytes(recipe.rest());
  file.put_fixed(footer);
  return scratch_file("pages.kog", file.view());
}

void read_column_pages(const PageFile& file) {
  ColumnReader column(file, kColumnSection, 3, kLookupRows);
  for (std::uint64_t row = 3; row < kSeedTerms; ++row) column.next();
}

void read_term_run_pages(const PageFile& file) {
  for (TermRunReader run(file, kRunSections, "<urn:130"); !run.at_end();) run.advance();
}

void read_dictionary_pages(const PageFile& file) {
  const PageCache cache(file, kMiB);
  const Dictionary dictionary(cache);
  dictionary.find("<urn:150>");
  for (const std::uint64_t rank : {std::uint64_t{0}, std::uint64_t{9}, kSeedTerms - 1}) {
    const std::string term = dictionary.term(rank);
    require(DictionaryScanner(file, rank).next() == term, "scanning and seeking agree");
    dictionary.find(term);
  }
}

bool run_pages(std::string_view input) {
  if (input.empty()) return false;
  const ByteReader recipe(input.substr(1));
  bool all_read = true;
  return accepts([&] {
           const PageFile file(input[0] % 2 == 0 ? file_of_pages(recipe) : file_with_footer(recipe),
                               kFuzzKind, PageFile::Hold::kDescriptor);
           all_read &=
               accepts([&] { for_each_triple(file, kTripleSection, [](const Triple&) {}); });
           // The seeds hold no records, so these may be refused.
           accepts([&] { for_each_record(file, kTripleSection, kKiB, [](const Record&) {}); });
           for (const auto read : {read_column_pages, read_term_run_pages, read_dictionary_pages}) {
             all_read &= accepts([&] { read(file); });
           }
         }) &&
         all_read;
}

fs::path write_seed_file() {
  const fs::path part_path = scratch_path("part.kog");
  fs::path path = scratch_path("seed.kog");
  PageWriter part(part_path, kFuzzKind);
  PageWriter file(path, kFuzzKind);
  DictionaryPartWriter terms(part);
  ColumnWriter column(file, kColumnSection, kLookupRows);
  TripleWriter triples(file, kTripleSection, Codec::kZstd, 50);
  TermRunWriter run(file, kRunSections, 100);
  for (std::uint64_t index = 0; index < kSeedTerms; ++index) {
    const std::string term = "<urn:" + std::to_string(100 + index) +
                             std::string(index % 55 == 9 ? kLongestInlineSuffix + 12 : 0, 'x') +
                             '>';
    terms.add(term);
    run.add(term, {index});
    column.add(index / 5 * index);
    triples.add({index / 3, index % 4, index * index});
  }
  terms.finish();
  column.finish();
  triples.finish();
  run.finish();
  part.commit_scratch();
  const std::array parts{PageFile(part_path, kFuzzKind)};
  for (const unsigned section : {terms_section(0), tails_section(0)})
    file.copy(section, parts.front(), section);
  write_dictionary_index(parts, file);
  file.commit_scratch();
  return path;
}

std::vector<std::string> page_seeds() {
  const fs::path path = write_seed_file();
  ByteBuffer pages;
  for (unsigned section = 0; section < kFuzzedSections; ++section) {
    PageCursor cursor(PageFile(path, kFuzzKind), section);
    for (std::uint64_t number = 0; number < cursor.pages(); ++number) {
      pages.put_varint(section);
      pages.put_string(cursor.read(number));
    }
  }
  const std::string file = read_file(path);
  const auto footer = ByteReader(file.substr(file.size() - sizeof(PageRef))).fixed<PageRef>();
  ByteBuffer stored;
  stored.put_string(file.substr(0, footer.offset));
  stored.put_bytes(file.substr(footer.offset, footer.stored_bytes));
  return {'0' + std::string(pages.view()), '1' + std::string(stored.view())};
}

}  // namespace

Target pages_target() { return {"pages", run_pages, page_seeds}; }

}  // namespace kognac::fuzz
