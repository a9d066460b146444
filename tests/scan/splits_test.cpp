// A file that is read in splits must give what one reader of the whole gives.

#include <fmt/format.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <random>

#include "scan/scan.hpp"
#include "scan/scanned_folder.hpp"
#include "scan/split_file.hpp"
#include "storage/formats/scan_summary.hpp"
#include "support/packing/packing.hpp"

namespace kognac::testing {
namespace {

enum class Dialect { kLines, kLinesThenTurtle, kPlainTurtle, kTurtle, kTrig, kTable };

/// Text in which many a line seems to end a statement, and does not.
class TrickyText {
 public:
  TrickyText(Dialect dialect, unsigned seed) : dialect_(dialect), random_(seed) {}

  std::string make(int statements) {
    std::string text =
        dialect_ >= Dialect::kPlainTurtle && dialect_ != Dialect::kTable ? prefix() : "";
    for (number_ = 0; number_ < statements; ++number_) {
      if (dialect_ == Dialect::kLinesThenTurtle && number_ == statements / 2) text += prefix();
      const bool is_line = dialect_ == Dialect::kLines ||
                           (dialect_ == Dialect::kLinesThenTurtle && number_ < statements / 2);
      text += dialect_ == Dialect::kTable ? row() : is_line ? line() : turtle();
    }
    return text + (in_graph_ ? "}\n" : "");
  }

 private:
  bool one_in(unsigned times) { return random_() % times == 0; }
  std::string prefix() { return fmt::format("@prefix p: <http://e/{}/> .\n", random_() % 3); }
  std::string row() {
    return one_in(60) ? "one\ttwo\n" : fmt::format("s{}\tp\to{}\r\n", number_, random_());
  }

  std::string line() {
    if (number_ > 0 && one_in(60)) return "<x:bad> <x:line> .\n";
    return fmt::format("<x:s{}> <x:p> \"{}\" .{}", number_, random_(), one_in(9) ? "\r\n" : "\n");
  }

  std::string turtle() {
    if (dialect_ == Dialect::kTrig && one_in(30)) {
      return (in_graph_ = !in_graph_) ? "<x:graph> {\n" : "}\n";
    }
    if (number_ > 0 && one_in(60)) return "p:bad p:statement .\n";
    if (dialect_ != Dialect::kPlainTurtle) {
      if (!in_graph_ && one_in(90))
        return one_in(2) ? prefix() : fmt::format("@base <x:/{}/> .\n", number_);
      if (one_in(20)) return fmt::format("<r{}> p:has [ p:list (1 2) ] .\n", number_);
      if (one_in(25))
        return "p:s p:text \"\"\"\n" + numbered_lines("quoted", 12) + "and so on\"\"\" .\n";
      if (one_in(25)) return "p:s p:open\n# as in <x:comment> .\n p:o .\n";
    }
    return fmt::format("p:s{} p:p {} ;\n  p:q _:b{} .\n", number_, random_(), number_ % 9);
  }

  Dialect dialect_;
  std::mt19937 random_;
  int number_ = 0;
  bool in_graph_ = false;
};

/// Members end anywhere, also within a line. Bzip2 has real blocks in another test.
std::string in_members(const std::string& text, const Packing& packing, std::size_t member_bytes) {
  std::vector<std::string> members;
  for (std::size_t at = 0; at < text.size(); at += member_bytes) {
    members.push_back(text.substr(at, member_bytes));
  }
  return packing.pack(members);
}

class SplitScan : public ScannedFolder {
 public:
  SplitScan(const std::string& stored, unsigned machines, Syntax syntax = Syntax::kDetect) {
    job.inputs.push_back({folder.write("dump", stored), "dump", syntax});
    job.parse.max_rejects.count = 1000;
    job.budget.batch_text = 2 * kKiB;
    job.machines = {.count = machines, .least_split = 200};
    job.warn = [this](const std::string& text) { warnings.push_back(text); };
  }

  std::size_t splits() const {
    const auto files = scan::SplitFile::read_all(job);
    return files.empty() ? 0 : files.begin()->second.splits.size();
  }

  /// The rejects, and all that the manifest says of the input.
  std::string account() const {
    Manifest manifest;
    read_scan_summary(job, manifest);
    AtomicFile rejects(folder / "rejects");
    copy_reject_text(job, rejects);
    rejects.commit_scratch();
    return to_record(manifest.inputs[0]) + read_file(folder / "rejects") +
           (manifest.graphs_merged ? "graphs" : "");
  }

  std::string error() {
    try {
      scan();
    } catch (const Error& error) {
      return error.what();
    }
    return "none";
  }

  std::vector<std::string> warnings;
};

void expect_as_whole(SplitScan& split, Syntax syntax = Syntax::kDetect) {
  SplitScan whole(read_file(split.folder / "dump"), 1, syntax);
  whole.scan();
  split.scan();
  EXPECT_GT(split.splits(), 1U);
  EXPECT_TRUE(split.statements() == whole.statements());
  EXPECT_EQ(split.account(), whole.account());
  EXPECT_THAT(plan_scan(split.job).reasons, ::testing::IsEmpty());
}

TEST(Splits, GiveWhatOneReaderGivesInEverySyntaxAndCompression) {
  const char* const more = std::getenv("KOGNAC_SEEDS");
  const std::vector<Packing> packings = compressions();
  for (unsigned seed = 0; seed < 30 * (more != nullptr ? std::stoul(more) : 1) && !HasFailure();
       ++seed) {
    SCOPED_TRACE(seed);
    const auto dialect = static_cast<Dialect>(seed % 6);
    const Syntax syntax = dialect == Dialect::kTable ? Syntax::kTsv : Syntax::kDetect;
    std::string stored = TrickyText(dialect, seed).make(600);
    if (const std::size_t packing = seed / 6 % (packings.size() + 1); packing < packings.size()) {
      stored = in_members(stored, packings[packing], 700 + 97 * (seed % 13));
    }
    SplitScan split(stored, 2 + seed % 2, syntax);
    expect_as_whole(split, syntax);
  }
}

TEST(SplitsThreaded, OfOneBzip2StreamCheckItsChecksum) {
  const std::string stored = bzip2(numbered_lines("s", 20'000), 1);
  SplitScan sound(stored, 2);
  sound.job.budget.batch_text = 64 * kKiB;
  expect_as_whole(sound);

  std::string damaged = stored;
  damaged[damaged.size() - 3] ^= 1;
  EXPECT_THAT(SplitScan(damaged, 2).error(), ::testing::HasSubstr("wrong checksum"));
}

TEST(Splits, AreParsedOnceWhereTheGuessHolds) {
  for (const Dialect dialect : {Dialect::kLines, Dialect::kPlainTurtle}) {
    const std::string text = TrickyText(dialect, 1).make(2000);
    SplitScan split(text, 3);
    EXPECT_EQ(split.scan(), text.size());
    EXPECT_EQ(split.splits(), 24U);
  }
}

TEST(Splits, ReportAnErrorAtItsTruePlace) {
  const std::string turtle = TrickyText(Dialect::kPlainTurtle, 2).make(500);
  for (const std::string& text :
       {fmt::format("{0}@prefix broken .\n{0}", turtle), turtle + "p:cut p:short"}) {
    const std::string expected = SplitScan(text, 1).error();
    EXPECT_THAT(expected, ::testing::ContainsRegex("dump:[0-9]+:[0-9]+"));
    EXPECT_EQ(SplitScan(text, 3).error(), expected);
  }

  SplitScan strict(numbered_lines("s", 700) + "bad\n" + numbered_lines("t", 300), 3);
  strict.job.parse.max_rejects = {};
  EXPECT_THAT(strict.error(), ::testing::StartsWith("dump:701:1:"));
}

TEST(Splits, AreFinishedByAnyNumberOfMachinesAfterAnyLoss) {
  const std::string text = TrickyText(Dialect::kTurtle, 3).make(800);
  for (const std::string& stored : {text, in_members(text, compressions().front(), 900)}) {
    SplitScan split(stored, 3);
    split.job.budget.segment_statements = 40;
    split.scan();
    for (const unsigned machines : {1, 2}) {
      const std::vector<ListedSegment> segments = read_segment_list(split.job);
      for (std::size_t lost = machines; lost < segments.size(); lost += 3) {
        fs::remove(segment_files(split.job)[segments[lost].number]);
      }
      split.job.machines.count = machines;
      expect_as_whole(split);
    }
  }
}

TEST(Splits, SayWhyAFileCannotBeShared) {
  const std::string text = TrickyText(Dialect::kLines, 4).make(2000);
  const std::string xml = "<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'>" +
                          std::string(9000, ' ') + "</rdf:RDF>";
  const std::vector<std::pair<std::string, std::string>> cases{
      {gzip(text), "gzip data is one member"},
      {tar({{"a.nt", text}}), "an archive"},
      {xz(gzip(text)), "compressed twice"},
      {from_utf8(text, "UTF-16"), "not in UTF-8"},
      {xml, "RDF/XML"}};
  for (const auto& [stored, why] : cases) {
    SplitScan split(stored, 3);
    split.job.machines.least_split = 100;
    split.scan();
    EXPECT_EQ(split.splits(), 0U);
    EXPECT_THAT(split.warnings, ::testing::ElementsAre(::testing::HasSubstr(why)));
  }

  SplitScan small(gzip(numbered_lines("s", 2000)), 3);
  small.scan();
  EXPECT_THAT(small.warnings, ::testing::IsEmpty());
}

TEST(Segments, ThatRepeatARangeCountOnce) {
  SplitScan scan(numbered_lines("s", 300), 1);
  scan.job.budget.segment_statements = 100;
  scan.scan();
  fs::copy(segment_files(scan.job)[0], segment_files(scan.job)[99]);
  fs::remove(scan_summary_path(scan.job));
  scan.scan();
  EXPECT_EQ(scan.statements(), lines_in(numbered_lines("s", 300)));
}

}  // namespace
}  // namespace kognac::testing
