#include "input/compression/libarchive.hpp"

#include <dlfcn.h>

#include "storage/fail.hpp"

namespace kognac {

const Libarchive& Libarchive::get() {
  static const Libarchive loaded;
  return loaded;
}

Libarchive::Libarchive() : library_(::dlopen("libarchive.so.13", RTLD_LAZY | RTLD_LOCAL)) {}

void* Libarchive::find(const char* symbol) const {
  void* function = library_ == nullptr ? nullptr : ::dlsym(library_, symbol);
  if (function == nullptr) {
    fail(Failure::kBadConfig,
         "zip and tar need libarchive ({}); install libarchive13, or unpack the input",
         ::dlerror());
  }
  return function;
}

}  // namespace kognac
