#include "scan/workers.hpp"

#include "input/compression/decoder_pool.hpp"
#include "input/compression/probe.hpp"
#include "scan/input_queue.hpp"
#include "scan/rejects.hpp"
#include "scan/segment_builder.hpp"
#include "storage/parallel.hpp"

namespace kognac::scan {
namespace {

/// Counts rejects as the workers meet them, and stops the run once they are too many.
class RejectWatch {
 public:
  struct OverLimit : std::exception {};

  RejectWatch(const RejectLimit& limit, std::uint64_t rejected)
      : limit_(limit), rejected_(rejected) {}

  void note(std::size_t input, const Batch& batch) {
    if (batch.rejects.empty()) return;
    const std::lock_guard lock(mutex_);
    const Place place(input, batch.range.begin);
    if (!first_place_ || place < *first_place_) {
      first_place_ = place;
      first_ = batch.rejects.front();
    }
    rejected_ += batch.rejects.size();
    if (exceeds(limit_, rejected_, 0, /*finished=*/false)) throw OverLimit();
  }

  /// Call when all workers have stopped, for one of them may hold an earlier reject.
  [[noreturn]] void refuse(const Job& job) const {
    refuse_rejects(limit_, job.inputs[input()], first_, rejected_);
  }

  std::size_t input() const { return first_place_.value().first; }

 private:
  using Place = std::pair<std::size_t, std::uint64_t>;

  const RejectLimit& limit_;
  std::mutex mutex_;
  std::uint64_t rejected_;
  std::optional<Place> first_place_;
  Reject first_;
};

/// Few enough that every thread has several segments to make.
std::uint64_t stored_bytes_per_segment(const Job& job, const InputTable& inputs) {
  constexpr std::uint64_t kSegmentsPerThread = 4;
  if (!inputs.streams.empty()) return UINT64_MAX;
  return std::max(divide_up(inputs.stored_bytes, kSegmentsPerThread * job.budget.threads),
                  64 * kKiB);
}

class ScanWorkers {
 public:
  ScanWorkers(const Job& job, InputTable& inputs, const ScanCoverage& coverage, bool one_at_a_time)
      : job_(job),
        queue_(job, inputs, coverage, one_at_a_time),
        rejects_(job.parse.max_rejects, coverage.rejected),
        next_number_(coverage.segments.empty() ? 0 : coverage.segments.back().number + 1),
        segment_stored_bytes_(stored_bytes_per_segment(job, inputs)) {}

  bool run() {
    const unsigned workers = job_.budget.scan_workers;
    try {
      parallel_for(workers, workers, [this](std::size_t /*worker*/) { work(); });
    } catch (const RejectWatch::OverLimit&) {
      blamed_ = rejects_.input();
      rejects_.refuse(job_);
    }
    return queue_.put_any_aside();
  }

  /// The input whose text stopped the run, if one did.
  std::optional<std::size_t> blamed() const {
    return blamed_ == SIZE_MAX ? std::nullopt : std::optional(blamed_.load());
  }

 private:
  void work() {
    SegmentBuilder segment(job_, next_number_, segment_stored_bytes_);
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
      if (error.failure() == Failure::kBadData) blamed_ = input.place;
      throw;
    }
  }

  void add(OpenInput& input, const Batch& batch, SegmentBuilder& segment) {
    const auto commit = [&] {
      input.check_unchanged();
      segment.start_commit();
    };
    if (!batch.rejects.empty()) input.check_unchanged();
    rejects_.note(input.place, batch);
    while (!segment.add(input.state.now.version, batch)) commit();
    job_.progress->advance(batch.stored_bytes);
    if (segment.is_due()) commit();
  }

  const Job& job_;
  InputQueue queue_;
  RejectWatch rejects_;
  std::atomic<std::uint64_t> next_number_;
  const std::uint64_t segment_stored_bytes_;
  std::atomic<std::size_t> blamed_ = SIZE_MAX;
};

// Advice on memory must hold for the files that are still to come, too.
[[noreturn]] void refuse_largest_decoder(const Job& job, const ScanCoverage& coverage,
                                         DecodersTooSmall largest) {
  for (std::size_t place = 0; place < job.inputs.size(); ++place) {
    if (coverage.of(place).is_whole || coverage.inputs.state(place).is_stream) continue;
    try {
      throw_if_too_large(job.inputs[place], job.budget);
    } catch (const DecodersTooSmall& other) {
      if (other.needed() > largest.needed()) largest = other;
    }
  }
  throw DecodersTooSmall(largest);
}

}  // namespace

bool parse_uncovered_inputs(const Job& job, InputTable& inputs, const ScanCoverage& coverage,
                            bool one_at_a_time) {
  auto workers = std::make_unique<ScanWorkers>(job, inputs, coverage, one_at_a_time);
  try {
    return workers->run();
  } catch (const DecodersTooSmall& shortage) {
    workers.reset();
    refuse_largest_decoder(job, coverage, shortage);
  } catch (const Error&) {
    const std::optional<std::size_t> place = workers->blamed();
    workers.reset();  // The check needs their decoders' memory.
    if (!place || FileSignature::of(job.inputs[*place]) != inputs.state(*place).now.signature)
      throw;
    try {
      throw_if_damaged(inputs.file(*place), job.budget);
    } catch (const ReadAgain&) {  // The bad text may be that of a member that was replaced.
      if (inputs.streams.empty()) {
        inputs.start_over(*place, /*list_first=*/true);
        return true;
      }
    }
    throw;
  }
}

}  // namespace kognac::scan
