-- Dictionary encoding in DuckDB's SQL, to compare with: terms numbered in byte order, and sorted,
-- distinct triples of their IDs. It trusts that each line has three terms, one space after each, and
-- a dot, so it checks nothing and respells nothing.
SET preserve_insertion_order = false;

CREATE TABLE statements AS
SELECT subject, predicate, left(substr(line, length(subject) + length(predicate) + 3), -2) AS object
FROM (
  SELECT line, split_part(line, ' ', 1) AS subject, split_part(line, ' ', 2) AS predicate
  FROM read_csv(getvariable('input'), columns = {line: 'VARCHAR'}, auto_detect = false,
                header = false, delim = chr(2), quote = '', escape = '')
  WHERE line NOT LIKE '#%'
);

CREATE TABLE predicates AS SELECT DISTINCT predicate AS term FROM statements;

CREATE TABLE terms AS
SELECT term, (row_number() OVER (ORDER BY term) - 1)::UINTEGER AS id
FROM (
  SELECT DISTINCT term FROM (
    SELECT subject AS term FROM statements
    UNION ALL SELECT object FROM statements
    UNION ALL SELECT term FROM predicates
  )
);

COPY terms TO 'terms.parquet';

COPY (
  SELECT DISTINCT subjects.id AS subject, verbs.id AS predicate, objects.id AS object
  FROM statements
  JOIN terms AS subjects ON subjects.term = statements.subject
  JOIN (FROM terms SEMI JOIN predicates USING (term)) AS verbs ON verbs.term = statements.predicate
  JOIN terms AS objects ON objects.term = statements.object
  ORDER BY ALL
) TO 'triples.parquet';
