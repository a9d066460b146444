#pragma once

#include <dlfcn.h>

#include <initializer_list>
#include <string_view>

#include "storage/fail.hpp"

namespace kognac {

/// A library that is loaded on first use, so that only the runs that need it pay for it in memory
/// and start-up time. It stays loaded.
class SharedLibrary {
 public:
  /// Loads the first of `names` that is installed. `advice` is a literal that ends each error.
  /// Both functions throw `Failure::kBadConfig`.
  SharedLibrary(std::initializer_list<const char*> names, std::string_view advice)
      : advice_(advice) {
    for (const char* name : names) {
      handle_ = ::dlopen(name, RTLD_LAZY | RTLD_LOCAL);
      if (handle_ != nullptr) return;
    }
    refuse();
  }

  template <class Function>
  Function* find(const char* symbol) const {
    void* const function = ::dlsym(handle_, symbol);
    if (function == nullptr) refuse();
    return reinterpret_cast<Function*>(function);
  }

 private:
  [[noreturn]] void refuse() const { fail(Failure::kBadConfig, "{}; {}", ::dlerror(), advice_); }

  void* handle_ = nullptr;
  std::string_view advice_;
};

}  // namespace kognac
