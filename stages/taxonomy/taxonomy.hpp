#pragma once

#include "storage/work/phase.hpp"

namespace kognac {

/// Numbers the classes, and finds the domain and range of each property. Depends on scan.
Phases taxonomy_phases();

}  // namespace kognac
