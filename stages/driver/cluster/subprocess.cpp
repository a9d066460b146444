#include "driver/cluster/subprocess.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <utility>

#include "storage/fail.hpp"
#include "storage/files/file.hpp"
#include "storage/parallel.hpp"
#include "storage/units.hpp"

namespace kognac::driver {
namespace {

constexpr std::size_t kErrorsKept = 2 * kKiB;
constexpr int kPollMilliseconds = 50;

struct Pipe {
  explicit Pipe(const std::string& name) {
    std::array<int, 2> ends{};
    if (::pipe2(ends.data(), O_CLOEXEC) != 0) throw_io_error("make a pipe to", name);
    reading = {ends[0], name};
    writing = {ends[1], name};
  }

  File reading;
  File writing;
};

/// A child in a process group of its own, so that Ctrl-C reaches only us, and we decide.
class Child {
 public:
  explicit Child(CommandLine command) : output_(command.front()), errors_(command.front()) {
    std::vector<char*> words(command.size() + 1);
    std::ranges::transform(command, words.begin(), [](std::string& word) { return word.data(); });

    posix_spawn_file_actions_t streams;
    ::posix_spawn_file_actions_init(&streams);
    ::posix_spawn_file_actions_addopen(&streams, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    ::posix_spawn_file_actions_adddup2(&streams, output_.writing.descriptor(), STDOUT_FILENO);
    ::posix_spawn_file_actions_adddup2(&streams, errors_.writing.descriptor(), STDERR_FILENO);
    posix_spawnattr_t attributes;
    ::posix_spawnattr_init(&attributes);
    sigset_t all;
    ::sigfillset(&all);
    ::posix_spawnattr_setsigdefault(&attributes, &all);
    ::posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF);
    const int code =
        ::posix_spawnp(&id_, words.front(), &streams, &attributes, words.data(), environ);
    ::posix_spawnattr_destroy(&attributes);
    ::posix_spawn_file_actions_destroy(&streams);

    for (Pipe* pipe : {&output_, &errors_}) pipe->writing = {};
    if (code == 0) return;
    fail(Failure::kBadConfig,
         "cannot start {}: {}; put the cluster's commands on the PATH (cron has a short one), or "
         "set cluster.engine to none",
         command.front(), std::generic_category().message(code));
  }

  ~Child() {
    if (id_ == 0) return;
    ::kill(-id_, SIGTERM);
    for (Pipe* pipe : {&output_, &errors_}) pipe->reading = {};
    wait();
  }

  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;

  /// `between_reads` may take text out of `ProgramEnd::output`.
  ProgramEnd finish(const std::function<void(ProgramEnd&)>& between_reads) {
    ProgramEnd end;
    std::array<pollfd, 2> streams{
        {{output_.reading.descriptor(), POLLIN, 0}, {errors_.reading.descriptor(), POLLIN, 0}}};
    while (streams[0].fd >= 0 || streams[1].fd >= 0) {
      if (::poll(streams.data(), streams.size(), kPollMilliseconds) > 0) {
        read_arrived(streams[0], end.output);
        read_arrived(streams[1], end.errors);
      }
      end.errors.erase(0, end.errors.size() - std::min(end.errors.size(), kErrorsKept));
      between_reads(end);
    }
    if (end.errors.ends_with('\n')) end.errors.pop_back();
    end.status = wait();
    return end;
  }

 private:
  static void read_arrived(pollfd& stream, std::string& text) {
    if (stream.revents == 0) return;
    std::array<char, 16 * kKiB> buffer;
    const ssize_t count = ::read(stream.fd, buffer.data(), buffer.size());
    if (count > 0) {
      text.append(buffer.data(), static_cast<std::size_t>(count));
    } else if (count == 0 || errno != EINTR) {
      stream.fd = -1;
    }
  }

  int wait() {
    int status = 0;
    while (::waitpid(id_, &status, 0) < 0 && errno == EINTR) {
    }
    id_ = 0;
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
  }

  Pipe output_;
  Pipe errors_;
  pid_t id_ = 0;
};

std::string quoted_word(const std::string& word) {
  const auto is_plain = [](unsigned char c) {
    return std::isalnum(c) != 0 ||
           std::string_view("-_=+./:,%@").find(static_cast<char>(c)) != std::string_view::npos;
  };
  if (!word.empty() && std::ranges::all_of(word, is_plain)) return word;
  std::string quoted = "'";
  for (const char c : word) quoted += c == '\'' ? std::string(R"('\'')") : std::string(1, c);
  return quoted + "'";
}

}  // namespace

ProgramEnd run_to_end(const CommandLine& command) {
  return Child(command).finish([](ProgramEnd& /*end*/) {});
}

ProgramEnd run_and_follow(const CommandLine& command,
                          const std::function<void(std::string_view)>& take_line) {
  return Child(command).finish([&](ProgramEnd& end) {
    throw_if_cancelled();
    std::size_t start = 0;
    for (std::size_t stop = 0; (stop = end.output.find('\n', start)) != std::string::npos;) {
      take_line(std::string_view(end.output).substr(start, stop - start));
      start = stop + 1;
    }
    end.output.erase(0, start);
  });
}

std::string quote_for_shell(const CommandLine& command) {
  std::string line;
  for (const std::string& word : command) line += (line.empty() ? "" : " ") + quoted_word(word);
  return line;
}

}  // namespace kognac::driver
