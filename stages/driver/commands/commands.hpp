#pragma once

#include "driver/cli/command.hpp"

namespace kognac::cli {

/// In the order in which help lists them.
Commands all_commands();

Command run_command();
Command encode_command();
Command fetch_command();
Command init_command();
Command status_command();
Command lookup_command();
Command match_command();
Command members_command();
Command decode_command();
Command export_command();
Command verify_command();
Command diff_command();
Command rollback_command();
Command stats_command();
Command report_command();
Command worker_command();
Command manual_command();
Command completion_command();

}  // namespace kognac::cli
