#include "result/export/sqlite_database.hpp"

#include <sqlite3.h>

#include <utility>

#include "storage/fail.hpp"

namespace kognac {

void SqliteCloser::operator()(sqlite3* connection) const { sqlite3_close(connection); }
void SqliteCloser::operator()(sqlite3_stmt* statement) const { sqlite3_finalize(statement); }

SqliteDatabase::SqliteDatabase(fs::path path) : path_(std::move(path)) {
  sqlite3* connection = nullptr;
  // An absolute path cannot be taken for a "file:" URI.
  const int code =
      sqlite3_open_v2(fs::absolute(path_).c_str(), &connection,
                      SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE | SQLITE_OPEN_NOMUTEX, nullptr);
  connection_.reset(connection);
  check(code);
}

void SqliteDatabase::execute(const std::string& statements) {
  check(sqlite3_exec(connection_.get(), statements.c_str(), nullptr, nullptr, nullptr));
}

void SqliteDatabase::check(int code) const {
  if (code == SQLITE_OK || code == SQLITE_DONE) return;
  if (code == SQLITE_FULL) throw_io_error("write", path_, ENOSPC);
  if (code == SQLITE_IOERR || code == SQLITE_CANTOPEN) {
    int cause = 0;
    sqlite3_file_control(connection_.get(), "main", SQLITE_FCNTL_LAST_ERRNO, &cause);
    throw_io_error("write", path_, cause != 0 ? cause : EIO);
  }
  fail(Failure::kIo, "cannot write {}: {}", path_.string(), sqlite3_errmsg(connection_.get()));
}

SqliteStatement::SqliteStatement(SqliteDatabase& database, const std::string& statement)
    : database_(database) {
  sqlite3_stmt* prepared = nullptr;
  database_.check(
      sqlite3_prepare_v2(database_.connection_.get(), statement.c_str(), -1, &prepared, nullptr));
  statement_.reset(prepared);
}

SqliteStatement& SqliteStatement::bind(std::uint64_t number) {
  database_.check(
      sqlite3_bind_int64(statement_.get(), ++bound_, static_cast<sqlite3_int64>(number)));
  return *this;
}

SqliteStatement& SqliteStatement::bind(std::string_view text) {
  database_.check(sqlite3_bind_text64(statement_.get(), ++bound_, text.data(), text.size(), nullptr,
                                      SQLITE_UTF8));
  return *this;
}

void SqliteStatement::run() {
  database_.check(sqlite3_step(statement_.get()));
  database_.check(sqlite3_reset(statement_.get()));
  bound_ = 0;
}

}  // namespace kognac
