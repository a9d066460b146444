#pragma once

#include "storage/work/phase.hpp"

namespace kognac {

/// Gives each term its ID, and writes the dictionary and each segment's map to it. Depends on
/// sort, the layout, and the previous generation.
Phases assign_phases();

}  // namespace kognac
