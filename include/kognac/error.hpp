#pragma once

#include <stdexcept>
#include <string>

namespace kognac {

/// What kind of thing went wrong. Each value is the program's exit code, after sysexits.h.
enum class Failure {
  kUsage = 64,
  kBadData = 65,
  kMissingInput = 66,
  kInternal = 70,
  kIo = 74,
  kLocked = 75,
  kBadConfig = 78,  ///< Also: too little memory.
  kCancelled = 130,
};

/// The library's one exception. Its message gives the file, the place, the cause and what to do.
class Error : public std::runtime_error {
 public:
  Error(Failure failure, const std::string& message)
      : std::runtime_error(message), failure_(failure) {}

  Failure failure() const noexcept { return failure_; }

 private:
  Failure failure_;
};

}  // namespace kognac
