#include <fmt/core.h>
#include <gmock/gmock.h>

#include <map>

#include "bench/generator/generator.hpp"
#include "encoded_graph.hpp"
#include "storage/files/file.hpp"
#include "storage/pages/byte_buffer.hpp"
#include "support/program/program.hpp"

namespace kognac {
namespace {

using ::testing::ElementsAre;
using testing::EncodedGraph;
using ::testing::HasSubstr;
using testing::tight_budget;

constexpr Id kNearTwoToThe32 = (Id{1} << 32U) - 100;

std::string gunzip(const fs::path& path) {
  const auto outcome = testing::run_program({.arguments = {"-dc", path}, .program = "gzip"});
  EXPECT_EQ(outcome.exit_code, 0) << outcome.err;
  return outcome.out;
}

std::map<fs::path, std::string> contents_of(const fs::path& folder) {
  std::map<fs::path, std::string> contents;
  for (const auto& entry : fs::directory_iterator(folder)) contents[entry] = read_file(entry);
  return contents;
}

std::string expected_ntriples(const Result& result) {
  std::string text;
  for (TripleStream triples = result.triples(); const auto triple = triples.next();) {
    text += fmt::format("{} {} {} .\n", result.term(triple->subject),
                        result.term(triple->predicate), result.term(triple->object));
  }
  return text;
}

TEST(ExportThreaded, ManyPiecesAndBatchesGiveWhatLookUpsGive) {
  // The abstracts outgrow a batch, and the long prefixes need the tails of skipped terms.
  EncodedGraph graph(bench::generate_text({"mixed", 36'000}) +
                         bench::generate_text({"abstracts", 7000}) +
                         bench::generate_text({"long-prefixes", 200}),
                     kNearTwoToThe32);
  const fs::path tsv = graph.export_as("tsv", tight_budget(3));
  EXPECT_TRUE(read_file(tsv / "dictionary.tsv") == graph.expected_dictionary());
  EXPECT_TRUE(read_file(tsv / "triples.tsv") == graph.expected_triples());
  EXPECT_TRUE(graph.decode(tight_budget(3)) == expected_ntriples(graph.result));
  EXPECT_EQ(graph.progress.done, graph.result.triple_count());
}

TEST(ExportUnsanitized, EveryFormatIsTheSameForAnyThreadsAndMemory) {
  EncodedGraph graph(bench::generate_text({"mixed", 200'000}));
  for (const ExportFormat& format : export_formats()) {
    const auto tight = contents_of(graph.export_as(format.name, tight_budget(3)));
    EXPECT_EQ(graph.progress.done, graph.progress.total) << format.name;
    EXPECT_TRUE(tight == contents_of(graph.export_as(format.name, Budget::divide(kGiB, 1))))
        << format.name;
  }
}

TEST(Export, EveryFormatTakesAnEmptyGraph) {
  EncodedGraph graph("");
  for (const ExportFormat& format : export_formats()) {
    EXPECT_FALSE(fs::is_empty(graph.export_as(format.name))) << format.name;
  }
  EXPECT_EQ(gunzip(graph.folder / "kognac/triples.gz"), "");
  EXPECT_EQ(graph.decode(tight_budget(1)), "");
}

TEST(Export, KognacGivesLengthsInBytes) {
  EncodedGraph graph("<a:s> <a:p> \"é b\" .\n<a:s> <a:p> <a:s> .\n", kNearTwoToThe32 + 99);
  const fs::path folder = graph.export_as("kognac");
  EXPECT_EQ(gunzip(folder / "dict.gz"),
            "4294967295 5 <a:s>\n4294967296 5 <a:p>\n4294967297 6 \"é b\"\n");
  EXPECT_EQ(gunzip(folder / "triples.gz"),
            "4294967295 4294967296 4294967295\n4294967295 4294967296 4294967297\n");
  EXPECT_THAT(graph.warnings, ElementsAre());
}

TEST(Export, NpyKeepsTheOrderOfIds) {
  EncodedGraph graph("<a:x> <a:q> <a:z> .\n<a:y> <a:q> <a:z> .\n<a:z> <a:p> <a:q> .\n");
  const fs::path folder = graph.export_as("npy");
  EXPECT_EQ(read_file(folder / "entities.tsv"), "0\t<a:q>\n1\t<a:z>\n2\t<a:x>\n3\t<a:y>\n");
  EXPECT_EQ(read_file(folder / "relations.tsv"), "0\t<a:q>\n1\t<a:p>\n");

  const auto ids_in = [&](const char* name) {
    const std::string bytes = read_file(folder / name).substr(128);
    std::vector<Id> ids;
    for (ByteReader reader(bytes); !reader.at_end();) ids.push_back(reader.fixed<Id>());
    return ids;
  };
  EXPECT_THAT(ids_in("entity_ids.npy"), ElementsAre(0, 1, 3, 4));
  EXPECT_THAT(ids_in("relation_ids.npy"), ElementsAre(0, 2));
}

TEST(Export, Rdf3xPointsLiteralsAtTheirTagsAndDatatypes) {
  EncodedGraph graph(R"(_:b <a:p> "1"^^<http://www.w3.org/2001/XMLSchema#integer> .
_:b <a:p> "2"^^<a:p> .
_:b <a:p> "3"^^<a:new> .
_:b <a:p> "4"@en .
_:b <a:p> "5"@fr .
_:b <a:p> "\"\\\n\r\t\b\u0000é" .
_:b <a:p> "en" .
_:b <a:p> <a:\u0020> .
)");
  EXPECT_EQ(read_file(graph.export_as("rdf3x") / "strings"),
            "0 0 0 a:p\n1 0 0 _:b\n2 5 0 1\n3 3 0 2\n4 3 11 3\n5 2 8 4\n6 2 10 5\n"
            R"(7 1 0 "\\\n\r\t\x08\x00é)"
            "\n8 1 0 en\n9 0 0 a: \n10 1 0 fr\n11 0 0 a:new\n");
  EXPECT_THAT(graph.warnings, ElementsAre());
}

TEST(Export, WarnsOfWhatTheLoaderGetsWrong) {
  EncodedGraph graph(fmt::format(
      "<a:s> <a:p> \"{}\" .\n<a:s> <a:p> \"\\n\" .\n<a:s> <a:p> <<( <a:s> <a:p> <a:o> )>> .\n",
      std::string(17'000, 'x')));
  graph.export_as("kognac");
  graph.export_as("rdf3x");
  EXPECT_THAT(graph.warnings, ElementsAre(HasSubstr("17,002 bytes, and Trident"),
                                          HasSubstr("16,352 bytes; this graph has 1"),
                                          HasSubstr("line breaks"), HasSubstr("triple terms")));
}

}  // namespace
}  // namespace kognac
