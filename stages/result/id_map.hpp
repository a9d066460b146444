#pragma once

#include <filesystem>
#include <functional>
#include <optional>

#include "kognac/result.hpp"

namespace kognac {

/// Visits each term of either dictionary, in byte order, with its IDs in both.
void join_dictionaries(const Result& left, const Result& right,
                       const std::function<void(std::optional<Id>, std::optional<Id>)>& visit);

/// Commits `old⇥new` for each term that both have, in the byte order of the terms.
void write_id_map(const Result& old, const Result& fresh, const std::filesystem::path& tsv);

}  // namespace kognac
