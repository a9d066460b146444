#include "site.hpp"

#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <sstream>

#include "kognac/pipeline.hpp"
#include "kognac/result.hpp"
#include "storage/units.hpp"

namespace kognac::testing {
namespace {

// These tests make thousands of runs, and would mostly wait for the disk to sync.
class FoldersInMemory : public ::testing::Environment {
  void SetUp() override {
    std::error_code error;
    const bool roomy = fs::space("/dev/shm", error).available > kGiB && !error;
    if (roomy && ::access("/dev/shm", W_OK) == 0) ::setenv("TMPDIR", "/dev/shm", /*replace=*/0);
  }
};

const auto* const kFoldersInMemory = ::testing::AddGlobalTestEnvironment(new FoldersInMemory());

}  // namespace

Site::Site(const std::string& settings) {
  write("job.yaml", "inputs: [data]\noutput: out\nmemory: 128MiB\n" + settings + "\n");
}

Launch Site::launch(const Words& flags) const {
  Launch launch{.arguments = {"run", config()}};
  launch.arguments.insert(launch.arguments.end(), flags.begin(), flags.end());
  return launch;
}

Words Site::stages_run(Words flags) const {
  flags.insert(flags.end(), {"--progress", "json"});
  const Outcome outcome = run(flags);
  EXPECT_THAT(outcome, Succeeds());
  Words stages;
  for (const Stage stage : kStages) {
    const std::string event = fmt::format(R"("event":"started","stage":"{}")", name_of(stage));
    if (outcome.err.find(event) != std::string::npos) stages.emplace_back(name_of(stage));
  }
  return stages;
}

std::string Site::status(const Words& flags) const {
  Launch asking = launch(flags);
  asking.arguments.front() = "status";
  const Outcome outcome = run_program(asking);
  EXPECT_THAT(outcome, Succeeds());
  return outcome.out;
}

Lines Site::generations() const {
  Lines names;
  for (const auto& entry : fs::directory_iterator(output() / "generations")) {
    names.insert(entry.path().filename());
  }
  return names;
}

std::string things(int first, int count) {
  std::string text =
      "<http://e/Class0> <http://www.w3.org/2000/01/rdf-schema#subClassOf> <http://e/Class1> .\n"
      "<http://e/knows> <http://www.w3.org/2000/01/rdf-schema#range> <http://e/Class2> .\n";
  for (int i = first; i < first + count; ++i) {
    text += fmt::format(
        "<http://e/{0}> <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> <http://e/Class{1}> .\n"
        "<http://e/{0}> <http://e/label> \"thing {0}\"@en .\n"
        "<http://e/{0}> <http://e/knows> <http://e/{2}> .\n",
        i, i % 3, i / 2);
  }
  return text;
}

Lines lines_of(const std::string& text) {
  Lines lines;
  std::istringstream stream(text);
  for (std::string line; std::getline(stream, line);) lines.insert(line);
  return lines;
}

Lines graph_of(const fs::path& result) {
  const Outcome outcome = run_kognac({"decode", result});
  EXPECT_THAT(outcome, Succeeds());
  return lines_of(outcome.out);
}

std::map<std::string, std::uint64_t> ids_of(const fs::path& result) {
  const Result opened = Result::open(result);
  std::map<std::string, std::uint64_t> ids;
  for (Id id = 0; id < opened.term_count(); ++id) ids[opened.term(id)] = id;
  return ids;
}

std::vector<fs::path> files_below(const fs::path& folder) {
  std::vector<fs::path> files;
  for (const auto& entry : fs::recursive_directory_iterator(folder)) {
    if (entry.is_regular_file()) files.push_back(entry.path());
  }
  std::ranges::sort(files);
  return files;
}

std::map<fs::path, std::string> fingerprints_below(const fs::path& folder) {
  std::map<fs::path, std::string> fingerprints;
  const auto add = [&](const fs::path& path) {
    struct stat status {};
    EXPECT_EQ(::lstat(path.c_str(), &status), 0);
    fingerprints[path] = fmt::format("{} {}.{} {}", status.st_size, status.st_ctim.tv_sec,
                                     status.st_ctim.tv_nsec, status.st_ino);
  };
  add(folder);
  for (const auto& entry : fs::recursive_directory_iterator(folder)) add(entry.path());
  return fingerprints;
}

void copy_tree(const fs::path& from, const fs::path& to) {
  fs::remove_all(to);
  fs::copy(from, to, fs::copy_options::recursive | fs::copy_options::copy_symlinks);
}

void flip_bit(const fs::path& file, std::uint64_t bit) {
  std::fstream stream(file, std::ios::in | std::ios::out | std::ios::binary);
  const auto offset = static_cast<std::streamoff>(bit / 8);
  const int byte = stream.seekg(offset).get();
  stream.seekp(offset).put(static_cast<char>(byte ^ (1 << (bit % 8))));
  ASSERT_TRUE(stream.flush());
}

Launch with_fault(Launch launch, const fs::path& root, const std::string& kind, int point) {
  launch.environment = {{"LD_PRELOAD", build_folder() / "tests/libfault_shim.so"},
                        {"FAULT_ROOT", root},
                        {"FAULT_KIND", kind},
                        {"FAULT_AT", std::to_string(point)}};
  return launch;
}

int fault_points(const fs::path& root) { return std::stoi(read_file(root.native() + ".points")); }

}  // namespace kognac::testing
