#pragma once

#include "storage/work/phase.hpp"

namespace kognac {

/// Merges the segments' terms, so that each stands once, with its class and the way back to its
/// segments. Depends on topk, annotate and `Budget::range_terms`.
Phases sort_phases();

}  // namespace kognac
