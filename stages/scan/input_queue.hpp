#pragma once

#include <condition_variable>
#include <list>
#include <map>
#include <memory>
#include <mutex>

#include "input/compression/read_again.hpp"
#include "scan/parse_plan.hpp"

namespace kognac::scan {

/// An input, or a split of one, that one or more workers are reading.
class OpenInput {
 public:
  OpenInput(ParseTask task, ReadContext& context);

  /// False at the end, and once the input is put aside for a later round.
  bool next(Batch& batch);

  /// Throws `Failure::kBadData` if the file's bytes have changed since scan first looked at it.
  /// Where only its times have, and its hash is not yet known, that shows only at its end.
  void check_unchanged();

  const std::size_t place;
  const InputState state;
  const InputFile file;
  const InputSplit::Trust trust;

 private:
  friend class InputQueue;

  /// Nothing if the input must be read again.
  std::optional<InputEnd> finish();
  void compare_with(std::string_view content_hash);
  [[noreturn]] void refuse_as_changed() const;

  InputReader reader_;
  std::mutex mutex_;
  FileSignature signature_;  ///< The latest under which the bytes are known to be the same.
  std::optional<ReadAgain::How> again_;
  std::uint64_t end_ = 0;
  bool is_resumed_ = false;
  bool failed_on_guess_ = false;
  unsigned readers_ = 0;
};

/// Gives each worker a file of its own while there are any, and then a share in another's.
/// No file is opened while a stream is, since streams cannot be put aside when memory is short.
class InputQueue {
 public:
  /// With `one_at_a_time`, all workers share each input, and it has all the decoders' memory.
  InputQueue(const Job& job, std::size_t unit, bool one_at_a_time);

  /// Null when nothing is left to read.
  std::shared_ptr<OpenInput> take();

  /// Call when `next` has returned false. The last worker to leave gets the input's end, unless it
  /// was put aside.
  std::optional<InputEnd> leave(std::shared_ptr<OpenInput> input);

  /// The inputs that were left for another round. Ask when all workers have stopped.
  const std::map<std::size_t, ReadAgain::How>& put_aside() const { return put_aside_; }

 private:
  std::optional<ParseTask> next_task();

  TaskList tasks_;
  const bool one_at_a_time_;
  ReadContext context_;
  std::mutex mutex_;
  std::condition_variable closed_;
  std::optional<ParseTask> waiting_;
  bool has_begun_files_ = false;
  std::size_t open_ = 0;
  std::list<std::shared_ptr<OpenInput>> unfinished_;
  std::map<std::size_t, ReadAgain::How> put_aside_;
};

}  // namespace kognac::scan
