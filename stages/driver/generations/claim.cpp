#include "driver/generations/claim.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <fstream>
#include <nlohmann/json.hpp>
#include <sstream>

#include "driver/cluster/engine.hpp"
#include "driver/cluster/worker_report.hpp"
#include "storage/files/commit.hpp"
#include "storage/files/fence.hpp"
#include "storage/files/file_system.hpp"

namespace kognac::driver {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(JobStart, engine, job, number, is_submitted)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Claim, token, host, boot, pid_namespace, process, process_start,
                                   lock_reach)

namespace {

/// All claims have one size, so that a size which a client has cached cannot cut one short.
constexpr std::size_t kClaimBytes = 1024;

std::string first_line_of(const fs::path& path) {
  std::string line;
  std::getline(std::ifstream(path), line);
  return line;
}

std::string boot_id() { return first_line_of("/proc/sys/kernel/random/boot_id"); }

/// In clock ticks since the boot, which tells a process from a later one of the same number. Empty
/// if it has ended.
std::string start_of_process(std::int64_t process) {
  constexpr int kFieldsFromStateToStart = 19;
  const std::string line = first_line_of(fmt::format("/proc/{}/stat", process));
  std::istringstream fields(line.substr(line.rfind(')') + 1));
  std::string field;
  if (!(fields >> field) || field == "Z") return "";
  for (int skipped = 0; skipped < kFieldsFromStateToStart; ++skipped) fields >> field;
  return field;
}

bool has_surely_ended(const Claim& claim, const Claim& judge) {
  if (!claim.lock_reach.empty() && claim.lock_reach == judge.lock_reach) return true;
  if (claim.host != judge.host || claim.boot.empty() || judge.boot.empty()) return false;
  return claim.boot != judge.boot || (claim.pid_namespace == judge.pid_namespace &&
                                      start_of_process(claim.process) != claim.process_start);
}

}  // namespace

Claim Claim::of_this_process(std::string lock_reach, std::optional<JobStart> job) {
  std::error_code no_proc;
  return {unique_name(""),
          host_name(),
          boot_id(),
          fs::read_symlink("/proc/self/ns/pid", no_proc),
          ::getpid(),
          start_of_process(::getpid()),
          std::move(lock_reach),
          std::move(job)};
}

std::optional<Claim> Claim::read(const fs::path& path) try {
  std::ifstream file(path);
  if (!file) return std::nullopt;
  const nlohmann::json root = nlohmann::json::parse(file);
  auto claim = root.get<Claim>();
  if (root.contains("job")) claim.job = root.at("job").get<JobStart>();
  return claim;
} catch (const std::exception&) {
  return Claim();
}

bool Claim::try_to_create(const fs::path& path) const {
  nlohmann::json root = *this;
  if (job) root["job"] = *job;
  const std::string text =
      fmt::format("{:<{}}\n", root.dump(2, ' ', true, nlohmann::json::error_handler_t::replace),
                  kClaimBytes - 1);

  File file(::open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666), path);
  if (file.descriptor() < 0) {
    const int code = errno;
    // SFTP has no word for EEXIST.
    if (code == EEXIST || (code == EPERM && read(path))) return false;
    throw_io_error("create", path, code);
  }
  try {
    file.write(text);
    file.close();
  } catch (...) {
    ::unlink(path.c_str());
    throw;
  }
  return true;
}

void Claim::replace(const fs::path& path) const {
  const fs::path temporary = unique_name(path.native() + ".").append(kTemporarySuffix);
  try_to_create(temporary);
  commit_rename(temporary, path);
}

bool Claim::may_be_alive(const Claim& judge) const {
  if (token.empty()) return false;
  if (!(job && job->is_submitted) && has_surely_ended(*this, judge)) return false;
  return !job || !engine_named(job->engine).status(job->job).has_ended();
}

std::string Claim::describe() const {
  std::string text = fmt::format("process {} on {}", process, host);
  if (!job) return text;
  return fmt::format("{}, {} {} job {}", text, job->number == 0 ? "which submitted" : "in",
                     engine_named(job->engine).title(), job->job);
}

std::string reach_of_lock(const File& file) {
  struct stat status {};
  if (!is_lock_local(file) || ::fstat(file.descriptor(), &status) != 0)
    return std::string(kAllHosts);
  return fmt::format("device {} since boot {}", status.st_dev, boot_id());
}

}  // namespace kognac::driver
