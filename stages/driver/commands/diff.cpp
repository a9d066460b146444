#include <fmt/core.h>

#include "driver/commands/commands.hpp"
#include "driver/commands/reading.hpp"
#include "driver/display/console.hpp"
#include "result/diff/diff.hpp"
#include "storage/files/temporary_folder.hpp"

namespace kognac::cli {
namespace {

int diff_main(const Arguments& arguments) {
  const std::size_t quarter =
      budget_for(open_for_streaming(arguments.one("AFTER")), arguments).usable / 4;
  const Result before = Result::open(arguments.one("BEFORE"), quarter / 2);
  const Result after = Result::open(arguments.one("AFTER"), quarter / 2);
  const diff::Space space{arguments.one("--scratch", temporary_folder()), 5 * quarter / 2};
  if (arguments.has("--counts")) {
    const diff::Counts counts = diff::count_changes(before, after, space);
    print_data(fmt::format("added\t{}\nremoved\t{}\nunchanged\t{}\n", counts.added, counts.removed,
                           counts.unchanged));
  } else {
    diff::write_patch(before, after, space, print_data);
  }
  return 0;
}

}  // namespace

Command diff_command() {
  return {
      .name = "diff",
      .summary = "Write the triples added and removed between two results, as RDF Patch.",
      .details = "The results are compared by their terms, however each was numbered.",
      .parameters = {{"BEFORE", "", "An output folder, or one generation in it.",
                      Parameter::Times::kOnce},
                     {"AFTER", "", "Likewise.", Parameter::Times::kOnce},
                     {"--counts", "", "Print only how many were added, removed and unchanged."},
                     {"--scratch", "FOLDER", "For temporary files. Default: $TMPDIR, or /var/tmp."},
                     memory_option()},
      .examples = {"kognac-stage diff out/generations/1 out/generations/2 > night.rdfp",
                   "kognac-stage diff out/generations/1 out --counts"},
      .run = diff_main};
}

}  // namespace kognac::cli
