#include "input/compression/libarchive.hpp"

namespace kognac {

const Libarchive& Libarchive::get() {
  static const Libarchive loaded;
  return loaded;
}

}  // namespace kognac
