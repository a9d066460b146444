#pragma once

#include <string>

#include "kognac/error.hpp"

namespace kognac {

/// An input cannot be read on as it was opened. Scan puts a file aside and opens it again later.
/// For a stream, which cannot be opened again, this is the error.
class ReadAgain : public Error {
 public:
  enum How {
    kAlone,        ///< With no other input open, so that it has all of the decoders' memory.
    kListedFirst,  ///< From the start, with `InputFile::Reading::list_first`.
    kAsItIsNow,    ///< From the start, since it may have changed.
  };

  ReadAgain(How how, const std::string& message)
      : Error(how == kAlone ? Failure::kBadConfig : Failure::kBadData, message), how_(how) {}

  How how() const { return how_; }

 private:
  How how_;
};

}  // namespace kognac
