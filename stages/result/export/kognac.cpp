// The output of the paper's own tool, which Trident and VLog load.

#include <fmt/core.h>

#include "result/export/formats.hpp"
#include "result/export/output/tables.hpp"

namespace kognac {

void export_kognac(ExportJob& job) {
  constexpr std::uint64_t kLongestInTrident = 16 * kKiB;
  if (job.files.manifest.longest_term > kLongestInTrident) {
    job.warn(fmt::format(
        "the longest term has {} bytes, and Trident copies terms unchecked into 16 KiB; take the "
        "longer ones out of the input before loading this export there",
        format_count(job.files.manifest.longest_term)));
  }
  const auto put_sized_term = [](Id id, std::string_view term, OutputPiece& out) {
    out.put(id, ' ');
    out.put(term.size(), ' ');
    out.put(term);
    out.put("\n");
  };
  Table(job, "dict.gz", Packing::kGzip).terms(put_sized_term).commit();
  Table(job, "triples.gz", Packing::kGzip).triple_lines(' ').commit();
}

}  // namespace kognac
