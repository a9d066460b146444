#include "driver/cluster/job_folder.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <array>

#include "driver/cluster/step_file.hpp"
#include "storage/hash.hpp"
#include "storage/work/plan_folder.hpp"

namespace kognac {

inline auto fields_of(RunProgress& progress) {
  auto& [stage, done, total, seconds, memory] = progress;
  return std::tie(stage, done, total, seconds, memory);
}

inline auto fields_of(StageReport& report) {
  auto& [stage, reused, seconds, peak_memory, disk] = report;
  return std::tie(stage, reused, seconds, peak_memory, disk);
}

inline auto fields_of(RunSummary& summary) {
  auto& [ending, further_skipped, inputs, input_bytes, skipped, stages, seconds, peak_memory,
         memory, folder, generation, statements, triples, terms, classes, rejected,
         rejects_by_reason, graphs_merged, further_inputs] = summary;
  return std::tie(ending, further_skipped, inputs, input_bytes, skipped, stages, seconds,
                  peak_memory, memory, folder, generation, statements, triples, terms, classes,
                  rejected, rejects_by_reason, graphs_merged, further_inputs);
}

namespace driver {

inline auto fields_of(JobRequest& request) {
  auto& [file, text, inputs, output, overrides, folder] = request.source;
  auto& [from, until, allow_shrink, reassign] = request.options;
  return std::tie(file, text, inputs, output, overrides, folder, from, until, allow_shrink,
                  reassign);
}

inline auto fields_of(JobEvent& event) {
  auto& [stage_started, progress, stage_finished, warning, summary, error] = event;
  return std::tie(stage_started, progress, stage_finished, warning, summary, error);
}

// The first file of events is there from the start, so that nobody caches its absence.
void JobFolder::write_request(const JobRequest& request, std::string_view own_version) const {
  make_folders(path_);
  File::create(events(0)).close();
  write_plan_file(path_ / "request", std::pair(std::string(own_version), serialize(request)));
}

JobRequest JobFolder::read_request(std::string_view own_version) const {
  const auto [version, request] =
      read_plan_file<std::pair<std::string, std::string>>(path_ / "request");
  require_same_version(version, own_version);
  return deserialize<JobRequest>(ByteReader(request));
}

// Closing the file is what shows its new bytes to other machines. Not through `File::write`, since
// a job that is being stopped may still have something to say.
void JobFolder::append(unsigned restarts, const JobEvent& event) const noexcept try {
  const std::string bytes = serialize(event);
  const std::string record = serialize(std::pair(hash64(bytes), bytes));
  const fs::path path = events(restarts);
  const File file(::open(path.c_str(), O_WRONLY | O_APPEND | O_CREAT | O_CLOEXEC, 0666), path);
  const std::uint64_t size = file.size();
  if (::write(file.descriptor(), record.data(), record.size()) != std::ssize(record)) {
    fs::resize_file(path, size);
  }
} catch (const std::exception&) {
  return;
}

std::vector<JobEvent> JobFolder::read_events(unsigned restarts, std::uint64_t& offset) const {
  std::vector<JobEvent> found;
  try {
    const File file = File::open(events(restarts));
    std::string text;
    std::array<char, 16 * kKiB> buffer;
    while (const std::size_t count = file.read_at(offset + text.size(), buffer)) {
      text.append(buffer.data(), count);
    }
    const std::uint64_t end = offset + text.size();
    for (ByteReader records(text); !records.at_end(); offset = end - records.rest().size()) {
      std::pair<std::uint64_t, std::string> record;
      get_value(records, record);
      if (hash64(record.second) != record.first) break;
      found.push_back(deserialize<JobEvent>(ByteReader(record.second)));
    }
  } catch (const Error& error) {
    // The file, or the rest of a record, has not arrived yet.
    if (error.failure() == Failure::kCancelled) throw;
  }
  return found;
}

}  // namespace driver
}  // namespace kognac
