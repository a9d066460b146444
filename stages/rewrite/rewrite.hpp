#pragma once

#include "storage/work/phase.hpp"

namespace kognac {

/// Turns the segments' triples into the sorted, distinct triples, and those into the indexes.
/// Depends on assign.
Phases rewrite_phases();

}  // namespace kognac
