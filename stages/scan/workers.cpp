#include "scan/workers.hpp"

#include <algorithm>

#include "input/compression/decoder_pool.hpp"
#include "input/compression/probe.hpp"
#include "scan/input_queue.hpp"
#include "scan/rejects.hpp"
#include "scan/segment_builder.hpp"
#include "storage/parallel.hpp"

namespace kognac::scan {
namespace {

/// An input whose text has stopped the run.
struct BlamedInput {
  InputFile file;
  FileSignature signature;
  std::size_t place = 0;
};

/// Counts rejects as the workers meet them, and stops the run once they are too many.
class RejectWatch {
 public:
  struct OverLimit : std::exception {};

  RejectWatch(const RejectLimit& limit, std::uint64_t rejected)
      : limit_(limit), rejected_(rejected) {}

  void note(const OpenInput& input, const Batch& batch) {
    if (batch.rejects.empty() || input.trust != InputSplit::Trust::kCertain) return;
    const std::lock_guard lock(mutex_);
    const Place place(input.place, batch.range.begin);
    if (!first_place_ || place < *first_place_) {
      first_place_ = place;
      first_ = batch.rejects.front();
      first_input_ = {input.file, input.state.now.signature, input.place};
    }
    rejected_ += batch.rejects.size();
    if (exceeds(limit_, rejected_, 0, /*finished=*/false)) throw OverLimit();
  }

  /// Call when all workers have stopped, for one of them may hold an earlier reject.
  [[noreturn]] void refuse() const { refuse_rejects(limit_, first_input_.file, first_, rejected_); }

  const BlamedInput& input() const { return first_input_; }

 private:
  using Place = std::pair<std::size_t, std::uint64_t>;

  const RejectLimit& limit_;
  std::mutex mutex_;
  std::uint64_t rejected_;
  std::optional<Place> first_place_;
  Reject first_;
  BlamedInput first_input_;
};

/// Few enough that every thread has several segments to make.
std::uint64_t stored_bytes_per_segment(const Job& job, const ParsePlan& plan) {
  constexpr std::uint64_t kSegmentsPerThread = 4;
  if (plan.has_streams) return UINT64_MAX;
  return std::max(
      divide_up(plan.stored_bytes, kSegmentsPerThread * job.budget.threads * plan.units),
      64 * kKiB);
}

class ScanWorkers {
 public:
  ScanWorkers(const Job& job, const ParsePlan& plan, std::size_t unit, SegmentNumbers& numbers)
      : job_(job),
        queue_(job, unit, plan.one_at_a_time),
        rejects_(job.parse.max_rejects, plan.rejected),
        numbers_(numbers),
        segment_stored_bytes_(stored_bytes_per_segment(job, plan)) {}

  /// Returns the inputs that were put aside.
  std::map<std::size_t, ReadAgain::How> run() {
    const unsigned workers = job_.budget.scan_workers;
    try {
      parallel_for(workers, workers, [this](std::size_t /*worker*/) { work(); });
    } catch (const RejectWatch::OverLimit&) {
      blamed_ = rejects_.input();
      rejects_.refuse();
    }
    return queue_.put_aside();
  }

  const std::optional<BlamedInput>& blamed() const { return blamed_; }

 private:
  void work() {
    SegmentBuilder segment(job_, numbers_, segment_stored_bytes_);
    Batch batch;
    while (std::shared_ptr<OpenInput> input = queue_.take()) {
      while (next(*input, batch)) add(*input, batch, segment);
      if (std::optional<InputEnd> end = queue_.leave(std::move(input)))
        segment.add(std::move(*end));
      if (segment.is_due()) segment.start_commit();
    }
    segment.commit();
  }

  bool next(OpenInput& input, Batch& batch) {
    try {
      return input.next(batch);
    } catch (const Error& error) {
      const std::lock_guard lock(blame_mutex_);
      if (error.failure() == Failure::kBadData) {
        blamed_ = {input.file, input.state.now.signature, input.place};
      }
      throw;
    }
  }

  void add(OpenInput& input, const Batch& batch, SegmentBuilder& segment) {
    const auto commit = [&] {
      input.check_unchanged();
      segment.start_commit();
    };
    if (!batch.rejects.empty()) input.check_unchanged();
    rejects_.note(input, batch);
    while (!segment.add(input.state.now.version, batch)) commit();
    job_.progress->advance(batch.stored_bytes);
    if (segment.is_due()) commit();
  }

  const Job& job_;
  InputQueue queue_;
  RejectWatch rejects_;
  SegmentNumbers& numbers_;
  const std::uint64_t segment_stored_bytes_;
  std::mutex blame_mutex_;
  std::optional<BlamedInput> blamed_;
};

// Advice on memory must hold for the files that are still to come, too.
[[noreturn]] void refuse_largest_decoder(const Job& job, std::size_t unit,
                                         DecodersTooSmall largest) {
  for (TaskList tasks(job, unit); !tasks.at_end();) {
    const ParseTask task = tasks.next();
    if (task.state.is_stream) continue;
    try {
      throw_if_too_large(task.file, job.budget);
    } catch (const DecodersTooSmall& other) {
      if (other.needed() > largest.needed()) largest = other;
    }
  }
  throw DecodersTooSmall(largest);
}

std::map<std::size_t, ReadAgain::How> parse_tasks(const Job& job, const ParsePlan& plan,
                                                  std::size_t unit, SegmentNumbers& numbers) {
  auto workers = std::make_unique<ScanWorkers>(job, plan, unit, numbers);
  try {
    return workers->run();
  } catch (const DecodersTooSmall& shortage) {
    workers.reset();
    refuse_largest_decoder(job, unit, shortage);
  } catch (const Error&) {
    const std::optional<BlamedInput> blamed = workers->blamed();
    workers.reset();  // The check needs their decoders' memory.
    if (!blamed || FileSignature::of(blamed->file) != blamed->signature) throw;
    try {
      throw_if_damaged(blamed->file, job.budget);
    } catch (const ReadAgain&) {  // The bad text may be that of a member that was replaced.
      if (!plan.has_streams) return {{blamed->place, ReadAgain::kListedFirst}};
    }
    throw;
  }
}

}  // namespace

PhasePlan plan_parsing(const Job& job) {
  const ParsePlan plan = ParsePlan::read(job);
  const auto parse = [&job, plan](const Unit& unit) {
    const std::uint64_t first = plan.first_number + unit.number;
    SegmentNumbers numbers{first, plan.units};
    ParseReport report{.put_aside = parse_tasks(job, plan, unit.number, numbers)};
    for (std::uint64_t number = first; number < numbers.next; number += numbers.step) {
      if (is_committed(segment_files(job)[number])) report.segments.push_back(number);
    }
    write_plan_file(unit.file, report);
  };
  return {.files = ParseReport::files(job, plan), .make = parse, .fills_machine = true};
}

bool parse_uncovered_inputs(const Job& job, const Phase& phase, InputTable& inputs,
                            const ScanCoverage& coverage, bool one_at_a_time) {
  const PlanFolder plans(job, /*counts_progress=*/true);
  ParsePlan::write(plans.job(), coverage, one_at_a_time);
  plans.run(phase);

  bool put_any_aside = false;
  std::vector<std::uint64_t> segments;
  for (const fs::path& path : ParseReport::files(plans.job(), ParsePlan::read(plans.job()))) {
    const auto report = read_plan_file<ParseReport>(path);
    segments.insert(segments.end(), report.segments.begin(), report.segments.end());
    for (const auto& [place, how] : report.put_aside) {
      put_any_aside = true;
      if (how != ReadAgain::kAlone) inputs.start_over(place, how == ReadAgain::kListedFirst);
    }
  }
  await_segments(job, segments);
  return put_any_aside;
}

}  // namespace kognac::scan
