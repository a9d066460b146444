#include "input/rdf/printable.hpp"

#include <gtest/gtest.h>

namespace kognac {
namespace {

TEST(Printable, CannotDriveATerminal) {
  EXPECT_EQ(printable("\x1B[2J\r\n\t\xC2\x9B\xFF"), R"(\u001B[2J\r\n\t\u009B\xFF)");
  EXPECT_EQ(printable("a\xE2\x80\xA8z"), R"(a\u2028z)");
  EXPECT_EQ(printable(R"(="Zürich\n")"), R"(="Zürich\n")");
}

TEST(TsvCell, CannotBreakTheTableOrBeAFormula) {
  EXPECT_EQ(tsv_cell("a\tb\\t\n"), R"(a\tb\\t\n)");
  EXPECT_EQ(tsv_cell("=1+1"), R"(\u003D1+1)");
  EXPECT_EQ(tsv_cell("  @SUM(A1)"), R"(  \u0040SUM(A1))");
  EXPECT_EQ(tsv_cell("\"open"), R"(\u0022open)");
  EXPECT_EQ(tsv_cell("<a> -1"), "<a> -1");
}

}  // namespace
}  // namespace kognac
