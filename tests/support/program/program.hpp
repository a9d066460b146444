#pragma once

#include <sys/types.h>

#include <cstdint>
#include <filesystem>
#include <iosfwd>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "support/files.hpp"

namespace kognac::testing {

/// How to start a program.
struct Launch {
  std::vector<std::string> arguments;
  std::string input;  ///< All of standard input.
  std::map<std::string, std::string> environment;
  bool inherit_environment = true;
  std::filesystem::path folder;  ///< The working folder; by default, the test's.
  std::optional<std::uint64_t> max_open_files;
  std::optional<std::uint64_t> max_file_bytes;
  std::filesystem::path program;  ///< Searched for in PATH; by default, the built kognac-stage.
  /// Starts it under GNU time, since a child's own figure includes the RSS of its parent.
  bool measure_memory = false;
};

struct Outcome {
  int exit_code = 0;  ///< 128 + n if signal n killed it.
  std::string out;
  std::string err;
  std::uint64_t peak_memory = 0;  ///< In bytes, under `measure_memory`.
};

std::ostream& operator<<(std::ostream& stream, const Outcome& outcome);

/// A program that runs beside the test, and is killed if it outlives this object.
class Process {
 public:
  explicit Process(const Launch& launch);
  ~Process();
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;

  pid_t id() const { return id_; }
  void send(int signal) const;
  Outcome wait();

 private:
  TempFolder streams_;
  pid_t id_ = -1;
};

std::filesystem::path program_path();

Outcome run_program(const Launch& launch);

/// Runs kognac-stage: `run_kognac({"verify", folder})`.
Outcome run_kognac(std::vector<std::string> arguments, std::string input = "");

}  // namespace kognac::testing
