#include "storage/spill/spill_list.hpp"

#include <algorithm>
#include <array>
#include <map>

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
  struct Run {
    std::size_t next;
    std::size_t end;
  };
  RecordList runs(folder_);
  std::multimap<std::string, Run> heads;
  for (std::size_t index = 0; index < size_;) {
    std::vector<std::string> run;
    for (std::size_t bytes = 0; index < size_ && bytes < 4 * kMiB; ++index) {
      bytes += run.emplace_back(record(index)).size() + 3 * sizeof(std::string);
    }
    std::ranges::sort(run);
    if (run.size() == size_) {
      for (const std::string& text : run) visit(text);
      return;
    }
    heads.emplace(run.front(), Run{runs.size() + 1, index});
    for (const std::string& text : run) runs.add_record(text);
  }
  while (!heads.empty()) {
    auto least = heads.extract(heads.begin());
    visit(least.key());
    if (least.mapped().next == least.mapped().end) continue;
    least.key() = runs.record(least.mapped().next++);
    heads.insert(std::move(least));
  }
}

}  // namespace kognac
