#include <fmt/core.h>

#include "result/export/formats.hpp"
#include "result/export/output/tables.hpp"
#include "result/export/sql.hpp"

namespace kognac {

namespace {

constexpr std::string_view kLoadClassRanges = R"(CREATE TABLE class_ranges
  (class_id bigint NOT NULL, first_id bigint NOT NULL, last_id bigint NOT NULL);
\copy class_ranges FROM 'class_ranges.copy' WITH (FREEZE)
ALTER TABLE class_ranges ADD PRIMARY KEY (class_id, first_id);
ANALYZE class_ranges;
)";

constexpr std::string_view kReloadClassRanges = R"(CREATE TABLE IF NOT EXISTS class_ranges
  (class_id bigint NOT NULL, first_id bigint NOT NULL, last_id bigint NOT NULL,
   PRIMARY KEY (class_id, first_id));
CREATE TEMPORARY TABLE new_ranges (class_id bigint, first_id bigint, last_id bigint) ON COMMIT DROP;
\copy new_ranges FROM 'class_ranges.copy'
ANALYZE new_ranges;
DELETE FROM class_ranges a WHERE NOT EXISTS (SELECT FROM new_ranges b
  WHERE (b.class_id, b.first_id, b.last_id) = (a.class_id, a.first_id, a.last_id));
INSERT INTO class_ranges SELECT * FROM new_ranges b WHERE NOT EXISTS (SELECT FROM class_ranges a
  WHERE (a.class_id, a.first_id) = (b.class_id, b.first_id));
ANALYZE class_ranges;
)";

constexpr std::string_view kDropClassRanges =
    R"(DO $$ BEGIN EXECUTE format('DROP TABLE IF EXISTS %I.class_ranges', current_schema()); END $$;
)";

constexpr std::string_view kTermIdFunction =
    R"(-- Unlike a subquery, this lets the planner see how common the term is.
CREATE OR REPLACE FUNCTION term_id(text) RETURNS bigint LANGUAGE sql STABLE PARALLEL SAFE
  AS 'SELECT id FROM terms WHERE term = $1';
)";

std::string load_script(bool has_class_ranges) {
  return fmt::format(R"(-- In this folder: psql -d DATABASE -f load.sql
-- It refuses a database that has a graph already. To replace that graph, use reload.sql.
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
{}-- This schema had no `terms`, so such a table would describe a graph that is gone.
SET LOCAL client_min_messages = warning;
{}{}{}COMMIT;
ANALYZE terms, triples;
)",
                     kTermIdFunction, kDropClassRanges, has_class_ranges ? kLoadClassRanges : "",
                     kDecodingView);
}

// It changes rows, and does not swap tables. A swap would need a lock that waits for the slowest
// reader and holds up all the others, and would leave users' views and grants on the old tables.
std::string reload_script(const Manifest& manifest, bool has_class_ranges) {
  return fmt::format(R"(-- In this folder: psql -d DATABASE -f reload.sql
-- Replaces the graph in one transaction, while others read it. Loads it if there is none yet.
\set ON_ERROR_STOP on
SELECT to_regclass(quote_ident(current_schema()) || '.terms') IS NULL AS kognac_is_first \gset
\if :kognac_is_first
\include_relative load.sql
\else
BEGIN ISOLATION LEVEL READ COMMITTED;
SET LOCAL client_min_messages = warning;
-- This keeps out other writers, such as a second reload, but no reader.
LOCK TABLE terms, triples IN SHARE ROW EXCLUSIVE MODE;
CREATE TEMPORARY TABLE new_terms (id bigint, term text COLLATE "C") ON COMMIT DROP;
CREATE TEMPORARY TABLE new_triples (s bigint, p bigint, o bigint) ON COMMIT DROP;
\copy new_terms FROM 'terms.copy' WITH (ENCODING 'UTF8')
\copy new_triples FROM 'triples.copy'
DO $$ BEGIN
  IF (SELECT count(*) FROM new_terms) <> {0} OR (SELECT count(*) FROM new_triples) <> {1} THEN
    RAISE 'terms.copy should have {0} lines and triples.copy {1}; export or copy them again';
  END IF;
END $$;
ANALYZE new_terms, new_triples;
DELETE FROM triples a WHERE NOT EXISTS
  (SELECT FROM new_triples b WHERE (b.s, b.p, b.o) = (a.s, a.p, a.o));
DELETE FROM terms a WHERE NOT EXISTS
  (SELECT FROM new_terms b WHERE (b.id, b.term) = (a.id, a.term));
INSERT INTO terms SELECT * FROM new_terms b WHERE NOT EXISTS
  (SELECT FROM terms a WHERE a.id = b.id);
INSERT INTO triples SELECT * FROM new_triples b WHERE NOT EXISTS
  (SELECT FROM triples a WHERE (a.s, a.p, a.o) = (b.s, b.p, b.o));
{2}ANALYZE terms, triples;
{3}COMMIT;
-- Truncating would lock the readers out for a moment.
VACUUM (TRUNCATE false) terms, triples;
\endif
)",
                     manifest.terms, manifest.triples, kTermIdFunction,
                     has_class_ranges ? kReloadClassRanges : kDropClassRanges);
}

}  // namespace

void export_postgres(ExportJob& job) {
  // A line of COPY holds under 1 GiB, and doubling its backslashes may double a term.
  job.require_terms_within(kGiB / 2 - kKiB, "PostgreSQL's COPY");
  const bool has_class_ranges = write_copy_files(job);
  Table(job, "load.sql").text(load_script(has_class_ranges)).commit();
  Table(job, "reload.sql").text(reload_script(job.files.manifest, has_class_ranges)).commit();
}

}  // namespace kognac
