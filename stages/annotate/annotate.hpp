#pragma once

#include "storage/work/phase.hpp"

namespace kognac {

/// Finds the smallest class of each term of each segment. Depends on taxonomy.
Phases annotate_phases();

}  // namespace kognac
