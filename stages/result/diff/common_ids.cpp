#include "result/diff/common_ids.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "result/files.hpp"
#include "result/id_map.hpp"
#include "storage/extmem/record_sorter.hpp"

namespace kognac::diff {
namespace {

bool holds(const IdRange& range, Id id) { return id >= range.begin && id < range.end; }

std::span<char> bytes_of(std::span<Id> ids) {
  return {reinterpret_cast<char*>(ids.data()), ids.size_bytes()};
}

void write_second_words(RecordSorter<2>& records, std::span<Id> buffer, ScratchFile& file) {
  std::size_t filled = 0;
  const auto flush = [&] {
    const std::span<char> bytes = bytes_of(buffer.first(std::exchange(filled, 0)));
    file.append({bytes.data(), bytes.size()});
  };
  while (const auto* record = records.next()) {
    buffer[filled++] = (*record)[1];
    if (filled == buffer.size()) flush();
  }
  flush();
}

}  // namespace

CommonIds::CommonIds(Result before, Result after, const Space& space)
    : before_(std::move(before)), after_(std::move(after)), table_(space.scratch) {
  const IdRange new_ids = after_.files().id_range;
  RecordSorter<2> old_to_common(space.scratch, 2 * space.quarter());
  bool any_moved = false;
  join_dictionaries(before_.files(), after_.files(),
                    [&](std::optional<Id> old_id, std::optional<Id> new_id) {
                      if (!old_id) return;
                      any_moved |= new_id ? new_id != old_id : holds(new_ids, *old_id);
                      old_to_common.push({*old_id, new_id.value_or(new_ids.end + *old_id)});
                    });

  is_identity_ = !any_moved;
  if (is_identity_) return;
  window_ = MappedArray<Id>(std::clamp<Id>(space.quarter() / sizeof(Id), 1, before_.term_count()));
  write_second_words(old_to_common, window_, table_);
}

void CommonIds::load_window_with(Id old_id) {
  const IdRange old_ids = before_.files().id_range;
  loaded_.begin = old_id - (old_id - old_ids.begin) % window_.size();
  loaded_.end = std::min<Id>(loaded_.begin + window_.size(), old_ids.end);
  table_.read_at((loaded_.begin - old_ids.begin) * sizeof(Id),
                 bytes_of(window_.first(loaded_.end - loaded_.begin)));
}

std::optional<Id> CommonIds::only_in_before(Id common_id) const {
  const IdRange new_ids = after_.files().id_range;
  if (holds(new_ids, common_id)) return std::nullopt;
  return is_identity_ ? common_id : common_id - new_ids.end;
}

}  // namespace kognac::diff
