#include "driver/generations/saved_dictionaries.hpp"

#include <unistd.h>

#include <array>
#include <set>
#include <vector>

#include "result/dictionary_recovery.hpp"
#include "storage/files/commit.hpp"
#include "storage/formats/digest.hpp"

namespace kognac::driver {
namespace {

constexpr std::array kSavedFiles{kTermsFile.name, kIdsFile.name, kRanksFile.name, kManifestFile};

std::set<std::uint64_t> wanted_dictionaries(const History& history) {
  std::set<std::uint64_t> wanted;
  for (const auto& [number, record] : history.generations()) {
    const bool reachable = number == history.current() || history.output().holds(number);
    if (reachable && history.has_stable_numbering(number))
      wanted.insert(history.latest_in_numbering_of(number));
  }
  return wanted;
}

void link_or_copy(const fs::path& from, const fs::path& to) {
  make_folders(to.parent_path());
  remove_tree(to);
  if (::link(from.c_str(), to.c_str()) == 0) return sync_folder(to.parent_path());
  if (errno == ENOSPC || errno == EDQUOT) throw_io_error("create the link", to);
  File source = File::open(from);
  AtomicFile copy(to);
  std::vector<char> buffer(256 * kKiB);
  while (const std::size_t count = source.read(buffer)) copy.write({buffer.data(), count});
  copy.commit();
}

bool has_content(const fs::path& path, const FileDigest& digest, unsigned threads) {
  std::error_code error;
  return fs::file_size(path, error) == digest.bytes && has_digest(path, digest, threads);
}

// Nights that add no term leave the same bytes, so an older generation may serve.
bool mend_file(const History& history, std::uint64_t generation, std::string_view name,
               unsigned threads) {
  const fs::path saved = history.output().saved_dictionary_of(generation) / name;
  const auto& files = history.generations().at(generation).files;
  const auto digest = files.find(std::string(name));
  if (digest == files.end()) return false;
  if (has_content(saved, digest->second, threads)) return true;
  for (const auto& [number, record] : history.generations()) {
    const fs::path source = history.output().folder_of(number) / name;
    if (!has_content(source, digest->second, threads)) continue;
    link_or_copy(source, saved);
    return true;
  }
  return false;
}

}  // namespace

void save_numberings(History& history) {
  history.save();
  for (const std::uint64_t generation : wanted_dictionaries(history)) {
    for (const std::string_view name : kSavedFiles) {
      const fs::path source = history.output().folder_of(generation) / name;
      const fs::path saved = history.output().saved_dictionary_of(generation) / name;
      if (!fs::exists(saved) && fs::is_regular_file(source)) link_or_copy(source, saved);
    }
  }
}

void drop_outdated_dictionaries(const History& history) {
  const std::set<std::uint64_t> wanted = wanted_dictionaries(history);
  for (const std::uint64_t generation : history.output().saved_dictionaries()) {
    if (wanted.contains(generation) || history.find(generation) == nullptr) continue;
    history.output().discard(history.output().saved_dictionary_of(generation));
  }
}

void mend_saved_dictionary(const History& history, std::uint64_t generation, const Job& job) {
  const OutputFolder& output = history.output();
  const unsigned threads = job.budget.plan_workers(kMiB, 0, "the dictionary").count;
  const auto refuse = [&](const ResultFile& file) {
    const fs::path path = output.folder_of(generation) / file.name;
    throw DamagedFile(path, fs::exists(path) ? "its checksum does not match" : "it is missing");
  };
  if (!mend_file(history, generation, kTermsFile.name, threads)) refuse(kTermsFile);
  if (mend_file(history, generation, kIdsFile.name, threads)) return;
  if (!mend_file(history, generation, kRanksFile.name, threads)) refuse(kIdsFile);
  rebuild_ids_file(
      history.generations().at(generation).dictionary_in(output.saved_dictionary_of(generation)),
      job.first_id, job.budget.sole_share(8 * kMiB, kMiB, "the lost ID map"));
}

}  // namespace kognac::driver
