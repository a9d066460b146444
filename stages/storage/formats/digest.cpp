#include "storage/formats/digest.hpp"

#include <fmt/core.h>

#include <new>

#include "storage/files/file.hpp"
#include "storage/mapped_array.hpp"
#include "storage/units.hpp"
#include "storage/xxh3.hpp"

namespace kognac {

Digester::Digester()
    : state_(XXH3_createState(), [](XXH3_state_t* state) { XXH3_freeState(state); }) {
  if (!state_) throw std::bad_alloc();
  XXH3_128bits_reset(state_.get());
}

void Digester::add(std::string_view bytes) {
  XXH3_128bits_update(state_.get(), bytes.data(), bytes.size());
  bytes_ += bytes.size();
}

FileDigest Digester::digest() const {
  const XXH128_hash_t hash = XXH3_128bits_digest(state_.get());
  return {bytes_, fmt::format("{:016x}{:016x}", hash.high64, hash.low64)};
}

FileDigest digest_file(const fs::path& path) {
  File file = File::open(path);
  const MappedArray<char> buffer(256 * kKiB);
  Digester digester;
  while (const std::size_t count = file.read(buffer.first(buffer.size()))) {
    digester.add({buffer.data(), count});
  }
  return digester.digest();
}

}  // namespace kognac
