#pragma once

#include <string_view>
#include <vector>

#include "scan/ledger.hpp"
#include "storage/pages/page_writer.hpp"

// A segment has a page for each batch with rejects, so that they never gather in memory.

namespace kognac::scan {

struct RejectPage {
  static RejectPage decode(PageBytes page);

  InputVersion input = 0;
  std::uint64_t position = 0;
  std::vector<Reject> rejects;
};

void write_reject_page(PageWriter& segment, InputVersion input, const Batch& batch);

}  // namespace kognac::scan
