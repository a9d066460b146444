#include "driver/display/meter.hpp"

#include <gtest/gtest.h>

#include "storage/units.hpp"

namespace kognac::testing {
namespace {

cli::Meter scan_meter(std::uint64_t total) {
  cli::Meter meter;
  meter.take({"scan", true, 100 * kMiB, total, 1, 60 * kMiB});
  meter.take({"scan", true, 400 * kMiB, total, 31, 61 * kMiB});
  return meter;
}

TEST(Meter, GivesUpPartsAsTheTerminalNarrows) {
  const cli::Meter meter = scan_meter(1600 * kMiB);
  EXPECT_EQ(meter.bar(80, false),
            "scan      25% ######------------------   61.0 MiB RAM   10.0 MiB/s    2:00 left");
  EXPECT_EQ(meter.bar(49, false), "scan      25% ##------   10.0 MiB/s    2:00 left");
  EXPECT_EQ(meter.bar(30, false), "scan      25%    2:00 left");
  EXPECT_EQ(meter.bar(37, true), "scan      25% ██░░░░░░░    2:00 left");
  for (std::size_t columns = 1; columns < 200; ++columns)
    EXPECT_LT(meter.bar(columns, false).size(), columns);
}

TEST(Meter, ShowsTheAmountWhereTheTotalIsUnknown) {
  EXPECT_EQ(scan_meter(0).line(), "scan  400.0 MiB  10.0 MiB/s  61.0 MiB RAM  0:31 so far");
}

TEST(Meter, StartsAfreshWithEachTask) {
  cli::Meter meter = scan_meter(1600 * kMiB);
  meter.take({"sort", false, 1, 8, 3700, kGiB});
  EXPECT_EQ(meter.line(), "sort   12%  1.0 GiB RAM  1:01:40 so far");
}

}  // namespace
}  // namespace kognac::testing
