#pragma once

#include <list>
#include <memory>
#include <mutex>

#include "scan/survey.hpp"

namespace kognac::scan {

/// An input that one or more workers are reading.
class OpenInput {
 public:
  OpenInput(const SurveyedInput& surveyed, ReadContext& context);

  const SurveyedInput& surveyed() const { return surveyed_; }

  bool next(Batch& batch);

  /// Throws `Failure::kBadData` if the file is not as the survey found it.
  void check_unchanged() const;

 private:
  friend class InputQueue;

  const SurveyedInput& surveyed_;
  InputReader reader_;
  std::mutex mutex_;
  std::uint64_t end_ = 0;
  unsigned readers_ = 0;
};

/// Gives each worker a file of its own while there are any, and then a share in another's.
class InputQueue {
 public:
  InputQueue(const Job& job, const Survey& survey);

  /// Null when nothing is left to read.
  std::shared_ptr<OpenInput> take();

  /// Call when `next` has returned false. The last worker to leave gets the input's end.
  std::optional<InputEnd> leave(const std::shared_ptr<OpenInput>& input);

 private:
  const Survey& survey_;
  ReadContext context_;
  std::mutex mutex_;
  std::size_t next_place_ = 0;
  std::list<std::shared_ptr<OpenInput>> unfinished_;
};

}  // namespace kognac::scan
