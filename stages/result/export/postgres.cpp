#include <fmt/core.h>

#include "result/export/sql.hpp"

namespace kognac {

void export_postgres(ExportJob& job) {
  // A line of COPY holds under 1 GiB, and doubling its backslashes may double a term.
  job.require_terms_within(kGiB / 2 - kKiB, "PostgreSQL's COPY");
  write_copy_files(job, fmt::format(R"(-- In this folder: psql -d DATABASE -f load.sql
\set ON_ERROR_STOP on
BEGIN;
CREATE TABLE terms (id bigint NOT NULL, term text COLLATE "C" NOT NULL);
CREATE TABLE triples (s bigint NOT NULL, p bigint NOT NULL, o bigint NOT NULL);
\copy terms FROM 'terms.copy' WITH (ENCODING 'UTF8', FREEZE)
\copy triples FROM 'triples.copy' WITH (FREEZE)
ALTER TABLE terms ADD PRIMARY KEY (id);
-- A B-tree would refuse long literals.
CREATE INDEX terms_term ON terms USING hash (term);
ALTER TABLE triples ADD PRIMARY KEY (s, p, o);
CREATE INDEX triples_pos ON triples (p, o, s);
{}COMMIT;
ANALYZE terms, triples;
)",
                                    kDecodingView));
}

}  // namespace kognac
