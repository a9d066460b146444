#include "driver/generations/folder_lock.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <string>
#include <utility>

#include "storage/fail.hpp"
#include "storage/files/commit.hpp"
#include "storage/files/visibility.hpp"

namespace kognac::driver {
namespace {

// Locks on open files do not tell whose they are, so each locks as many bytes as its process ID.
struct flock first_bytes(off_t count) {
  struct flock range {};
  range.l_type = F_WRLCK;
  range.l_whence = SEEK_SET;
  range.l_len = count;
  return range;
}

std::optional<std::int64_t> holder_of(int descriptor) {
  struct flock range = first_bytes(1);
  if (::fcntl(descriptor, F_OFD_GETLK, &range) != 0 || range.l_type == F_UNLCK) return std::nullopt;
  return range.l_len;
}

std::string describe_process(std::optional<std::int64_t> process) {
  constexpr std::size_t kLongestCommand = 200;
  if (!process) return "a run that has just ended";
  std::string command;
  std::getline(std::ifstream(fmt::format("/proc/{}/cmdline", *process)), command);
  if (command.empty()) return fmt::format("process {}, of another machine or container", *process);
  command.resize(std::min(command.size() - 1, kLongestCommand));
  std::ranges::replace(command, '\0', ' ');
  return fmt::format("process {} ({})", *process, command);
}

fs::path claim_beside(const fs::path& lock) { return fs::path(lock).replace_extension(".claim"); }

/// False if another process has it.
bool try_to_lock(const File& file) {
  struct flock range = first_bytes(::getpid());
  if (::fcntl(file.descriptor(), F_OFD_SETLK, &range) == 0) return true;
  if (errno == EAGAIN || errno == EACCES) return false;
  fail(Failure::kIo,
       "cannot lock {}: {}; locks keep two runs apart, so mount the file system with them (on "
       "Lustre, `flock`), or choose another folder",
       file.path().native(), std::generic_category().message(errno));
}

bool is_of_same_job(const Claim& left, const Claim& right) {
  return left.job && right.job && left.job->job == right.job->job;
}

// A job that the user has submitted may hold several runs in one start. Ours holds one, which may
// need several tries to get both of its folders.
bool succeeds(const Claim& later, const Claim& earlier) {
  if (!is_of_same_job(later, earlier)) return false;
  const JobStart& start = later.job.value();
  return earlier.job.value().number < start.number + (start.is_submitted ? 1 : 0);
}

}  // namespace

FolderLock::FolderLock(const fs::path& folder, std::string_view name,
                       const std::optional<JobStart>& job)
    : folder_(folder), claim_path_(claim_beside(folder / name)) {
  make_folders(folder);
  const fs::path path = folder / name;
  lock_ = {::open(path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666), path};
  if (lock_.descriptor() < 0) throw_io_error("create", path);
  // A submitted job leaves the lock to its submitter, since a lost node might keep it for long.
  const bool is_locked = !(job && job->is_submitted) && try_to_lock(lock_);
  own_ = Claim::of_this_process(is_locked ? reach_of_lock(lock_) : "", job);

  const std::optional<Claim> found = Claim::read(claim_path_);
  if (found && succeeds(own_, *found)) {
    own_.replace(claim_path_);
    is_claimed_ = true;
  } else if (is_locked) {
    if (found || job || own_.lock_reach != kAllHosts) claim();
  } else {
    const bool is_elsewhere =
        found && !found->token.empty() && (found->job || found->host != own_.host);
    fail(Failure::kLocked, "{} is locked by {}; try again when that has ended", folder.native(),
         is_elsewhere ? found->describe() : describe_process(holder_of(lock_.descriptor())));
  }
}

FolderLock::~FolderLock() {
  if (!own_.job || !own_.job->is_submitted || own_.job->number == 0) withdraw_claim();
}

void FolderLock::withdraw_claim() {
  if (!std::exchange(is_claimed_, false)) return;
  const std::optional<Claim> found = Claim::read(claim_path_);
  if (!found) return;
  const bool is_submitter = is_of_same_job(*found, own_) && own_.job->number == 0;
  if (found->token == own_.token || is_submitter) ::unlink(claim_path_.c_str());
}

void FolderLock::claim() {
  if (!is_claimed_) take(claim_path_);
  is_claimed_ = true;
}

// Of several who find the same stale claim, only the one that gets the claim beside it may replace
// it.
void FolderLock::take(const fs::path& path) const {
  using namespace std::chrono_literals;
  const auto try_to_take = [&] {
    if (own_.try_to_create(path)) return true;
    std::optional<Claim> found;
    const auto is_written = [&] { return !(found = Claim::read(path)) || !found->token.empty(); };
    wait_until(is_written, own_.lock_reach == kAllHosts ? 0s : 3s);
    if (!found) return false;
    if (found->may_be_alive(own_)) refuse(*found);

    const fs::path next = path.native() + ".next";
    take(next);
    const std::optional<Claim> again = Claim::read(path);
    const bool is_unchanged = again && again->token == found->token;
    is_unchanged ? commit_rename(next, path) : remove_tree(next);
    return is_unchanged;
  };
  // A cache may still show a claim that is gone, or hide one that is there.
  if (wait_until(try_to_take, 60s)) return;
  fail(Failure::kLocked, "{} is locked by a run on another host; try again when that has ended",
       folder_.native());
}

void FolderLock::refuse(const Claim& other) const {
  fail(
      Failure::kLocked,
      "{} is locked by {}; try again when that has ended. If it has ended, and that cannot be seen "
      "from here, remove {}",
      folder_.native(), other.describe(), claim_path_.native());
}

void FolderLock::hand_over(const JobStart& job) {
  own_.job = job;
  own_.replace(claim_path_);
}

void FolderLock::check() const {
  if (!own_.job || own_.job->number == 0) return;
  const std::optional<Claim> found = Claim::read(claim_path_);
  if (found && found->token == own_.token) return;
  fail(Failure::kLocked, "{} has been taken over by {}, so this run stops", folder_.native(),
       found && !found->token.empty() ? found->describe() : "another run");
}

std::optional<FolderLock::Holder> FolderLock::holder(const fs::path& folder,
                                                     std::string_view name) {
  std::error_code ignored;
  if (!fs::exists(folder / name, ignored)) return std::nullopt;
  const File lock = File::open(folder / name);
  const std::optional<std::int64_t> process = holder_of(lock.descriptor());
  const std::optional<Claim> found = Claim::read(claim_beside(folder / name));
  // Without taking the lock, its reach cannot be found; but one that reaches all hosts is seen
  // here.
  const Claim judge = Claim::of_this_process(process ? "" : std::string(kAllHosts), {});
  const bool is_elsewhere = found && (found->job || found->host != judge.host);
  if (found && (is_elsewhere || !process) && found->may_be_alive(judge)) {
    return Holder{found->process, found->describe()};
  }
  if (!process) return std::nullopt;
  return Holder{*process, fmt::format("process {}", *process)};
}

}  // namespace kognac::driver
