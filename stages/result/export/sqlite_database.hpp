#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "storage/files/file.hpp"

struct sqlite3;
struct sqlite3_stmt;

namespace kognac {

struct SqliteCloser {
  void operator()(sqlite3* connection) const;
  void operator()(sqlite3_stmt* statement) const;
};

/// A new database, for one thread. Every failure throws, with the path.
class SqliteDatabase {
 public:
  explicit SqliteDatabase(fs::path path);

  void execute(const std::string& statements);

 private:
  friend class SqliteStatement;

  void check(int code) const;

  fs::path path_;
  std::unique_ptr<sqlite3, SqliteCloser> connection_;
};

class SqliteStatement {
 public:
  SqliteStatement(SqliteDatabase& database, const std::string& statement);

  /// Both fill the next parameter. The text must last until `run`.
  SqliteStatement& bind(std::uint64_t number);
  SqliteStatement& bind(std::string_view text);
  void run();

 private:
  SqliteDatabase& database_;
  std::unique_ptr<sqlite3_stmt, SqliteCloser> statement_;
  int bound_ = 0;
};

}  // namespace kognac
