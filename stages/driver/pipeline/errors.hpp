#pragma once

#include "kognac/error.hpp"

namespace kognac::driver {

/// The exception that is being handled, as the `Error` that the user should see.
Error current_error();

/// Calls `work`, and lets nothing out of it but an `Error`.
template <class Work>
auto throwing_only_errors(Work work) {
  try {
    return work();
  } catch (...) {
    throw current_error();
  }
}

}  // namespace kognac::driver
