#pragma once

#include <filesystem>
#include <functional>
#include <optional>

#include "result/files.hpp"

namespace kognac {

/// Visits each term of either dictionary, in byte order, with its IDs in both.
void join_dictionaries(const DictionaryFiles& left, const DictionaryFiles& right,
                       const std::function<void(std::optional<Id>, std::optional<Id>)>& visit);

/// Commits `old⇥new` for each term that both have, in the byte order of the terms.
void write_id_map(const DictionaryFiles& old, const DictionaryFiles& fresh,
                  const std::filesystem::path& tsv);

}  // namespace kognac
