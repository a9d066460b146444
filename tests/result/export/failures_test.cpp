#include <fmt/core.h>
#include <gmock/gmock.h>

#include "bench/generator/generator.hpp"
#include "encoded_graph.hpp"
#include "result/export/output/ordered_output.hpp"
#include "result/export/output/staged_folder.hpp"
#include "storage/files/commit.hpp"
#include "storage/parallel.hpp"
#include "support/program/program.hpp"

namespace kognac {
namespace {

using testing::EncodedGraph;
using ::testing::HasSubstr;
using ::testing::UnorderedElementsAre;

constexpr const char* kOneTriple = "<a:s> <a:p> <a:o> .\n";

auto fails_with(Failure failure, const std::string& message) {
  return ::testing::Throws<Error>(
      ::testing::AllOf(::testing::Property(&Error::failure, failure),
                       ::testing::Property(&Error::what, HasSubstr(message))));
}

std::vector<fs::path> names_in(const fs::path& folder) {
  std::vector<fs::path> names;
  for (const auto& entry : fs::directory_iterator(folder)) names.push_back(entry.path().filename());
  return names;
}

TEST(ExportFailure, AnUnknownFormatListsTheKnownOnes) {
  EncodedGraph graph(kOneTriple);
  EXPECT_THAT([&] { graph.export_as("csv"); }, fails_with(Failure::kUsage, "tsv, kognac, rdf3x"));
}

TEST(ExportFailure, Rdf3xRefusesWideIdsBeforeWriting) {
  EncodedGraph graph(kOneTriple, Id{1} << 32U);
  EXPECT_THAT([&] { graph.export_as("rdf3x"); }, fails_with(Failure::kBadData, "32-bit IDs"));
  EXPECT_THAT(names_in(graph.folder.path()), UnorderedElementsAre("result"));
}

TEST(ExportFailureUnsanitized, AHugeTermIsRefusedByRdf3xAndByTooLittleMemory) {
  EncodedGraph graph(fmt::format("<a:s> <a:p> \"{}\" .\n", std::string(16 * kMiB, 'x')));
  EXPECT_THAT([&] { graph.export_as("rdf3x"); }, fails_with(Failure::kBadData, "16,777,215"));
  EXPECT_THAT([&] { graph.export_as("tsv"); }, fails_with(Failure::kBadConfig, "set it to at"));
  EXPECT_THAT(names_in(graph.folder.path()), UnorderedElementsAre("result"));
}

TEST(ExportFailure, ACancelledExportLeavesNothing) {
  EncodedGraph graph(kOneTriple);
  const std::atomic<bool> cancelled = true;
  const CancellationScope scope(cancelled);
  for (const ExportFormat& format : export_formats()) {
    EXPECT_THAT([&] { graph.export_as(format.name); }, fails_with(Failure::kCancelled, ""));
  }
  EXPECT_THAT(names_in(graph.folder.path()), UnorderedElementsAre("result"));
}

TEST(ExportFailureUnsanitized, AFailedWriteKeepsTheEarlierExport) {
  const EncodedGraph graph(bench::generate_text({"mixed", 60'000}));
  const fs::path earlier = graph.folder.write("to/triples.tsv", "earlier");
  for (const ExportFormat& format : export_formats()) {
    const auto outcome =
        testing::run_program({.arguments = {"export", graph.folder / "result", "--format",
                                            std::string(format.name), "--to", graph.folder / "to"},
                              .max_file_bytes = 100 * kKiB});
    EXPECT_EQ(outcome.exit_code, 74) << outcome;
    EXPECT_THAT(outcome.err, HasSubstr("File too large"));
  }
  EXPECT_THAT(names_in(graph.folder / "to"), UnorderedElementsAre("triples.tsv"));
  EXPECT_EQ(read_file(earlier), "earlier");
}

TEST(StagedFolder, ANewFolderAppearsOnlyWhenPublished) {
  const testing::TempFolder parent;
  parent.write("deep/new.kognac-export.tmp/left by a killed export", "");
  StagedFolder staged(parent / "deep/new/");
  commit_file(staged.add("a"), "1");
  EXPECT_FALSE(fs::exists(parent / "deep/new"));
  staged.publish();
  EXPECT_THAT(names_in(parent / "deep"), UnorderedElementsAre("new"));
  EXPECT_THAT(names_in(parent / "deep/new"), UnorderedElementsAre("a"));
}

TEST(StagedFolder, ReplacesItsOwnFilesAndNoOthers) {
  const testing::TempFolder folder;
  folder.write("a", "old");
  folder.write("notes", "mine");
  {
    StagedFolder staged(folder.path());
    commit_file(staged.add("a"), "new");
    EXPECT_EQ(read_file(folder / "a"), "old");
    staged.publish();
  }
  EXPECT_EQ(read_file(folder / "a"), "new");
  EXPECT_THAT(names_in(folder.path()), UnorderedElementsAre("a", "notes"));
}

TEST(StagedFolder, RefusesASecondWriterAndAFile) {
  const testing::TempFolder folder;
  StagedFolder first(folder / "to");
  commit_file(first.add("a"), "1");
  EXPECT_THAT([&] { StagedFolder(folder / "to").add("b"); },
              fails_with(Failure::kLocked, "another export"));
  first.publish();
  EXPECT_THAT([&] { StagedFolder(folder / "to/a").add("b"); },
              fails_with(Failure::kIo, "Not a directory"));
}

TEST(OrderedOutputThreaded, AFailedPieceDoesNotStrandThoseAfterIt) {
  OrderedOutput output([](std::string_view) { throw Error(Failure::kIo, "disk full"); });
  const auto write = [&](std::size_t number) {
    OutputPiece piece(output, number, 0);
    piece.put("text");
    piece.finish();
  };
  EXPECT_THAT([&] { parallel_for(8, 4, write); }, fails_with(Failure::kIo, "disk full"));
}

}  // namespace
}  // namespace kognac
