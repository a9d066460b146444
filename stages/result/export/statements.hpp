#pragma once

#include <span>
#include <string_view>

#include "result/export/output/batch_plan.hpp"
#include "result/export/output/ordered_output.hpp"

namespace kognac {

/// Writes a line of canonical N-Triples for each of `triples`, of which there may be a third as
/// many as `plan.ids`. The ID after the result's last stands for `extra_term`.
void put_statements(const Result::Files& files, const BatchPlan& plan,
                    std::span<const Triple> triples, OutputPiece& out,
                    std::string_view extra_term = {});

}  // namespace kognac
