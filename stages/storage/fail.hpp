#pragma once

#include <fmt/core.h>

#include <utility>

#include "kognac/error.hpp"

namespace kognac {

template <class... Args>
[[noreturn]] void fail(Failure failure, fmt::format_string<Args...> message, Args&&... args) {
  throw Error(failure, fmt::format(message, std::forward<Args>(args)...));
}

}  // namespace kognac
