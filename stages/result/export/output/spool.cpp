#include "result/export/output/spool.hpp"

#include <algorithm>

namespace kognac {

void Spool::spill(std::string_view more) {
  if (size() + more.size() == spilled_) return;
  ScratchFile& file = file_ ? *file_ : file_.emplace(folder_);
  file.append(buffer_.view());
  file.append(more);
  spilled_ += buffer_.size() + more.size();
  buffer_.clear();
}

void Spool::release_memory() {
  spill({});
  buffer_ = ByteBuffer();
}

void Spool::read(std::uint64_t begin, std::uint64_t end,
                 const std::function<void(std::string_view)>& take) const {
  ByteBuffer piece;
  for (; begin < end; begin += piece.size()) {
    const std::size_t size = std::min<std::uint64_t>(end - begin, kMemory);
    piece.resize(std::min<std::uint64_t>(size, spilled_ - std::min(spilled_, begin)));
    if (file_ && !piece.empty()) file_->read_at(begin, {piece.data(), piece.size()});
    if (piece.size() < size) {
      piece.put_bytes(buffer_.view().substr(begin + piece.size() - spilled_, size - piece.size()));
    }
    take(piece.view());
  }
}

}  // namespace kognac
