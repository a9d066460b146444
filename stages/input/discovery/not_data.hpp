#pragma once

#include <optional>
#include <string_view>

namespace kognac {

inline constexpr std::string_view kUnfinished = "unfinished download";
inline constexpr std::string_view kExcluded = "excluded";

/// What follows the last dot of a file's name; empty if it has none.
std::string_view suffix_of(std::string_view name);

/// Whether `word` is in a list that has a space on either side of every word.
bool lists_word(std::string_view list, std::string_view word);

/// If this may be a downloader's control file, the name of what it says is unfinished.
std::optional<std::string_view> file_being_downloaded(std::string_view name);

/// Why a file or folder of this name is hidden or temporary, if it is.
std::optional<std::string_view> why_hidden(std::string_view name);

/// Why a file of this name is plainly not data, if so. In doubt it is data: a stray file then
/// stops the run with a message, where a skipped one would leave the graph incomplete.
std::optional<std::string_view> why_not_data(std::string_view name);

/// Both of the above, for every part of a path within an archive.
std::optional<std::string_view> why_member_is_not_data(std::string_view path);

/// Whether the name is that of a syntax that we read, compressed or not. `.owl` and `.xml` are not.
bool has_rdf_suffix(std::string_view name);

/// Whether the name ends as that of a compressed file or an archive does.
bool has_container_suffix(std::string_view name);

}  // namespace kognac
