// CREATE INDEX would sort in temporary files of SQLite's choosing, and map them into memory. But on
// disk an index is a table without rowid, so each is filled in order as one, and then declared.

#include <fmt/core.h>

#include "result/dictionary_cursor.hpp"
#include "result/export/formats.hpp"
#include "result/export/output/class_table.hpp"
#include "result/export/output/tables.hpp"
#include "result/export/sql.hpp"
#include "result/export/sqlite_database.hpp"
#include "storage/extmem/record_sorter.hpp"
#include "storage/formats/triple_pages.hpp"
#include "storage/parallel.hpp"

namespace kognac {
namespace {

constexpr std::uint64_t kLongestSqliteTerm = 999'999'000;

constexpr const char* kSqliteTables = R"(
PRAGMA journal_mode = OFF;
PRAGMA synchronous = OFF;
PRAGMA cache_size = -2048;
BEGIN;
CREATE TABLE terms (id INTEGER PRIMARY KEY, term TEXT NOT NULL);
CREATE TABLE terms_term (term TEXT, id INTEGER, PRIMARY KEY (term, id)) WITHOUT ROWID;
CREATE TABLE triples (s INTEGER, p INTEGER, o INTEGER, PRIMARY KEY (s, p, o)) WITHOUT ROWID;
CREATE TABLE triples_pos (p INTEGER, o INTEGER, s INTEGER, PRIMARY KEY (p, o, s)) WITHOUT ROWID;
)";

constexpr const char* kSqliteIndexes = R"(
PRAGMA writable_schema = ON;
UPDATE sqlite_master SET type = 'index', tbl_name = 'terms',
  sql = 'CREATE INDEX terms_term ON terms (term)' WHERE name = 'terms_term';
UPDATE sqlite_master SET type = 'index', tbl_name = 'triples',
  sql = 'CREATE INDEX triples_pos ON triples (p, o, s)' WHERE name = 'triples_pos';
COMMIT;
)";

using IdRow = RecordSorter<3>::Record;

/// Inserts many rows a statement, which lets SQLite append without searching for the end.
class IdRowInserter {
 public:
  IdRowInserter(SqliteDatabase& database, std::string_view table, ProgressCounter& progress)
      : database_(database), table_(table), progress_(progress), full_(prepare(kRows)) {}

  void add(const IdRow& row) {
    rows_.push_back(row);
    if (rows_.size() == kRows) insert(full_);
  }

  void finish() {
    if (rows_.empty()) return;
    SqliteStatement rest = prepare(rows_.size());
    insert(rest);
  }

 private:
  static constexpr std::size_t kRows = 256;

  SqliteStatement prepare(std::size_t rows) const {
    std::string statement = fmt::format("INSERT OR FAIL INTO {} VALUES (?,?,?)", table_);
    while (--rows > 0) statement += ",(?,?,?)";
    return {database_, statement};
  }

  void insert(SqliteStatement& statement) {
    throw_if_cancelled();
    for (const IdRow& row : rows_) statement.bind(row[0]).bind(row[1]).bind(row[2]);
    statement.run();
    progress_.advance(rows_.size());
    rows_.clear();
  }

  SqliteDatabase& database_;
  std::string_view table_;
  ProgressCounter& progress_;
  SqliteStatement full_;
  std::vector<IdRow> rows_;
};

void insert_terms(const ExportJob& job, const Budget& budget, SqliteDatabase& database) {
  SqliteStatement by_id(database, "INSERT INTO terms VALUES (?,?)");
  visit_terms(job, BatchPlan(job.files, budget, job.memory_held), job.files.id_range, {},
              [&](Id id, std::string_view term) {
                throw_if_cancelled();
                by_id.bind(id).bind(term).run();
              });

  SqliteStatement by_term(database, "INSERT INTO terms_term VALUES (?,?)");
  for (DictionaryCursor at(job.files, 0, job.files.manifest.terms); !at.at_end(); at.advance()) {
    by_term.bind(at.term()).bind(at.id()).run();
    job.progress.advance(1);
  }
}

void insert_triples(const ExportJob& job, const Budget& budget, SqliteDatabase& database,
                    const fs::path& scratch) {
  const WorkerPlan workers =
      budget.plan_workers(RecordSorter<3>::kLeastMemory, job.memory_held, "the POS index");
  RecordSorter<3> sorter(budget.scratch_or(scratch), workers.memory_each);
  IdRowInserter by_subject(database, "triples", job.progress);
  for_each_triple(job.files.triples, 0, [&](const Triple& triple) {
    by_subject.add({triple.subject, triple.predicate, triple.object});
    sorter.push({triple.predicate, triple.object, triple.subject});
  });
  by_subject.finish();

  IdRowInserter by_predicate(database, "triples_pos", job.progress);
  while (const IdRow* row = sorter.next()) by_predicate.add(*row);
  by_predicate.finish();
}

void insert_class_ranges(ExportJob& job, SqliteDatabase& database) {
  const auto rows = class_ranges_of(job);
  if (!rows) return;
  database.execute(
      "CREATE TABLE class_ranges (class_id INTEGER, first_id INTEGER, last_id INTEGER NOT NULL, "
      "PRIMARY KEY (class_id, first_id)) WITHOUT ROWID");
  ProgressCounter uncounted;
  IdRowInserter inserter(database, "class_ranges", uncounted);
  while (const IdRow* row = rows->next()) inserter.add(*row);
  inserter.finish();
}

}  // namespace

void export_sqlite(ExportJob& job) {
  job.require_terms_within(kLongestSqliteTerm, "SQLite");
  job.progress.start(2 * job.progress.total);
  // SQLite's cache, and its copies of the row that it writes and of one that it compares.
  job.memory_held = 4 * kMiB + 2 * job.files.manifest.longest_term;
  Budget one_thread = job.budget;
  one_thread.threads = 1;

  const fs::path path = job.folder.add("graph.db");
  // SQLite would replay the old database's log or journal onto the new one.
  for (const char* name : {"graph.db-wal", "graph.db-shm", "graph.db-journal"})
    job.folder.remove_stale(name);
  {
    SqliteDatabase database(path);
    database.execute(kSqliteTables + std::string(kDecodingView));
    insert_terms(job, one_thread, database);
    insert_triples(job, one_thread, database, path.parent_path());
    insert_class_ranges(job, database);
    database.execute(kSqliteIndexes);
  }
  // Without statistics the planner takes a predicate for selective, and reads all of its rows.
  SqliteDatabase(path).execute("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; ANALYZE");
  File::open(path).sync();
  sync_folder(path.parent_path());
}

}  // namespace kognac
