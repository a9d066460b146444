#pragma once

#include "driver/generations/history.hpp"
#include "storage/work/job.hpp"

// Stable IDs go on from `numberings/N/`, which holds the dictionary of generation N, the latest of
// its numbering. Its files are hard links, so they take no space until that generation is removed.

namespace kognac::driver {

/// Saves the history, and the dictionary of each stable numbering that can still become current.
/// Writes nothing if all are there.
void save_numberings(History& history);

/// Removes the saved dictionaries that a later one has replaced, or that no generation leads to.
void drop_outdated_dictionaries(const History& history);

/// Checks every byte of the saved dictionary of `generation`, and mends it from any file that has
/// the same content. Throws `DamagedFile` if the terms, or both of their ID maps, are lost.
void mend_saved_dictionary(const History& history, std::uint64_t generation, const Job& job);

}  // namespace kognac::driver
