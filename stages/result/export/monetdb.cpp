#include <fmt/core.h>

#include "result/export/sql.hpp"

namespace kognac {

void export_monetdb(ExportJob& job) {
  // COPY reads through a buffer of 32 MiB, and doubling its backslashes may double a term.
  if (job.files.manifest.longest_term >= 16 * kMiB) {
    job.warn(fmt::format("the longest term has {} bytes; MonetDB may answer \"record too long\"",
                         format_count(job.files.manifest.longest_term)));
  }
  // No quote character is declared, so that a literal's quotes are data.
  write_copy_files(job, fmt::format(R"(-- In this folder: mclient -d DATABASE -E utf-8 load.sql
START TRANSACTION;
CREATE TABLE terms (id BIGINT NOT NULL, term CLOB NOT NULL);
CREATE TABLE triples (s BIGINT NOT NULL, p BIGINT NOT NULL, o BIGINT NOT NULL);
COPY INTO terms FROM 'terms.copy' ON CLIENT USING DELIMITERS E'\t', E'\n';
COPY INTO triples FROM 'triples.copy' ON CLIENT USING DELIMITERS E'\t', E'\n';
ALTER TABLE terms ADD PRIMARY KEY (id);
{}COMMIT;
)",
                                    kDecodingView));
}

}  // namespace kognac
