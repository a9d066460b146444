#include <fmt/core.h>

#include <optional>

#include "driver/cli/signals.hpp"
#include "driver/commands/commands.hpp"
#include "driver/config/machine.hpp"
#include "driver/config/values.hpp"
#include "driver/display/console.hpp"
#include "driver/fetch/mirror.hpp"
#include "input/rdf/printable.hpp"
#include "kognac/pipeline.hpp"
#include "storage/fail.hpp"
#include "storage/parallel.hpp"

namespace kognac::cli {
namespace {

constexpr int kExitUnavailable = 69;

std::uint64_t positive_option(const Arguments& arguments, const std::string& name,
                              const std::string& otherwise) {
  const auto number = driver::parse_count(arguments.one(name, otherwise));
  if (!number || *number == 0) fail(Failure::kUsage, "{} takes a number from 1", name);
  return *number;
}

std::optional<Budget> budget_of_check(const Arguments& arguments) {
  if (arguments.has("--no-check")) return std::nullopt;
  const auto memory = arguments.has("--memory") ? driver::parse_size(arguments.one("--memory"))
                                                : driver::default_memory();
  if (!memory) fail(Failure::kUsage, "--memory takes a size, such as 512MiB");
  return Budget::divide(*memory, driver::default_threads());
}

// Operators of large servers ask for a way to reach whoever runs a robot.
std::string user_agent(const Arguments& arguments) {
  return fmt::format("{}/{} (RDF dump downloader{}{})", kProgram, version(),
                     arguments.has("--contact") ? "; " : "", printable(arguments.one("--contact")));
}

int fetch_main(const Arguments& arguments) {
  constexpr std::uint64_t kLongestTimeout = 86'400;
  const bool quiet = arguments.has("--quiet");
  const fetch::MirrorOptions options{.folder = arguments.one("FOLDER"),
                                     .prune = arguments.has("--prune"),
                                     .tries = positive_option(arguments, "--tries", "5"),
                                     .check = budget_of_check(arguments),
                                     .report =
                                         [quiet](const std::string& line) {
                                           if (!quiet) print_message(printable(line) + "\n");
                                         },
                                     .warn = print_notice};
  const std::chrono::seconds timeout(
      std::min(positive_option(arguments, "--timeout", "300"), kLongestTimeout));
  const auto files = fetch::read_url_list(arguments.one("LIST"));

  std::optional<fetch::HttpClient> client;
  try {
    client.emplace(user_agent(arguments), timeout);
  } catch (const Error& error) {
    print_notice(error.what());
    return kExitUnavailable;
  }
  const CancellationScope scope(stop_on_signals());
  const std::size_t failed = fetch::mirror(files, *client, options);
  if (failed == 0) return 0;
  throw_if_cancelled();
  print_notice(fmt::format("{} of {} files failed, and their old versions stay; run again to go on",
                           failed, files.size()));
  return kExitUnavailable;
}

}  // namespace

Command fetch_command() {
  using enum Parameter::Times;
  return {
      .name = "fetch",
      .summary = "Download the dumps in a list of URLs, if they have changed.",
      .details =
          "A broken download continues where it stopped. It replaces the old file only once it is "
          "whole, and holds what its name and the old file lead one to expect. The exit code is 69 "
          "if a file failed. kognac-fetch-dumps is another name for this command.",
      .parameters =
          {{"LIST", "", "One HTTP or HTTPS URL a line, optionally followed by a file name.", kOnce},
           {"FOLDER", "", "Where the files go.", kOnce},
           {"--prune", "", "Delete files that were fetched earlier and are no longer listed."},
           {"--tries", "N", "Attempts for each file. Default: 5.", kAny},
           {"--timeout", "SECONDS", "Give up a connection that is silent so long. Default: 300."},
           {"--contact", "ADDRESS", "Your mail or web address, for the User-Agent."},
           {"--no-check", "", "Take whatever the server sends, without reading it."},
           {"--memory", "SIZE", "For reading the downloads. Default: as for a run."},
           {"--quiet", "", "Print only warnings and errors."}},
      .examples = {"kognac-stage fetch --prune dbpedia.urls /data/dbpedia"},
      .run = fetch_main};
}

}  // namespace kognac::cli
