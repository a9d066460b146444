#include <algorithm>
#include <utility>

#include "storage/pages/page_file.hpp"

namespace kognac {
namespace {

/// Reading so much of other sections costs less than another call.
constexpr std::uint64_t kWidestGap = 16 * kKiB;

/// Bounds the list of an extent's pages to a sixteenth of its bytes.
constexpr std::size_t kBytesPerListedPage = 16 * sizeof(PageRef);

}  // namespace

struct PageCursor::Prefetch {
  Prefetch(const PageFile& file, const std::shared_ptr<const File>& kept)
      : request(AsyncFile::Direction::kRead, file.disk(),
                [this, file, kept](std::span<char> block, std::uint64_t offset) {
                  file.read_unchecked(kept.get(), offset, block.first(extent.bytes));
                }) {}

  Extent extent;
  AsyncFile request;  ///< Last, so that it stops before the extent goes.
};

PageCursor::PageCursor(PageFile file, unsigned section, ReadAhead read_ahead)
    : file_(std::move(file)),
      section_(section),
      pages_(file_.pages(section)),
      read_ahead_{read_ahead.bytes, std::min(read_ahead.end_page, pages_)} {}

PageCursor::PageCursor(PageCursor&&) noexcept = default;
PageCursor& PageCursor::operator=(PageCursor&&) noexcept = default;
PageCursor::~PageCursor() = default;

const File* PageCursor::kept_file() {
  if (!kept_) kept_ = file_.keep_open();
  return kept_.get();
}

PageRef PageCursor::locate(std::uint64_t number) {
  std::size_t depth = 0;
  return file_.descend(section_, number, 0, [&](const PageRef& place) {
    if (depth == tables_.size()) tables_.emplace_back();
    Table& table = tables_[depth++];
    if (table.place.offset != place.offset || table.place.checksum != place.checksum) {
      table.place = {};
      file_.read_stored(kept_file(), place, table.bytes);
      table.place = place;
    }
    return table.bytes.view();
  });
}

PageBytes PageCursor::read(std::uint64_t number) {
  if (!extent_.holds(number)) load(number);
  const PageRef& page = extent_.pages[number - extent_.first_page];
  if (page.raw_bytes == page.stored_bytes) return file_.as_page(read_stored(number).bytes);
  if (extent_.bytes == 0) {
    file_.read(page, file_.codec(section_), page_);
  } else {
    file_.unpack(page, file_.codec(section_), read_stored(number).bytes, page_);
  }
  return file_.as_page(page_.view());
}

PageCursor::StoredPage PageCursor::read_stored(std::uint64_t number) {
  if (!extent_.holds(number)) load(number);
  const PageRef& page = extent_.pages[number - extent_.first_page];
  if (extent_.bytes == 0) {
    file_.read_stored(kept_file(), page, page_);
    return {page, page_.view()};
  }
  const std::string_view bytes(extent_.buffer.data() + (page.offset - extent_.offset),
                               page.stored_bytes);
  file_.check(page, bytes);
  return {page, bytes};
}

/// Takes page `number`, and as many of those up to `end_page` as are worth reading with it.
void PageCursor::plan(Extent& extent, std::uint64_t number, std::uint64_t end_page) {
  const std::size_t most_bytes = read_ahead_.bytes != 0 ? read_ahead_.bytes : kShortRead;
  const std::size_t most_pages = std::max(most_bytes / kBytesPerListedPage, kTableRefs);
  const PageRef first = locate(number);
  extent.first_page = number;
  extent.pages.assign(1, first);
  extent.offset = first.offset;
  extent.bytes = first.stored_bytes <= most_bytes ? first.stored_bytes : 0;
  while (extent.bytes != 0 && ++number < end_page && extent.pages.size() < most_pages) {
    const PageRef next = locate(number);
    const std::uint64_t gap = next.offset - (extent.offset + extent.bytes);
    if (gap > kWidestGap || extent.bytes + gap + next.stored_bytes > most_bytes) break;
    extent.bytes += gap + next.stored_bytes;
    extent.pages.push_back(next);
  }
  file_.check_within(extent.offset, extent.bytes);
}

void PageCursor::load(std::uint64_t number) try {
  if (prefetch_) prefetch_->request.wait();
  if (prefetch_ && prefetch_->extent.holds(number)) {
    std::swap(extent_, prefetch_->extent);
  } else {
    std::uint64_t end_page = read_ahead_.end_page;
    if (read_ahead_.bytes == 0) {
      const bool in_order = number == extent_.end_page();
      end_page = in_order ? std::min(round_up(number + 1, kTableRefs), pages_) : 0;
    }
    plan(extent_, number, end_page);
    file_.read_unchecked(kept_file(), extent_.offset, extent_.buffer.make_room(extent_.bytes));
  }
  if (prefetch_) prefetch_->extent.pages.clear();
  if (read_ahead_.bytes != 0 && extent_.end_page() < read_ahead_.end_page && kept_) prefetch();
} catch (...) {
  // No later call may take half-read pages for good ones.
  extent_.pages.clear();
  prefetch_.reset();
  throw;
}

void PageCursor::prefetch() {
  if (!prefetch_) prefetch_ = std::make_unique<Prefetch>(file_, kept_);
  Extent& next = prefetch_->extent;
  plan(next, extent_.end_page(), read_ahead_.end_page);
  if (next.bytes == 0) return;
  const std::size_t before = next.offset % kBlockAlignment;
  next.offset -= before;
  next.bytes += before;
  prefetch_->request.start(next.buffer.make_room(round_up(next.bytes, kBlockAlignment)),
                           next.offset);
}

}  // namespace kognac
