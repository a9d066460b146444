#pragma once

#include <functional>

#include "scan/coverage.hpp"

namespace kognac::scan {

/// Visits the rejects that the segments hold, by input name and then position.
void for_each_reject(const Job& job, const ScanCoverage& coverage,
                     const std::function<void(const InputFile&, const Reject&)>& visit);

/// Whether the rejects are over the limit. A share can be judged only once `finished`.
bool exceeds(const RejectLimit& limit, std::uint64_t rejected, std::uint64_t statements,
             bool finished);

/// Fails with the first reject, and how to go on.
[[noreturn]] void refuse_rejects(const RejectLimit& limit, const InputFile& input,
                                 const Reject& first, std::uint64_t rejected);

/// Writes the text of `rejects.tsv`, and counts the rejects by reason.
void report_rejects(const Job& job, const ScanCoverage& coverage, ScanSummaryWriter& summary,
                    Manifest& manifest);

}  // namespace kognac::scan
