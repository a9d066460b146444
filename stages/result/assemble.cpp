#include "result/assemble.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <memory>

#include "result/joined_result.hpp"
#include "result/verify.hpp"
#include "storage/formats/digest.hpp"
#include "storage/formats/scan_summary.hpp"
#include "storage/formats/sorted_terms.hpp"
#include "storage/formats/topk/frequent_terms.hpp"
#include "storage/work/plan_folder.hpp"

namespace kognac {
namespace {

constexpr std::uint64_t kListedFrequentTerms = 1000;

struct AssemblyPlan {
  static fs::path path(const Job& job) { return job.plans / "assembly"; }

  fs::path folder;
  std::vector<std::vector<std::uint64_t>> part_bytes;  ///< For each file of the result.
};

auto fields_of(AssemblyPlan& plan) { return std::tie(plan.folder, plan.part_bytes); }

struct CheckedShare {
  static std::vector<fs::path> files(const Job& job) {
    return report_files(job, "checked", job.machines.count);
  }

  std::map<std::string, BlockHashes> hashes;  ///< By file.
  VerifiedSums sums;
};

auto fields_of(CheckedShare& share) { return std::tie(share.hashes, share.sums); }

PhasePlan plan_copying(const Job& job) {
  const auto plan = read_plan_file<AssemblyPlan>(AssemblyPlan::path(job));
  const auto result = std::make_shared<JoinedResult>(job);
  for (std::size_t file = 0; file < result->entries.size(); ++file) {
    result->entries[file].file.lay_out(plan.part_bytes.at(file));
  }
  const auto copy = [&job, result, folder = plan.folder](const Unit& unit) {
    for (const JoinedResult::Entry& entry : result->entries) {
      entry.file.copy(folder / entry.name.name, {unit.number, job.machines.count}, job.budget,
                      result->workers);
    }
    write_plan_file(unit.file, true);
  };
  return {.files = report_files(job, "copied", job.machines.count),
          .make = copy,
          .fills_machine = true};
}

PhasePlan plan_checking(const Job& job) {
  const fs::path folder = read_plan_file<AssemblyPlan>(AssemblyPlan::path(job)).folder;
  const JoinedResult result(job);
  const auto check = [&job, folder, manifest = result.manifest,
                      workers = result.workers](const Unit& unit) {
    const Share share{unit.number, job.machines.count};
    CheckedShare checked{.sums =
                             verify_share(Result::Files(folder, manifest, kMiB), share, workers)};
    for (const auto& [name, digest] : manifest.files) {
      checked.hashes[name] = hash_blocks(folder / name, share, workers);
    }
    write_plan_file(unit.file, checked);
  };
  return {.files = CheckedShare::files(job), .make = check, .fills_machine = true};
}

constexpr std::array<Phase, 2> kAssemblyPhases{{
    {"copy the parts", plan_copying},
    {"hash and verify", plan_checking},
}};

Manifest join_files(const PlanFolder& plans, const fs::path& folder) {
  JoinedResult result(plans.job());
  AssemblyPlan plan{folder};
  for (auto& [name, file, metadata] : result.entries) {
    file.lay_out(plan.part_bytes.emplace_back(file.measure(result.workers)));
    file.create(folder / name.name, name.kind);
  }
  write_plan_file(AssemblyPlan::path(plans.job()), plan);
  plans.run(kAssemblyPhases[0]);
  for (const auto& [name, file, metadata] : result.entries) {
    file.finish(folder / name.name, metadata, result.workers);
  }
  return result.manifest;
}

void check_files(const PlanFolder& plans, const Result::Files& written, Manifest& manifest) {
  plans.run(kAssemblyPhases[1]);
  std::vector<VerifiedSums> sums;
  std::map<std::string, std::vector<BlockHashes>> hashes;
  for (const fs::path& path : CheckedShare::files(plans.job())) {
    const auto checked = read_plan_file<CheckedShare>(path);
    sums.push_back(checked.sums);
    for (const auto& [name, share] : checked.hashes) hashes[name].push_back(share);
  }
  verify_sums(written, sums);
  for (auto& [name, digest] : manifest.files) {
    digest = digest_of(fs::file_size(written.folder / name), hashes[name]);
  }
}

// Its commit also syncs the folder, for the names of the other files.
void write_rejects(const Job& job, const fs::path& folder, Manifest& manifest) {
  AtomicFile file(folder / kRejectsFile);
  copy_reject_text(job, file);
  file.commit();
  manifest.files.emplace(kRejectsFile, digest_file(folder / kRejectsFile));
}

void count_frequencies(const Job& job, Manifest& manifest) {
  std::map<std::uint64_t, std::uint64_t, std::greater<>> bins;
  for (const SortedRange& range : SortedTerms(job)) {
    for_each_pair(range.file, SortedRange::kFrequencyBins,
                  [&](std::uint64_t frequency, std::uint64_t terms) { bins[frequency] += terms; });
  }
  for (const auto& [frequency, terms] : bins) manifest.frequencies.push_back({frequency, terms});
}

/// Looks their IDs up, since stable IDs and some layouts do not number them by frequency.
void list_most_frequent(const Job& job, const Result::Files& written, Manifest& manifest) {
  const FrequentTerms frequent(job);
  manifest.frequent_terms = frequent.size;
  manifest.most_frequent.resize(std::min(frequent.size, kListedFrequentTerms));
  for (TermRunReader run(frequent.file, FrequentTerms::kRun); !run.at_end(); run.advance()) {
    if (run.value(0) >= manifest.most_frequent.size()) continue;
    manifest.most_frequent[run.value(0)] = {written.id_of(run.term()).value(), run.value(1)};
  }
}

}  // namespace

Manifest assemble_result(const Job& job, const fs::path& folder) {
  const PlanFolder plans(job);
  Manifest manifest = join_files(plans, folder);
  const Result::Files written(folder, manifest, kMiB);
  check_files(plans, written, manifest);
  write_rejects(job, folder, manifest);
  read_scan_summary(job, manifest);
  count_frequencies(job, manifest);
  list_most_frequent(job, written, manifest);
  return manifest;
}

Phases assembly_phases() { return kAssemblyPhases; }

}  // namespace kognac
