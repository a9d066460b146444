#include "storage/spill/spill_list.hpp"

#include <algorithm>
#include <array>

#include "storage/extmem/term_sorter.hpp"
#include "storage/spill/spill_file.hpp"

namespace kognac {

struct RecordList::Store {
  explicit Store(const fs::path& folder) : bytes(folder), starts(folder, 32 * kKiB) {}

  SpillFile bytes;
  SpillFile starts;  ///< Of each record, and of the next to come.
  std::uint64_t end = 0;
};

std::string RecordList::record(std::size_t index) const {
  std::array<std::uint64_t, 2> bounds{};
  store_->starts.read(index * sizeof bounds[0], {reinterpret_cast<char*>(&bounds), sizeof bounds});
  std::string text(bounds[1] - bounds[0], '\0');
  store_->bytes.read(bounds[0], text);
  return text;
}

void RecordList::add_record(std::string_view record) {
  if (store_.use_count() != 1) {
    const RecordList shared = *this;
    store_ = std::make_shared<Store>(folder_);
    size_ = 0;
    while (size_ < shared.size_) add_record(shared.record(size_));
  }
  store_->bytes.write(store_->end, record);
  store_->starts.set(++size_, store_->end += record.size());
}

void RecordList::for_each_sorted(const std::function<void(std::string_view)>& visit) const {
  TermSorter sorter({nearest_temporary_folder(folder_)}, 5 * kMiB);
  for (std::size_t index = 0; index < size_; ++index) sorter.push(record(index));
  while (const TermSorter::Entry* entry = sorter.next()) visit(entry->term);
}

}  // namespace kognac
