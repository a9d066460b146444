#include "storage/formats/digest.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <atomic>
#include <new>

#include "storage/files/file.hpp"
#include "storage/mapped_array.hpp"
#include "storage/parallel.hpp"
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

namespace {

constexpr std::size_t kDigestBlock = kMiB;
constexpr std::size_t kBlocksPerPiece = 16;

FileDigest digest_whole(const fs::path& path) {
  File file = File::open(path);
  const MappedArray<char> buffer(256 * kKiB);
  Digester digester;
  while (const std::size_t count = file.read(buffer.first(buffer.size())))
    digester.add({buffer.data(), count});
  return digester.digest();
}

}  // namespace

BlockHashes hash_blocks(const fs::path& path, Share share, unsigned threads) {
  const File file = File::open(path);
  const std::uint64_t bytes = file.size();
  const std::uint64_t blocks = divide_up(bytes, kDigestBlock);
  std::atomic<std::uint64_t> high = 0;
  std::atomic<std::uint64_t> low = 0;
  parallel_for(divide_up(share.size(blocks), kBlocksPerPiece), threads, [&](std::size_t piece) {
    const MappedArray<char> buffer(std::min(bytes, kDigestBlock));
    const std::uint64_t first = share.first(blocks) + piece * kBlocksPerPiece;
    for (auto block = first; block < std::min(first + kBlocksPerPiece, share.end(blocks));
         ++block) {
      const std::size_t count = file.read_at(block * kDigestBlock, buffer.first(buffer.size()));
      const XXH128_hash_t hash = XXH3_128bits_withSeed(buffer.data(), count, block);
      high += hash.high64;
      low += hash.low64;
    }
  });
  return {high, low};
}

FileDigest digest_of(std::uint64_t bytes, const std::vector<BlockHashes>& shares) {
  BlockHashes sum{};
  for (const auto& [high, low] : shares) sum = {sum[0] + high, sum[1] + low};
  return {bytes, fmt::format("{:016x}{:016x}", sum[0], sum[1]), kDigestBlock};
}

FileDigest digest_file(const fs::path& path, unsigned threads) {
  return digest_of(File::open(path).size(), {hash_blocks(path, {}, threads)});
}

bool has_digest(const fs::path& path, const FileDigest& digest, unsigned threads) {
  return (digest.block_bytes == 0 ? digest_whole(path) : digest_file(path, threads)) == digest;
}

}  // namespace kognac
