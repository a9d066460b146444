#include "driver/commands/commands.hpp"

namespace kognac::cli {

Commands all_commands() {
  static const std::vector<Command> kCommands{
      run_command(),    encode_command(), fetch_command(),     init_command(),   status_command(),
      lookup_command(), match_command(),  members_command(),   decode_command(), export_command(),
      verify_command(), diff_command(),   rollback_command(),  stats_command(),  report_command(),
      worker_command(), manual_command(), completion_command()};
  return kCommands;
}

}  // namespace kognac::cli
