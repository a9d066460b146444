#include "driver/display/meter.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "storage/units.hpp"

namespace kognac::cli {
namespace {

constexpr std::size_t kNarrowestBar = 8;
constexpr std::size_t kWidestBar = 60;

std::string draw_bar(double share, std::size_t width, bool unicode) {
  const auto filled = static_cast<std::size_t>(share * static_cast<double>(width));
  const std::string_view full = unicode ? "█" : "#";
  const std::string_view empty = unicode ? "░" : "-";
  std::string cells;
  for (std::size_t i = 0; i < width; ++i) cells += i < filled ? full : empty;
  return cells;
}

}  // namespace

std::string format_clock(double seconds) {
  const auto whole = static_cast<std::uint64_t>(std::llround(seconds));
  if (whole < 3600) return fmt::format("{}:{:02}", whole / 60, whole % 60);
  return fmt::format("{}:{:02}:{:02}", whole / 3600, whole / 60 % 60, whole % 60);
}

Reading reading_of(const RunProgress& progress) {
  return {name_of(progress.stage), progress.stage == Stage::kScan,
          progress.done,           progress.total,
          progress.seconds,        progress.memory};
}

void Meter::take(const Reading& reading) {
  if (reading.task != last_.task || reading.done < last_.done || first_.done == 0) first_ = reading;
  last_ = reading;
}

std::optional<double> Meter::rate() const {
  if (last_.done == first_.done || last_.seconds <= first_.seconds) return std::nullopt;
  return static_cast<double>(last_.done - first_.done) / (last_.seconds - first_.seconds);
}

double Meter::share() const {
  return std::min(static_cast<double>(last_.done) / static_cast<double>(last_.total), 1.0);
}

std::string Meter::amount_text() const {
  if (last_.total > 0) return fmt::format("{:3}%", static_cast<int>(100 * share()));
  return last_.counts_bytes ? format_bytes(last_.done) : "";
}

std::string Meter::rate_text() const {
  const auto per_second = rate();
  if (!per_second) return "";
  const auto whole = static_cast<std::uint64_t>(*per_second);
  if (last_.counts_bytes) return format_bytes(whole) + "/s";
  if (last_.total == 0) return format_count(whole) + "/s";
  return fmt::format("{:.2f}%/s", 100 * *per_second / static_cast<double>(last_.total));
}

std::string Meter::time_text() const {
  const auto per_second = rate();
  if (!per_second || last_.total < last_.done) return format_clock(last_.seconds) + " so far";
  return format_clock(static_cast<double>(last_.total - last_.done) / *per_second) + " left";
}

std::string Meter::line() const {
  std::string text(last_.task);
  for (const std::string& part :
       {amount_text(), rate_text(), format_bytes(last_.memory) + " RAM", time_text()}) {
    if (!part.empty()) text += "  " + part;
  }
  return text;
}

std::string Meter::bar(std::size_t columns, bool unicode) const {
  // The last column stays empty, since some terminals wrap once it is written.
  const std::size_t width = std::max<std::size_t>(columns, 1) - 1;
  const std::string head = fmt::format("{:8} {}", last_.task, amount_text());
  if (head.size() >= width) return head.substr(0, width);

  // Each part has a fixed width, so that the bar does not twitch. The first outlasts the bar.
  const std::array parts{fmt::format("{:>13}", time_text()), fmt::format("{:>13}", rate_text()),
                         fmt::format("{:>15}", format_bytes(last_.memory) + " RAM")};
  std::size_t room = width - head.size();
  std::string tail;
  for (const std::string& part : parts) {
    const std::size_t for_bar = tail.empty() || last_.total == 0 ? 0 : kNarrowestBar + 1;
    if (part.size() + for_bar > room) break;
    tail.insert(0, part);
    room -= part.size();
  }
  if (last_.total == 0 || room <= kNarrowestBar) return head + tail;
  return head + " " + draw_bar(share(), std::min(room - 1, kWidestBar), unicode) + tail;
}

}  // namespace kognac::cli
