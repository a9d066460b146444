#include "scan/input_queue.hpp"

#include <algorithm>

#include "input/rdf/printable.hpp"
#include "input/streams/content_hash.hpp"
#include "storage/fail.hpp"
#include "storage/parallel.hpp"

namespace kognac::scan {
namespace {

std::vector<InputRange> ranges_done(const ScanCoverage& coverage, std::size_t place) {
  std::vector<InputRange> done;
  const auto part = coverage.partly_scanned.find(place);
  if (part == coverage.partly_scanned.end()) return done;
  for (const auto& [begin, range] : part->second.ranges) done.push_back(range);
  return done;
}

}  // namespace

OpenInput::OpenInput(std::size_t input_place, const ScanCoverage& coverage, ReadContext& context)
    : place(input_place),
      state(coverage.inputs.state(place)),
      file(coverage.inputs.file(place)),
      reader_(file, context, ranges_done(coverage, place)),
      signature_(state.now.signature) {
  for (const InputRange& done : ranges_done(coverage, place)) end_ = done.end;
  is_resumed_ = end_ > 0;
}

bool OpenInput::next(Batch& batch) {
  try {
    if (!reader_.next(batch)) return false;
  } catch (const ReadAgain& request) {
    if (state.is_stream) throw;
    const std::lock_guard lock(mutex_);
    again_ = request.how();
    batch.release();
    return false;
  } catch (const Error& error) {
    // A file that is being written looks cut short or damaged; name the true cause.
    const auto now = FileSignature::of(file);
    if (error.failure() == Failure::kBadData && now &&
        now->modified != state.now.signature.modified && file.reading.content_hash.empty()) {
      refuse_as_changed();
    }
    check_unchanged();
    throw;
  }
  const std::lock_guard lock(mutex_);
  end_ = std::max(end_, batch.range.end);
  return true;
}

void OpenInput::check_unchanged() { compare_with(file.reading.content_hash); }

// A hard link, chmod or touch changes the times as a write does, so only the bytes can tell.
void OpenInput::compare_with(std::string_view content_hash) {
  if (state.is_stream) return;
  const std::lock_guard lock(mutex_);
  std::optional<FileSignature> now = FileSignature::of(file);
  if (now == signature_) return;
  if (!now || now->size != signature_.size) refuse_as_changed();
  if (content_hash.empty()) return;
  now = FileSignature::once_settled(file);
  if (!now || hash_file_content(file.path) != content_hash) refuse_as_changed();
  signature_ = *now;
}

void OpenInput::refuse_as_changed() const {
  fail(Failure::kBadData, "{} changed while it was being read; run again once it is written",
       printable(file.name));
}

std::optional<InputEnd> OpenInput::finish() {
  if (again_) return std::nullopt;
  InputEnd end{state.now.version, end_, reader_.finish()};
  const std::string& hash = end.facts.content_hash;
  const std::string& known = file.reading.content_hash;
  if (!known.empty() && hash != known) refuse_as_changed();
  compare_with(hash);
  // What an earlier reader parsed was hashed only later, so a write in between would not show.
  const bool is_in_doubt =
      is_resumed_ && known.empty() && signature_.modified != state.now.signature.modified;
  if (!hash.empty() && !is_in_doubt) return end;
  again_ = ReadAgain::kAsItIsNow;
  return std::nullopt;
}

InputQueue::InputQueue(const Job& job, InputTable& inputs, const ScanCoverage& coverage,
                       bool one_at_a_time)
    : inputs_(inputs),
      coverage_(coverage),
      one_at_a_time_(one_at_a_time),
      context_(job.parse, job.budget, job.folder("scan")) {}

std::optional<std::size_t> InputQueue::next_place() {
  const std::vector<std::size_t>& streams = inputs_.streams;
  while (next_stream_ < streams.size()) {
    const std::size_t place = streams[next_stream_++];
    if (!coverage_.of(place).is_whole) return place;
  }
  if (open_ > 0 && (one_at_a_time_ || next_file_ == 0)) return std::nullopt;
  while (next_file_ < inputs_.size()) {
    const std::size_t place = next_file_++;
    if (!coverage_.of(place).is_whole && !std::ranges::binary_search(streams, place)) return place;
  }
  return std::nullopt;
}

std::shared_ptr<OpenInput> InputQueue::take() {
  std::unique_lock lock(mutex_);
  while (true) {
    if (const auto place = next_place()) {
      unfinished_.push_back(std::make_shared<OpenInput>(*place, coverage_, context_));
      ++open_;
    }
    if (!unfinished_.empty()) break;
    if (next_file_ == inputs_.size()) return nullptr;
    closed_.wait_for(lock, std::chrono::milliseconds(50));
    throw_if_cancelled();
  }
  const auto least_read = std::ranges::min_element(unfinished_, {}, &OpenInput::readers_);
  ++(*least_read)->readers_;
  return *least_read;
}

std::optional<InputEnd> InputQueue::leave(std::shared_ptr<OpenInput> input) {
  std::unique_lock lock(mutex_);
  unfinished_.remove(input);
  if (--input->readers_ > 0) {
    input.reset();  // Under the lock, so that the last to leave frees the decoders.
    return std::nullopt;
  }
  lock.unlock();
  std::optional<InputEnd> end = input->finish();
  if (const auto again = input->again_) {
    put_aside_ = true;
    if (again != ReadAgain::kAlone)
      inputs_.start_over(input->place, again == ReadAgain::kListedFirst);
  }
  input.reset();
  lock.lock();
  --open_;
  closed_.notify_all();
  return end;
}

}  // namespace kognac::scan
