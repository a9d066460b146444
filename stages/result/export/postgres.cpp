#include <fmt/core.h>

#include "result/export/sql.hpp"
#include "result/export/tables.hpp"

namespace kognac {

namespace {

constexpr std::string_view kPostgresClassRanges = R"(CREATE TABLE class_ranges
  (class_id bigint NOT NULL, first_id bigint NOT NULL, last_id bigint NOT NULL);
\copy class_ranges FROM 'class_ranges.copy' WITH (FREEZE)
ALTER TABLE class_ranges ADD PRIMARY KEY (class_id, first_id);
ANALYZE class_ranges;
)";

}  // namespace

void export_postgres(ExportJob& job) {
  // A line of COPY holds under 1 GiB, and doubling its backslashes may double a term.
  job.require_terms_within(kGiB / 2 - kKiB, "PostgreSQL's COPY");
  const std::string_view class_ranges = write_copy_files(job) ? kPostgresClassRanges : "";
  const std::string script = fmt::format(R"(-- In this folder: psql -d DATABASE -f load.sql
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
-- Unlike a subquery, this lets the planner see how common the term is.
CREATE OR REPLACE FUNCTION term_id(text) RETURNS bigint LANGUAGE sql STABLE PARALLEL SAFE
  AS 'SELECT id FROM terms WHERE term = $1';
-- This schema had no `terms`, so such a table would describe a graph that is gone.
SET LOCAL client_min_messages = warning;
DO $$ BEGIN EXECUTE format('DROP TABLE IF EXISTS %I.class_ranges', current_schema()); END $$;
{}{}COMMIT;
ANALYZE terms, triples;
)",
                                         class_ranges, kDecodingView);
  Table(job, "load.sql").text(script).commit();
}

}  // namespace kognac
