#include "storage/spill/spill_file.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <bit>
#include <cstdlib>

#include "storage/files/commit.hpp"

namespace kognac {
namespace {

constexpr std::size_t kSpillPage = 4 * kKiB;

int open_unnamed(const fs::path& folder) {
  int descriptor = ::open(folder.c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, 0600);
  if (descriptor >= 0) return descriptor;
  std::string name = folder / ("spill-XXXXXX" + std::string(kTemporarySuffix));  // As on NFS.
  descriptor = ::mkostemps(name.data(), kTemporarySuffix.size(), O_CLOEXEC);
  if (descriptor >= 0) ::unlink(name.c_str());
  return descriptor;
}

}  // namespace

fs::path nearest_temporary_folder(const fs::path& folder) {
  std::error_code error;
  fs::path nearest = folder.empty() ? folder : fs::absolute(folder);
  while (nearest.has_relative_path() && !fs::exists(nearest, error)) {
    nearest = nearest.parent_path();
  }
  const bool writable = fs::is_directory(nearest, error) && ::access(nearest.c_str(), W_OK) == 0;
  return writable ? nearest : fs::temp_directory_path(error);
}

File create_unnamed_file(const fs::path& folder) {
  std::error_code error;
  const fs::path nearest = nearest_temporary_folder(folder);
  for (const fs::path& place : {nearest, fs::temp_directory_path(error)}) {
    const int descriptor = place.empty() ? -1 : open_unnamed(place);
    if (descriptor >= 0) return {descriptor, place / "(a temporary file)"};
  }
  // Reading a result must work where nothing can be written.
  const int descriptor = ::memfd_create("spill", MFD_CLOEXEC);
  if (descriptor < 0) throw_io_error("create a temporary file in", nearest);
  return {descriptor, "(a temporary file)"};
}

SpillFile::SpillFile(fs::path folder, std::size_t cache_bytes)
    : folder_(std::move(folder)), cache_(divide_up(cache_bytes, kSpillPage)) {}

SpillFile::Page& SpillFile::page_at(std::uint64_t offset) const {
  const std::uint64_t start = offset / kSpillPage * kSpillPage;
  Page& page = cache_[offset / kSpillPage % cache_.size()];
  if (page.start == start && !page.bytes.empty()) return page;
  if (page.dirty && file_.descriptor() < 0) file_ = create_unnamed_file(folder_);
  for (std::size_t done = 0; page.dirty; page.dirty = done < kSpillPage) {
    const ssize_t count = ::pwrite(file_.descriptor(), page.bytes.data() + done, kSpillPage - done,
                                   static_cast<off_t>(page.start + done));
    if (count < 0 && errno != EINTR) throw_io_error("write", file_.path());
    done += static_cast<std::size_t>(std::max<ssize_t>(count, 0));
  }
  std::vector<char> bytes = std::exchange(page.bytes, {});  // Empty, should the read fail.
  bytes.assign(kSpillPage, '\0');
  if (file_.descriptor() >= 0) file_.read_at(start, bytes);
  return page = {std::move(bytes), start};
}

void SpillFile::read(std::uint64_t offset, std::span<char> buffer) const {
  const std::lock_guard lock(mutex_);
  while (!buffer.empty()) {
    const std::string_view page(page_at(offset).bytes.data(), kSpillPage);
    const std::size_t count = page.copy(buffer.data(), buffer.size(), offset % kSpillPage);
    buffer = buffer.subspan(count);
    offset += count;
  }
}

void SpillFile::write(std::uint64_t offset, std::string_view bytes) {
  const std::lock_guard lock(mutex_);
  while (!bytes.empty()) {
    Page& page = page_at(offset);
    const std::size_t within = offset % kSpillPage;
    const std::size_t count = bytes.copy(page.bytes.data() + within, kSpillPage - within);
    page.dirty = true;
    bytes.remove_prefix(count);
    offset += count;
  }
}

SpillMap::SpillMap(fs::path folder, std::uint64_t expected)
    : folder_(std::move(folder)),
      slots_(std::bit_ceil(expected + expected / 2 + 64)),
      table_(std::make_unique<SpillFile>(folder_, 512 * kKiB)) {}

// Slots follow the hash's high bits, so that growing reads and writes them in order.
std::pair<std::uint64_t, SpillMap::Slot> SpillMap::find(std::uint64_t hash) const {
  const std::uint64_t key = std::max<std::uint64_t>(hash, 1);
  for (std::uint64_t index = key >> (64 - std::countr_zero(slots_));; ++index) {
    const Slot slot = table_->get<Slot>(index % slots_);
    if (slot.key == key || slot.key == 0) return {index % slots_, slot};
  }
}

std::uint64_t SpillMap::set(std::uint64_t hash, std::uint64_t value) {
  const auto [index, slot] = find(hash);
  table_->set(index, Slot{std::max<std::uint64_t>(hash, 1), value});
  if (slot.key == 0 && ++used_ > slots_ / 4 * 3) {
    SpillMap larger(folder_, used_);
    for (std::uint64_t old = 0; old < slots_; ++old) {
      if (const Slot kept = table_->get<Slot>(old); kept.key != 0) larger.set(kept.key, kept.value);
    }
    *this = std::move(larger);
  }
  return slot.value;
}

}  // namespace kognac
