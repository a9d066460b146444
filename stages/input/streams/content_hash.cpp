#include "input/streams/content_hash.hpp"

#include <fmt/core.h>

#include <memory>

#include "storage/files/file.hpp"
#include "storage/xxh3.hpp"

namespace kognac {

void ContentHash::add(std::uint64_t offset, std::string_view bytes) {
  for (std::size_t start = 0; start < bytes.size(); start += kBlock) {
    const std::string_view block = bytes.substr(start, kBlock);
    const XXH128_hash_t hash =
        XXH3_128bits_withSeed(block.data(), block.size(), (offset + start) / kBlock);
    low_ += hash.low64;
    high_ += hash.high64;
  }
  bytes_ += bytes.size();
}

void ContentHash::add_digest(std::string_view digest) {
  constexpr int kHalf = 16;
  high_ += std::stoull(std::string(digest.substr(0, kHalf)), nullptr, 16);
  low_ += std::stoull(std::string(digest.substr(kHalf)), nullptr, 16);
}

std::string ContentHash::digest() const {
  return fmt::format("{:016x}{:016x}", high_.load(), low_.load());
}

std::string hash_file_content(const std::filesystem::path& path) {
  File file = File::open(path);
  const auto buffer = std::make_unique_for_overwrite<char[]>(ContentHash::kBlock);
  ContentHash hash;
  std::size_t count = ContentHash::kBlock;
  while (count == ContentHash::kBlock) {
    count = file.read({buffer.get(), ContentHash::kBlock});
    hash.add(hash.bytes_added(), {buffer.get(), count});
  }
  return hash.digest();
}

}  // namespace kognac
