#include "scan/workers.hpp"

#include "input/compression/damage_check.hpp"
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

  void note(const SurveyedInput& input, const Batch& batch) {
    if (batch.rejects.empty()) return;
    const std::lock_guard lock(mutex_);
    const Place place(&input, batch.stretch.begin);
    if (!first_place_ || place < *first_place_) {
      first_place_ = place;
      first_ = batch.rejects.front();
    }
    rejected_ += batch.rejects.size();
    if (exceeds(limit_, rejected_, 0, /*finished=*/false)) throw OverLimit();
  }

  /// Call when all workers have stopped, for one of them may hold an earlier reject.
  [[noreturn]] void refuse() const { refuse_rejects(limit_, *input().file, first_, rejected_); }

  const SurveyedInput& input() const { return *first_place_.value().first; }

 private:
  using Place = std::pair<const SurveyedInput*, std::uint64_t>;

  const RejectLimit& limit_;
  std::mutex mutex_;
  std::uint64_t rejected_;
  std::optional<Place> first_place_;
  Reject first_;
};

class ScanWorkers {
 public:
  ScanWorkers(const Job& job, const Survey& survey)
      : job_(job),
        queue_(job, survey),
        rejects_(job.parse.max_rejects, survey.rejected()),
        next_number_(survey.segments.empty() ? 0 : survey.segments.back().number + 1),
        segment_stored_bytes_(stored_bytes_per_segment(job, survey)) {}

  void run() {
    const unsigned workers = job_.budget.scan_workers;
    try {
      parallel_for(workers, workers, [this](std::size_t /*worker*/) { work(); });
    } catch (const RejectWatch::OverLimit&) {
      blamed_ = &rejects_.input();
      rejects_.refuse();
    }
  }

  /// The input whose text stopped the run, if one did.
  const SurveyedInput* blamed() const { return blamed_; }

 private:
  static std::uint64_t stored_bytes_per_segment(const Job& job, const Survey& survey) {
    std::uint64_t total = 0;
    for (const SurveyedInput& input : survey.inputs) {
      if (input.is_stream) return UINT64_MAX;
      total += input.now.signature.size;
    }
    return job.budget.unit_size(total, UINT64_MAX);
  }

  void work() {
    SegmentBuilder segment(job_, next_number_, segment_stored_bytes_);
    Batch batch;
    while (const std::shared_ptr<OpenInput> input = queue_.take()) {
      while (next(*input, batch)) add(*input, batch, segment);
      if (std::optional<InputEnd> end = queue_.leave(input)) segment.add(std::move(*end));
      input->check_unchanged();
    }
    segment.commit();
  }

  bool next(OpenInput& input, Batch& batch) {
    try {
      return input.next(batch);
    } catch (const Error& error) {
      if (error.failure() == Failure::kBadData) blamed_ = &input.surveyed();
      throw;
    }
  }

  void add(const OpenInput& input, const Batch& batch, SegmentBuilder& segment) {
    const auto commit = [&] {
      input.check_unchanged();
      segment.commit();
    };
    if (!batch.rejects.empty()) input.check_unchanged();
    rejects_.note(input.surveyed(), batch);
    while (!segment.add(input.surveyed().now.version, batch)) commit();
    job_.progress->advance(batch.stored_bytes);
    if (segment.is_due()) commit();
  }

  const Job& job_;
  InputQueue queue_;
  RejectWatch rejects_;
  std::atomic<std::uint64_t> next_number_;
  const std::uint64_t segment_stored_bytes_;
  std::atomic<const SurveyedInput*> blamed_ = nullptr;
};

}  // namespace

void parse_uncovered_inputs(const Job& job, const Survey& survey) {
  auto workers = std::make_unique<ScanWorkers>(job, survey);
  try {
    workers->run();
  } catch (const Error&) {
    const SurveyedInput* input = workers->blamed();
    workers.reset();  // The check needs their decoders' memory.
    if (input != nullptr && !input->is_stream &&
        FileSignature::of(*input->file) == input->now.signature) {
      throw_if_damaged(*input->file, job.budget);
    }
    throw;
  }
}

}  // namespace kognac::scan
