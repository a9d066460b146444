#include "driver/pipeline/errors.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <new>
#include <system_error>

#include "storage/out_of_memory.hpp"
#include "storage/units.hpp"

namespace kognac::driver {

namespace {

constexpr std::string_view kAdviceOnMemory =
    "set `memory` or `threads` lower, or raise `ulimit -v` or `-d`";

// Its text is "filesystem error: WHAT WAS TRIED: CAUSE [PATH]".
std::string describe(const std::filesystem::filesystem_error& error) {
  std::string_view tried = error.what();
  tried.remove_prefix(std::min(tried.find(": ") + 2, tried.size()));
  return fmt::format("cannot use {}: {} ({})", error.path1().native(), error.code().message(),
                     tried.substr(0, tried.find(": ")));
}

}  // namespace

Error current_error() {
  try {
    throw;
  } catch (const Error& error) {
    return error;
  } catch (const std::filesystem::filesystem_error& error) {
    return {Failure::kIo, describe(error)};
  } catch (const std::system_error& error) {
    if (error.code() == std::errc::resource_unavailable_try_again) {
      return {Failure::kIo,
              "the system refused to start a thread; raise `ulimit -u` or `-v`, or the container's "
              "limit on processes"};
    }
    return {Failure::kIo, fmt::format("the system refused: {}", error.what())};
  } catch (const OutOfMemory& refused) {
    return {Failure::kBadConfig, fmt::format("the system refused {} of memory; {}",
                                             format_bytes(refused.bytes), kAdviceOnMemory)};
  } catch (const std::bad_alloc&) {
    return {Failure::kBadConfig,
            fmt::format("the system refused more memory; {}", kAdviceOnMemory)};
  } catch (const std::exception& error) {
    return {Failure::kInternal, fmt::format("internal error, please report it: {}", error.what())};
  } catch (...) {
    return {Failure::kInternal, "internal error, please report it: an unknown exception"};
  }
}

}  // namespace kognac::driver
