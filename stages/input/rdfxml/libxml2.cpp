#include "input/rdfxml/libxml2.hpp"

namespace kognac {

const Libxml2& Libxml2::get() {
  static const Libxml2 loaded;
  return loaded;
}

}  // namespace kognac
