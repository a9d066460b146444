#include "input/rdfxml/pending_statements.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cstdlib>
#include <cstring>

#include "storage/files/commit.hpp"

namespace kognac {
namespace {

constexpr std::size_t kPendingBuffer = 128 * kKiB;

File create_nameless_file(const fs::path& folder) {
  std::string path = (folder / "statements-XXXXXX").string().append(kTemporarySuffix);
  const int descriptor =
      ::mkostemps(path.data(), static_cast<int>(kTemporarySuffix.size()), O_CLOEXEC);
  if (descriptor < 0) throw_io_error("create", path);
  ::unlink(path.c_str());
  return {descriptor, path};
}

}  // namespace

void PendingStatements::add(const Terms& terms, ParseError error, TextPosition at) {
  const auto size_of = [&](std::size_t place) {
    return static_cast<std::uint32_t>(terms[place].size());
  };
  const Header header{at, {size_of(0), size_of(1), size_of(2)}, static_cast<std::uint32_t>(error)};
  const std::string_view header_bytes(reinterpret_cast<const char*>(&header), sizeof header);
  for (const std::string_view bytes : {header_bytes, terms[0], terms[1], terms[2]}) {
    if (buffer_.size() + bytes.size() <= kPendingBuffer) {
      buffer_ += bytes;
    } else {
      spill(bytes);
    }
  }
}

void PendingStatements::spill(std::string_view bytes) {
  if (!file_) file_ = create_nameless_file(scratch_);
  file_->write(buffer_);
  file_->write(bytes);
  buffer_.clear();
}

void PendingStatements::commit() {
  if (!file_) {
    commit_records(buffer_);
    return buffer_.clear();
  }
  spill({});
  const std::uint64_t size = file_->size();
  for (std::uint64_t offset = 0; offset < size;) {
    Header first;
    file_->read_at(offset, {reinterpret_cast<char*>(&first), sizeof first});
    const std::size_t record = sizeof first + first.sizes[0] + first.sizes[1] + first.sizes[2];
    std::string records(std::max(record, kPendingBuffer), '\0');
    records.resize(file_->read_at(offset, records));
    if (records.size() < record) throw_io_error("read", file_->path(), EIO);
    offset += commit_records(records);
  }
  file_.reset();
}

std::size_t PendingStatements::commit_records(std::string_view records) {
  std::size_t done = 0;
  for (Header header; records.size() - done >= sizeof header;) {
    std::memcpy(&header, records.data() + done, sizeof header);
    const auto [subject, predicate, object] = header.sizes;
    const std::size_t next = done + sizeof header + subject + predicate + object;
    if (next > records.size()) break;
    const char* terms = records.data() + done + sizeof header;
    const Statement statement{
        {terms, subject}, {terms + subject, predicate}, {terms + subject + predicate, object}};
    const auto error = static_cast<ParseError>(header.error);
    if (error == ParseError::kNone) {
      sink_.add(statement, header.at);
    } else {
      sink_.reject(error, header.at, shown_statement(statement));
    }
    done = next;
  }
  return done;
}

void PendingStatements::discard() {
  buffer_.clear();
  file_.reset();
}

}  // namespace kognac
