#include "result/joined_file.hpp"

#include <chrono>
#include <utility>

#include "storage/parallel.hpp"

namespace kognac {

JoinedFile::JoinedFile(const fs::path& path, FileKind kind, std::size_t turns, std::string metadata)
    : file_(path),
      turns_(turns),
      metadata_(std::move(metadata)),
      pages_([this](std::string_view bytes) { add(bytes); }, kind, kAsAdded) {}

void JoinedFile::add(std::string_view bytes) {
  if (laid_out_.size() + bytes.size() <= kLongestWrite) return laid_out_.put_bytes(bytes);
  for (const std::string_view piece : {laid_out_.view(), bytes}) {
    digester_.add(piece);
    file_.write_at(std::exchange(offset_, offset_ + piece.size()), piece);
  }
  laid_out_.clear();
}

void JoinedFile::take_turn(std::size_t turn, const std::function<void()>& lay_out) {
  using namespace std::chrono_literals;
  std::unique_lock lock(mutex_);
  // An earlier turn may have failed, which cancels this one.
  while (!turn_ended_.wait_for(lock, 20ms, [&] { return next_turn_ == turn; })) {
    throw_if_cancelled();
  }
  lock.unlock();

  lay_out();
  if (turn + 1 == turns_) pages_.finish(metadata_);
  const ByteBuffer bytes = std::exchange(laid_out_, {});
  const std::uint64_t offset = std::exchange(offset_, offset_ + bytes.size());
  digester_.add(bytes.view());

  lock.lock();
  ++next_turn_;
  lock.unlock();
  turn_ended_.notify_all();

  file_.write_at(offset, bytes.view());
  lock.lock();
  if (++turns_written_ == turns_) file_.commit();
}

}  // namespace kognac
