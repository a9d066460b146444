#include "input/compression/decompressor.hpp"

#include <algorithm>

namespace kognac {
namespace {
// Together these span more text than the workers ever have under way.
constexpr std::uint64_t kRestartSpacing = 64 * kKiB;
constexpr std::size_t kRestartPointsKept = 1024;
}  // namespace

std::optional<RestartPoint> Decompressor::restart_point(std::uint64_t text_offset) const {
  const auto after = std::ranges::upper_bound(points_, text_offset, {}, &RestartPoint::text_offset);
  if (after == points_.begin()) return std::nullopt;
  return *std::prev(after);
}

void Decompressor::remember(const RestartPoint& point) {
  if (!watched_point_ && point.stored_bit >= watched_bit_) watched_point_ = point;
  if (watched_point_) return;  // A reader that resumes must pass the watched point again.
  const std::uint64_t previous = points_.empty() ? 0 : points_.back().text_offset;
  if (point.text_offset < previous + kRestartSpacing) return;
  if (points_.size() == kRestartPointsKept) points_.pop_front();
  points_.push_back(point);
}

}  // namespace kognac
