#include "scan/input_queue.hpp"

#include <algorithm>

#include "input/rdf/printable.hpp"
#include "storage/fail.hpp"

namespace kognac::scan {
namespace {

std::vector<InputRange> stretches_of(const Coverage& coverage) {
  std::vector<InputRange> done;
  for (const auto& [begin, stretch] : coverage.stretches) done.push_back(stretch);
  return done;
}

}  // namespace

OpenInput::OpenInput(const SurveyedInput& surveyed, ReadContext& context)
    : surveyed_(surveyed), reader_(*surveyed.file, context, stretches_of(surveyed.coverage)) {
  const auto& done = surveyed.coverage.stretches;
  if (!done.empty()) end_ = done.rbegin()->second.end;
}

bool OpenInput::next(Batch& batch) {
  try {
    if (!reader_.next(batch)) return false;
  } catch (const Error&) {
    check_unchanged();  // A file that is being written looks cut short; name the true cause.
    throw;
  }
  const std::lock_guard lock(mutex_);
  end_ = std::max(end_, batch.stretch.end);
  return true;
}

void OpenInput::check_unchanged() const {
  if (surveyed_.is_stream || FileSignature::of(*surveyed_.file) == surveyed_.now.signature) return;
  fail(Failure::kBadData, "{} changed while it was being read; run again once it is written",
       printable(surveyed_.file->name));
}

InputQueue::InputQueue(const Job& job, const Survey& survey)
    : survey_(survey), context_(job.parse, job.budget, job.folder("scan")) {}

std::shared_ptr<OpenInput> InputQueue::take() {
  const std::lock_guard lock(mutex_);
  const std::vector<SurveyedInput>& inputs = survey_.inputs;
  while (next_place_ < inputs.size() && inputs[next_place_].coverage.is_whole()) ++next_place_;
  if (next_place_ < inputs.size()) {
    unfinished_.push_back(std::make_shared<OpenInput>(inputs[next_place_++], context_));
  }
  if (unfinished_.empty()) return nullptr;
  const auto least_read = std::ranges::min_element(unfinished_, {}, &OpenInput::readers_);
  ++(*least_read)->readers_;
  return *least_read;
}

std::optional<InputEnd> InputQueue::leave(const std::shared_ptr<OpenInput>& input) {
  {
    const std::lock_guard lock(mutex_);
    unfinished_.remove(input);
    if (--input->readers_ > 0) return std::nullopt;
  }
  return InputEnd{input->surveyed_.now.version, input->end_, input->reader_.finish()};
}

}  // namespace kognac::scan
