#include "input/turtle/window.hpp"

#include <algorithm>
#include <cstring>
#include <utility>

namespace kognac {

IndexedTurtle::IndexedTurtle(std::span<char> bytes, std::span<std::uint64_t> index, bool ends_file,
                             bool is_transient)
    : end_(bytes.data() +
           (ends_file ? bytes.size() : whole_tokens({bytes.data(), bytes.size()}).size())),
      borrowed_(std::exchange(*end_, '\n')),
      index_({bytes.data(), end_}, index),
      text_{{bytes.data(), end_}, index_, ends_file, is_transient} {}

std::size_t TurtleWindow::largest() const {
  return LongLineMemory::kTermsPerLine * shared_.budget.longest_term;
}

IndexedTurtle TurtleWindow::show(std::size_t size, Batch& batch) {
  const Workspace& usual = batch.storage().usual;
  if (!long_guard_ && size > usual.text().size()) {
    long_guard_ = shared_.long_lines.reading.enter(text_.account());
    long_text_ = Workspace(largest(), 0);
  }
  const Workspace& room = long_guard_ ? long_text_ : usual;
  if (held_.size() < size) {
    char* const start = room.text().data();
    if (!held_.empty() && held_.data() != start) std::memmove(start, held_.data(), held_.size());
    held_ = {start, held_.size() + text_.read({start + held_.size(), start + size})};
  }
  return {held_.first(std::min(size, held_.size())), room.index(), held_.size() < size,
          long_guard_ != nullptr};
}

void TurtleWindow::advance(std::uint64_t count, std::string_view token) {
  if (count > held_.size()) text_.seek(text_.offset() + (count - held_.size()), token);
  held_ = held_.subspan(std::min<std::uint64_t>(count, held_.size()));
  if (long_guard_ && held_.size() > shared_.budget.batch_text) return;
  text_.unread({held_.data(), held_.size()});
  held_ = {};
  long_text_ = Workspace();
  long_guard_.reset();
}

}  // namespace kognac
