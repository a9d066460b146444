#include "result/export/output/export_job.hpp"

#include "storage/fail.hpp"

namespace kognac {

void ExportJob::require_terms_within(std::uint64_t limit, std::string_view program) const {
  if (files.manifest.longest_term <= limit) return;
  fail(Failure::kBadData,
       "the longest term has {} bytes, and {} holds at most {}; take it out of the input, or "
       "choose another format",
       format_count(files.manifest.longest_term), program, format_count(limit));
}

}  // namespace kognac
