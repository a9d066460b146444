#include "storage/io/write_behind.hpp"

#include <utility>

namespace kognac {

WriteBehind::WriteBehind(ByteSink sink, unsigned disk)
    : sink_(std::move(sink)),
      requests_(AsyncFile::Direction::kWrite, disk,
                [this](std::span<char> block, std::uint64_t /*offset*/) {
                  sink_({block.data(), block.size()});
                }) {}

void WriteBehind::write(std::string_view bytes) {
  while (!bytes.empty()) {
    const std::span<char> block = filling_.make_room(kBlockBytes);
    const std::size_t taken = bytes.copy(block.data() + filled_, kBlockBytes - filled_);
    bytes.remove_prefix(taken);
    filled_ += taken;
    if (filled_ < kBlockBytes) return;
    requests_.start(block, blocks_++ * kBlockBytes);
    std::swap(filling_, leaving_);
    filled_ = 0;
  }
}

void WriteBehind::flush() {
  requests_.wait();
  if (filled_ > 0) sink_({filling_.data(), std::exchange(filled_, 0)});
}

}  // namespace kognac
