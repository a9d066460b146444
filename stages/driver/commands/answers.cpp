#include "driver/commands/answers.hpp"

#include "driver/config/values.hpp"
#include "driver/display/console.hpp"
#include "input/charset/charset.hpp"
#include "result/query/spelling_advice.hpp"
#include "storage/fail.hpp"
#include "storage/units.hpp"

namespace kognac::cli {

Lines& Lines::add(std::string_view text) {
  constexpr std::size_t kBuffer = 64 * kKiB;
  if (buffer_.size() + text.size() > kBuffer) flush();
  text.size() > kBuffer ? print_data(text) : void(buffer_ += text);
  return *this;
}

void Lines::flush() {
  if (!buffer_.empty()) print_data(buffer_);
  buffer_.clear();
}

void report_absent(const Result& result, std::string_view query) {
  std::string advice =
      is_utf8(query) ? advise_on_spelling(result, query) : "this is not UTF-8; convert it first";
  if (result.resolve(query)) advice += "; --expand expands such prefixes";
  print_notice(fmt::format("not found: {}{}", query, advice.empty() ? "" : " (" + advice + ")"));
}

std::optional<Id> resolve_or_report(const Result& result, std::string_view query) {
  const std::optional<Id> id = result.resolve(query);
  if (!id) report_absent(result, query);
  return id;
}

Parameter limit_option() { return {"--limit", "N", "Stop after so many answers."}; }

std::uint64_t limit_of(const Arguments& arguments) {
  if (!arguments.has("--limit")) return driver::kLargestCount;
  const auto limit = driver::parse_count(arguments.one("--limit"));
  if (!limit) fail(Failure::kUsage, "--limit takes a whole number");
  return *limit;
}

void hint_at_index(const Arguments& arguments, std::string_view order) {
  if (arguments.has("--quiet")) return;
  print_notice(fmt::format(
      "hint: this reads all triples; a result made with `indexes: [{}]` would answer it at once",
      order));
}

}  // namespace kognac::cli
