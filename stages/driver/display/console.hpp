#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace kognac::cli {

inline constexpr std::string_view kProgram = "kognac-stage";

/// To standard output. Throws if it cannot be written. On a terminal, the characters that would
/// steer it are escaped as in N-Triples, also where one is split between two calls.
void print_data(std::string_view data);

/// To standard output if `path` is "-". A file appears whole or not at all.
void write_document(const std::filesystem::path& path, std::string_view content);

/// To standard error, as it is. A run goes on even if nobody can read this.
void print_message(std::string_view text);

/// To standard error, as "kognac-stage: TEXT". Users' text in it cannot drive the terminal.
void print_notice(std::string_view text);

void print_warning(const std::string& text);

}  // namespace kognac::cli
