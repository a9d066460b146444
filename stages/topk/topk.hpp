#pragma once

#include "storage/work/phase.hpp"

namespace kognac {

/// Finds the frequent terms. Depends on scan, `top_k`, and whether the layout is lexical.
Phases topk_phases();

}  // namespace kognac
