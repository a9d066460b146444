#include "result/report/class_outline.hpp"

#include <algorithm>
#include <tuple>
#include <unordered_map>

namespace kognac::report {
namespace {

bool outranks(const OutlineEntry& a, const OutlineEntry& b) {
  return std::tie(a.subtree.terms, a.subtree.classes, b.number) >
         std::tie(b.subtree.terms, b.subtree.classes, a.number);
}

}  // namespace

void Subtree::add(const Subtree& other) {
  terms += other.terms;
  classes += other.classes;
  if (!other.span) return;
  const IdRange own = span.value_or(*other.span);
  span = IdRange{std::min(own.begin, other.span->begin), std::max(own.end, other.span->end)};
}

std::optional<IdRange> Subtree::ids() const {
  return span && span->end - span->begin == terms ? span : std::nullopt;
}

std::vector<OutlineEntry> outline_classes(std::uint64_t class_count,
                                          const std::function<ClassInfo(std::uint64_t)>& class_info,
                                          std::size_t limit) {
  std::vector<OutlineEntry> best;  // A heap with the lowest rank on top.
  std::unordered_map<std::uint64_t, Subtree> below_open_classes;
  for (std::uint64_t number = 0; number < class_count; ++number) {
    const ClassInfo info = class_info(number);
    Subtree subtree{info.size, 1, info.size > 0 ? info.ids : std::nullopt};
    if (const auto below = below_open_classes.extract(number)) subtree.add(below.mapped());
    if (info.parent) below_open_classes[*info.parent].add(subtree);

    best.push_back({number, subtree});
    std::push_heap(best.begin(), best.end(), outranks);
    if (best.size() <= limit) continue;
    std::pop_heap(best.begin(), best.end(), outranks);
    best.pop_back();
  }
  std::sort(best.begin(), best.end(),
            [](const OutlineEntry& a, const OutlineEntry& b) { return a.number < b.number; });
  return best;
}

}  // namespace kognac::report
