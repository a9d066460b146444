#include "driver/pipeline/errors.hpp"

#include <fmt/core.h>

#include <filesystem>
#include <new>
#include <system_error>

namespace kognac::driver {

Error current_error() {
  try {
    throw;
  } catch (const Error& error) {
    return error;
  } catch (const std::filesystem::filesystem_error& error) {
    return {Failure::kIo,
            fmt::format("cannot use {}: {}", error.path1().native(), error.code().message())};
  } catch (const std::system_error& error) {
    return {Failure::kIo, fmt::format("the system refused: {}", error.what())};
  } catch (const std::bad_alloc&) {
    return {Failure::kBadConfig, "the system has less memory than `memory` says; set it lower"};
  } catch (const std::exception& error) {
    return {Failure::kInternal, fmt::format("internal error, please report it: {}", error.what())};
  } catch (...) {
    return {Failure::kInternal, "internal error, please report it: an unknown exception"};
  }
}

}  // namespace kognac::driver
