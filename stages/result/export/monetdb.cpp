#include <fmt/core.h>

#include "result/export/formats.hpp"
#include "result/export/output/tables.hpp"
#include "result/export/sql.hpp"

namespace kognac {

namespace {

constexpr std::string_view kMonetdbClassRanges = R"(CREATE TABLE class_ranges
  (class_id BIGINT NOT NULL, first_id BIGINT NOT NULL, last_id BIGINT NOT NULL);
COPY INTO class_ranges FROM 'class_ranges.copy' ON CLIENT USING DELIMITERS E'\t', E'\n';
)";

}  // namespace

void export_monetdb(ExportJob& job) {
  // COPY reads through a buffer of 32 MiB, and doubling its backslashes may double a term.
  if (job.files.manifest.longest_term >= 16 * kMiB) {
    job.warn(fmt::format("the longest term has {} bytes; MonetDB may answer \"record too long\"",
                         format_count(job.files.manifest.longest_term)));
  }
  const std::string_view class_ranges = write_copy_files(job) ? kMonetdbClassRanges : "";
  // No quote character is declared, so that a literal's quotes are data.
  const std::string script = fmt::format(R"(-- In this folder: mclient -d DATABASE -E utf-8 load.sql
START TRANSACTION;
CREATE TABLE terms (id BIGINT NOT NULL, term CLOB NOT NULL);
CREATE TABLE triples (s BIGINT NOT NULL, p BIGINT NOT NULL, o BIGINT NOT NULL);
COPY INTO terms FROM 'terms.copy' ON CLIENT USING DELIMITERS E'\t', E'\n';
COPY INTO triples FROM 'triples.copy' ON CLIENT USING DELIMITERS E'\t', E'\n';
ALTER TABLE terms ADD PRIMARY KEY (id);
DROP TABLE IF EXISTS class_ranges;
{}{}COMMIT;
)",
                                         class_ranges, kDecodingView);
  Table(job, "load.sql").text(script).commit();
}

}  // namespace kognac
