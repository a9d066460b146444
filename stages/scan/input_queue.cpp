#include "scan/input_queue.hpp"

#include <algorithm>

#include "input/rdf/printable.hpp"
#include "input/streams/content_hash.hpp"
#include "storage/fail.hpp"
#include "storage/parallel.hpp"

namespace kognac::scan {

OpenInput::OpenInput(ParseTask task, ReadContext& context)
    : place(task.place),
      state(task.state),
      file(std::move(task.file)),
      trust(task.split ? task.split->trust : InputSplit::Trust::kCertain),
      reader_(file, context, task.done, std::move(task.split)),
      signature_(state.now.signature),
      end_(task.done.empty() ? 0 : task.done.back().end),
      is_resumed_(end_ > 0) {}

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
    if (error.failure() != Failure::kBadData || trust == InputSplit::Trust::kCertain) throw;
    const std::lock_guard lock(mutex_);
    failed_on_guess_ = true;
    batch.release();
    return false;
  }
  if (trust == InputSplit::Trust::kCountOnly) {
    batch.statements.clear();
    batch.rejects.clear();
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
  if (failed_on_guess_) return InputEnd{state.now.version, end_, {.split = SplitEnd()}};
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

InputQueue::InputQueue(const Job& job, std::size_t unit, bool one_at_a_time)
    : tasks_(job, unit),
      one_at_a_time_(one_at_a_time),
      context_(job.parse, job.budget, job.budget.scratch_or(job.folder("scan")).front()) {}

std::optional<ParseTask> InputQueue::next_task() {
  if (!waiting_ && !tasks_.at_end()) waiting_ = tasks_.next();
  if (waiting_ && !waiting_->state.is_stream) {
    if (open_ > 0 && (one_at_a_time_ || !has_begun_files_)) return std::nullopt;
    has_begun_files_ = true;
  }
  return std::exchange(waiting_, std::nullopt);
}

std::shared_ptr<OpenInput> InputQueue::take() {
  std::unique_lock lock(mutex_);
  while (true) {
    if (auto task = next_task()) {
      unfinished_.push_back(std::make_shared<OpenInput>(std::move(*task), context_));
      ++open_;
    }
    if (!unfinished_.empty()) break;
    if (!waiting_) return nullptr;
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
  const std::size_t place = input->place;
  const std::optional<ReadAgain::How> again = input->again_;
  input.reset();
  lock.lock();
  if (again) put_aside_[place] = *again;
  --open_;
  closed_.notify_all();
  return end;
}

}  // namespace kognac::scan
