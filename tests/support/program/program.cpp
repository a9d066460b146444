#include "support/program/program.hpp"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <ostream>
#include <utility>

#include "storage/files/file.hpp"
#include "storage/units.hpp"

namespace kognac::testing {
namespace {

constexpr int kCannotStart = 127;

std::vector<std::string> command_line(const Launch& launch, const fs::path& memory_report) {
  std::vector<std::string> words;
  if (launch.measure_memory) words = {"/usr/bin/time", "-q", "-f", "%M", "-o", memory_report};
  words.push_back(launch.program.empty() ? program_path() : launch.program);
  words.insert(words.end(), launch.arguments.begin(), launch.arguments.end());
  return words;
}

std::vector<std::string> environment_of(const Launch& launch) {
  std::vector<std::string> entries;
  for (char** entry = environ; launch.inherit_environment && *entry != nullptr; ++entry) {
    const std::string text = *entry;
    if (!launch.environment.contains(text.substr(0, text.find('=')))) entries.push_back(text);
  }
  for (const auto& [name, value] : launch.environment) {
    entries.push_back(name);
    entries.back().append("=").append(value);
  }
  return entries;
}

std::vector<char*> pointers_to(std::vector<std::string>& strings) {
  std::vector<char*> pointers(strings.size() + 1);
  for (std::size_t i = 0; i < strings.size(); ++i) pointers[i] = strings[i].data();
  return pointers;
}

template <class Resource>
bool set_limit(Resource resource, std::optional<std::uint64_t> value) {
  if (!value) return true;
  const rlimit limit{*value, *value};
  return ::setrlimit(resource, &limit) == 0;
}

}  // namespace

std::ostream& operator<<(std::ostream& stream, const Outcome& outcome) {
  constexpr std::size_t kShown = 2000;
  return stream << "exit " << outcome.exit_code << "\nstdout: " << outcome.out.substr(0, kShown)
                << "\nstderr: " << outcome.err.substr(0, kShown);
}

Process::Process(const Launch& launch) {
  std::vector<std::string> words = command_line(launch, streams_ / "memory");
  std::vector<std::string> variables = environment_of(launch);
  const std::vector<char*> argv = pointers_to(words);
  const std::vector<char*> envp = pointers_to(variables);
  const File in = File::open(streams_.write("in", launch.input));
  const File out = File::create(streams_ / "out");
  const File err = File::create(streams_ / "err");

  id_ = ::fork();
  if (id_ < 0) throw_io_error("start", words.front());
  if (id_ > 0) return;

  // A test that a shell started in the background has inherited an ignored SIGINT.
  for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGPIPE}) std::signal(signal, SIG_DFL);
  const bool ready = ::dup2(in.descriptor(), STDIN_FILENO) >= 0 &&
                     ::dup2(out.descriptor(), STDOUT_FILENO) >= 0 &&
                     ::dup2(err.descriptor(), STDERR_FILENO) >= 0 &&
                     (launch.folder.empty() || ::chdir(launch.folder.c_str()) == 0) &&
                     set_limit(RLIMIT_NOFILE, launch.max_open_files) &&
                     set_limit(RLIMIT_FSIZE, launch.max_file_bytes);
  if (ready) ::execvpe(argv.front(), argv.data(), envp.data());
  ::_exit(kCannotStart);
}

Process::~Process() {
  if (id_ < 0) return;
  send(SIGKILL);
  ::waitpid(id_, nullptr, 0);
}

void Process::send(int signal) const {
  if (id_ > 0) ::kill(id_, signal);
}

Outcome Process::wait() {
  int status = 0;
  while (::waitpid(id_, &status, 0) < 0) {
    if (errno != EINTR) throw_io_error("wait for", program_path());
  }
  id_ = -1;
  Outcome outcome{WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
                  read_file(streams_ / "out"), read_file(streams_ / "err")};
  if (fs::exists(streams_ / "memory")) {
    outcome.peak_memory = std::stoull(read_file(streams_ / "memory")) * kKiB;
  }
  return outcome;
}

fs::path program_path() { return build_folder() / "kognac-stage"; }

Outcome run_program(const Launch& launch) { return Process(launch).wait(); }

Outcome run_kognac(std::vector<std::string> arguments, std::string input) {
  return run_program({.arguments = std::move(arguments), .input = std::move(input)});
}

}  // namespace kognac::testing
