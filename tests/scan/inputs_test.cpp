#include <gmock/gmock.h>
#include <sys/stat.h>

#include <fstream>
#include <functional>
#include <random>
#include <thread>

#include "scan/scan.hpp"
#include "scan/scanned_folder.hpp"
#include "storage/formats/scan_summary.hpp"
#include "storage/hash.hpp"
#include "storage/spill/spill_file.hpp"
#include "support/packing/packing.hpp"

namespace kognac::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::ThrowsMessage;

class ScanInputsThreaded : public ::testing::Test, protected ScannedFolder {
 protected:
  /// The statements of a file by this name, read under this scope.
  static auto labelled(const std::string& name, const std::string& bytes,
                       const std::string& scope) {
    ScannedFolder site;
    site.job.inputs.push_back(
        {.path = site.folder.write(name, bytes), .name = name, .scope = scope});
    site.scan();
    return site.statements();
  }

  const std::string a = numbered_lines("a", 300);
  const std::string b = numbered_lines("b", 200);
};

TEST_F(ScanInputsThreaded, OnlyOtherBytesAreAChange) {
  const fs::path path = folder / "a.nt";
  put("a.nt", a);
  for (const std::function<void()>& meddle : std::vector<std::function<void()>>{
           [&] { fs::create_hard_link(path, folder / "link"); },
           [&] { ::chmod(path.c_str(), 0600); },
           [&] { fs::last_write_time(path, fs::file_time_type::clock::now()); }}) {
    const ScanPlan plan = plan_scan(job);
    meddle();
    run_scan(job, plan);
    EXPECT_EQ(statements(), lines_in(a));
    drop_segments(job);
  }

  const ScanPlan plan = plan_scan(job);
  const auto modified = fs::last_write_time(path);
  put("a.nt", numbered_lines("z", 300));
  fs::last_write_time(path, modified);
  EXPECT_THAT([&] { run_scan(job, plan); }, ThrowsMessage<Error>(HasSubstr("changed while")));
}

TEST_F(ScanInputsThreaded, AChangeBehindTheReaderShowsInEverySyntaxAndContainer) {
  std::string xml = "<r:RDF xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#'>";
  for (int node = 0; node < 30'000; ++node) xml += "<r:Description r:about='x:a' r:value='1'/>";
  const std::string lines = numbered_lines("a", 60'000);
  job.budget.batch_text = kKiB;
  job.budget.scan_workers = 1;
  for (const std::string& bytes : {lines, "@prefix : <x:> .\n" + lines, xml + "</r:RDF>",
                                   gzip(lines, 1), zip({{"a.nt", lines}})}) {
    put("dump", bytes);
    progress.start(0);
    std::atomic<bool> scanned = false;
    bool changed_in_time = false;
    std::jthread writer([&] {
      while (progress.done == 0 && !scanned) std::this_thread::yield();
      std::fstream(folder / "dump").seekp(5).put('!');
      changed_in_time = !scanned && progress.done < bytes.size() / 2;
    });
    std::string error;
    try {
      run_scan(job);
    } catch (const Error& refusal) {
      error = refusal.what();
    }
    scanned = true;
    writer.join();
    if (changed_in_time) {
      EXPECT_THAT(error, HasSubstr("changed while"));
    }
  }
}

TEST_F(ScanInputsThreaded, AScopeKeepsLabelsAndCanKeepThoseOfAnOldPath) {
  const std::string text = "@prefix : <x:> . _:b :p [] .\n";
  EXPECT_NE(labelled("a-1.ttl", text, ""), labelled("a-2.ttl", text, ""));
  EXPECT_EQ(labelled("a-1.ttl", text, ""), labelled("a-2.ttl", text, "a-1.ttl"));
  const std::string first = zip({{"a-1.ttl", text}});
  const std::string second = zip({{"a-2.ttl", text}});
  EXPECT_EQ(labelled("1.zip", first, "a"), labelled("2.zip", second, "a"));
  EXPECT_EQ(labelled("1.zip", first, ""), labelled("2.zip", first, "1.zip//"));
  EXPECT_EQ(labelled("1.zip", first, ""), labelled("2.zip", second, "1.zip//a-1.ttl"));
}

TEST_F(ScanInputsThreaded, AReplacedMemberLeavesNothingBehind) {
  job.budget.batch_text = kKiB;
  job.budget.segment_statements = 40;
  put("1.tgz", gzip(tar({{"a.nt", numbered_lines("old", 300)}, {"a.nt", a}})));
  put("2.tgz", gzip(tar({{"b.nt", "<x:s> <x:p> <x:o> .\nbad\n"}, {"b.nt", b}})));
  scan();
  EXPECT_EQ(statements(), lines_in(a + b));
  EXPECT_THAT(plan_scan(job).reasons, IsEmpty());
}

TEST_F(ScanInputsThreaded, WindowsThatFitOnlyAloneAreAllRead) {
  job.budget = Budget::divide(64 * kMiB, 2);
  std::string all;
  for (const char* name : {"a", "b", "c", "d"}) {
    const std::string start = numbered_lines(name, 9000);
    const std::string rest = numbered_lines(std::string("x") + name, 3000);
    put(name + std::string(".nt.zst"), zstd(start) + zstd(rest, 23));
    all += start + rest;
  }
  scan();
  EXPECT_TRUE(statements() == lines_in(all));
}

TEST_F(ScanInputsThreaded, AdviceOnMemoryHoldsForAllFiles) {
  job.budget = Budget::divide(64 * kMiB, 1);
  put("a.nt.zst", zstd(a, 24));
  put("b.nt.zst", zstd(b, 25));
  try {
    scan();
    FAIL() << "the windows do not fit";
  } catch (const Error& error) {
    const std::string advice = error.what();
    job.budget = Budget::divide(std::stoull(advice.substr(advice.rfind(' '))) * kMiB, 1);
  }
  scan();
  EXPECT_EQ(statements(), lines_in(a + b));
}

TEST_F(ScanInputsThreaded, ListsOfInputsOutgrowTheirCaches) {
  constexpr std::size_t kFiles = 3000;
  for (std::size_t file = 0; file < kFiles; ++file) {
    const std::string name = std::to_string(10'000 + file) + ".nt";
    job.inputs.push_back({folder.write(name, numbered_lines(name, 1)), name});
  }
  scan();
  folder.write("11234.nt", a);
  EXPECT_EQ(scan(), a.size());

  Manifest manifest;
  read_scan_summary(job, manifest);
  write_manifest(folder.path(), manifest);
  manifest = read_manifest(folder.path());
  ASSERT_EQ(manifest.inputs.size(), kFiles);
  EXPECT_EQ(manifest.inputs[1234].statements, 300U);
  EXPECT_EQ(manifest.statements, kFiles + 299);
}

TEST(Spilling, ListsSortAndMapsGrowBeyondMemory) {
  std::mt19937_64 random(1);
  SpillList<std::string> list;
  SpillMap map("");
  std::multiset<std::string> model;
  for (std::uint64_t number = 0; number < 30'000; ++number) {
    list.push_back(*model.insert(std::to_string(random()) + std::string(random() % 300, 'x')));
    map.set(mix64(number), number + 1);
  }
  SpillList<std::string> copy = list;
  copy.push_back("more");
  EXPECT_EQ(list.size() + 1, copy.size());

  std::vector<std::string> sorted;
  list.for_each_sorted([&](std::string_view record) { sorted.emplace_back(record); });
  EXPECT_TRUE(std::ranges::equal(sorted, model));
  for (std::uint64_t number = 0; number < 31'000; number += 7) {
    ASSERT_EQ(map.get(mix64(number)), number < 30'000 ? number + 1 : 0);
  }
}

}  // namespace
}  // namespace kognac::testing
