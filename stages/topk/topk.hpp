#pragma once

#include "storage/work/job.hpp"

namespace kognac {

/// Finds the frequent terms. Depends on scan, `top_k`, and whether the layout is lexical.
void run_topk(const Job& job);

}  // namespace kognac
