#include "scan/parse_plan.hpp"

#include <algorithm>

#include "input/discovery/not_data.hpp"

namespace kognac {

inline auto fields_of(InputRange& range) { return std::tie(range.begin, range.end, range.resume); }

namespace scan {

inline auto fields_of(ParsePlan& plan) {
  auto& [units, one_at_a_time, has_streams, rejected, first_number, stored_bytes] = plan;
  return std::tie(units, one_at_a_time, has_streams, rejected, first_number, stored_bytes);
}

namespace {

constexpr std::size_t kTaskPage = 16 * kKiB;
constexpr std::uint64_t kUsualCompression = 15;
constexpr std::uint64_t kCostOfOpening = 16 * kKiB;  // As bytes of text.

fs::path parse_plan_path(const Job& job) { return job.plans / "tasks"; }

auto fields_after_file(auto& task) {
  auto& [scratch, checkpoints, content_hash, list_first] = task.file.reading;
  return std::tie(scratch, checkpoints, content_hash, list_first, task.place, task.state.is_stream,
                  task.split, task.done);
}

ParseTask task_for(const ScanCoverage& coverage, std::size_t place) {
  const InputTable& inputs = coverage.inputs;
  ParseTask task{place, inputs.file(place), inputs.state(place)};
  if (const auto split = inputs.split_at(place)) {
    task.split = inputs.split_files().at(split->first).splits[split->second];
  }
  if (const auto part = coverage.partly_scanned.find(place);
      part != coverage.partly_scanned.end()) {
    for (const auto& [begin, range] : part->second.ranges) task.done.push_back(range);
  }
  return task;
}

/// Gives each task to the unit that has the least text so far.
class TaskDealer {
 public:
  explicit TaskDealer(const Job& job)
      : file_(parse_plan_path(job), PlanFolder::kKind, Placement{0}),
        pages_(job.machines.count),
        loads_(job.machines.count) {}

  void deal(const ParseTask& task, std::uint64_t text) {
    const auto unit = static_cast<unsigned>(std::ranges::min_element(loads_) - loads_.begin());
    loads_[unit] += text + kCostOfOpening;
    ByteBuffer& page = pages_[unit];
    if (page.size() >= kTaskPage) file_.add(unit, Codec::kNone, std::exchange(page, {}).view());
    page.put_string(to_record(task.file));
    page.put_fixed(task.state.now);
    put_value(page, fields_after_file(task));
  }

  void commit(ParsePlan plan) {
    for (; plan.units < pages_.size() && !pages_[plan.units].empty(); ++plan.units) {
      file_.add(static_cast<unsigned>(plan.units), Codec::kNone, pages_[plan.units].view());
    }
    file_.commit_scratch(serialize(plan));
  }

 private:
  PageWriter file_;
  std::vector<ByteBuffer> pages_;
  std::vector<std::uint64_t> loads_;
};

std::uint64_t text_of_input(const Job& job, const InputTable& inputs, std::size_t place) {
  return estimate_text(job.inputs[place], inputs.state(place).now.signature.size);
}

}  // namespace

std::uint64_t estimate_text(const InputFile& file, std::uint64_t stored_bytes) {
  const bool is_compressed = has_container_suffix(file.name) && !file.name.ends_with(".tar");
  return stored_bytes * (is_compressed ? kUsualCompression : 1);
}

std::uint64_t largest_even_task(const Job& job, const ScanCoverage& coverage) {
  if (job.machines.count == 1) return UINT64_MAX;
  std::uint64_t text = 0;
  for (std::size_t place = 0; place < job.inputs.size(); ++place) {
    if (!coverage.of(place).is_whole) text += text_of_input(job, coverage.inputs, place);
  }
  return divide_up(text, kTasksPerThread * job.machines.count * job.budget.threads);
}

// Streams come first, since they cannot be put aside when memory is short. Files that are too large
// come next, so that the smaller tasks can even them out.
void ParsePlan::write(const Job& job, const ScanCoverage& coverage, bool one_at_a_time) {
  const InputTable& inputs = coverage.inputs;
  const std::uint64_t even = largest_even_task(job, coverage);
  TaskDealer dealer(job);
  for (const std::size_t place : inputs.streams) {
    if (!coverage.of(place).is_whole) dealer.deal(task_for(coverage, place), 0);
  }
  const auto deal_files = [&](bool too_large) {
    for (std::size_t place = 0; place < inputs.size(); ++place) {
      if (coverage.of(place).is_whole || inputs.split_files().contains(place)) continue;
      const ParseTask task = task_for(coverage, place);
      const std::uint64_t text = estimate_text(task.file, task.state.now.signature.size);
      if (!task.state.is_stream && (text > even) == too_large) dealer.deal(task, text);
    }
  };
  if (job.machines.count > 1) deal_files(true);
  for (const auto& [place, file] : inputs.split_files()) {
    const std::uint64_t text = text_of_input(job, inputs, place) / file.splits.size();
    for (auto split = file.first_place; split < file.first_place + file.splits.size(); ++split) {
      if (!coverage.end_of_split(split)) dealer.deal(task_for(coverage, split), text);
    }
  }
  deal_files(false);
  dealer.commit({0, one_at_a_time, !inputs.streams.empty(), coverage.rejected, coverage.next_number,
                 inputs.stored_bytes});
}

ParsePlan ParsePlan::read(const Job& job) {
  return read_plan_file<ParsePlan>(parse_plan_path(job));
}

TaskList::TaskList(const Job& job, std::size_t unit)
    : pages_(PageFile(parse_plan_path(job), PlanFolder::kKind), static_cast<unsigned>(unit)) {}

ParseTask TaskList::next() {
  if (page_.at_end()) page_ = ByteReader(pages_.read(next_page_++));
  ParseTask task;
  from_record(page_.string(), task.file);
  task.state.now = page_.fixed<CatalogEntry>();
  auto fields = fields_after_file(task);
  get_value(page_, fields);
  return task;
}

}  // namespace scan
}  // namespace kognac
