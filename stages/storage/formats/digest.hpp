#pragma once

#include <memory>
#include <string_view>

#include "storage/formats/manifest.hpp"

struct XXH3_state_s;

namespace kognac {

/// Makes a file's `FileDigest` from its bytes, in order.
class Digester {
 public:
  Digester();

  void add(std::string_view bytes);
  FileDigest digest() const;

 private:
  std::unique_ptr<XXH3_state_s, void (*)(XXH3_state_s*)> state_;
  std::uint64_t bytes_ = 0;
};

}  // namespace kognac
