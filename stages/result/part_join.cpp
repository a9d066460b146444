#include "result/part_join.hpp"

#include <algorithm>
#include <utility>

namespace kognac {
namespace {

std::size_t usual_slice_bytes(const Budget& budget) {
  return std::max(budget.read_ahead, 256 * kKiB);
}

std::vector<PageFile> open_parts(const PartJoin::Source& source) {
  std::vector<PageFile> parts;
  parts.reserve(source.parts.size());
  for (const fs::path& path : source.parts) parts.emplace_back(path, source.kind);
  return parts;
}

/// Even a part without pages has a slice.
std::vector<std::size_t> number_slices(const std::vector<PageFile>& parts, unsigned section,
                                       std::size_t slice_pages) {
  std::vector<std::size_t> first{0};
  for (const PageFile& part : parts) {
    first.push_back(first.back() +
                    std::max<std::size_t>(divide_up(part.pages(section), slice_pages), 1));
  }
  return first;
}

}  // namespace

std::size_t PartJoin::memory(const Budget& budget) {
  return 16 * usual_slice_bytes(budget) + PageCursor::memory(budget.read_ahead) +
         JoinedFile::kLongestWrite;
}

PartJoin::PartJoin(const Budget& budget, const Source& source, const fs::path& folder,
                   const ResultFile& result, std::string metadata)
    : read_ahead_(budget.read_ahead),
      section_(source.section),
      slice_pages_(usual_slice_bytes(budget) / source.usual_page_bytes),
      parts_(open_parts(source)),
      first_steps_(number_slices(parts_, section_, slice_pages_)),
      file_(folder / result.name, result.kind, steps(), std::move(metadata)),
      lay_out_([this](const Slice* slice) { copy(slice); }) {}

void PartJoin::do_step(std::size_t step) {
  if (step + 1 == steps()) return file_.take_turn(step, [this] { lay_out_(nullptr); });

  const std::size_t part = std::ranges::upper_bound(first_steps_, step) - first_steps_.begin() - 1;
  Slice slice{part, parts_[part], step + 1 == first_steps_[part + 1]};
  const std::uint64_t first = (step - first_steps_[part]) * slice_pages_;
  const std::uint64_t end = std::min(first + slice_pages_, slice.file.pages(section_));

  PageCursor cursor(slice.file, section_, {read_ahead_, end});
  std::size_t size = 0;
  for (std::uint64_t page = first; page < end; ++page) size += cursor.locate(page).stored_bytes;
  ByteBuffer bytes;
  char* out = bytes.room_for(size);
  for (std::uint64_t page = first; page < end; ++page) {
    const auto [place, stored] = cursor.read_stored(page);
    slice.pages.push_back({place, {out, stored.copy(out, stored.size())}});
    out += stored.size();
  }
  file_.take_turn(step, [&] { lay_out_(&slice); });
}

void PartJoin::copy(const Slice* slice) {
  if (slice == nullptr) return;
  for (const auto& page : slice->pages) pages().add_stored(0, slice->file.codec(section_), page);
}

}  // namespace kognac
