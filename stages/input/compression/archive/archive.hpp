#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "input/compression/archive/member_index.hpp"
#include "input/streams/file_slice.hpp"
#include "storage/settings.hpp"

namespace kognac {

/// The members of a zip or tar that would be read if it were unpacked into a folder.
/// `read_some` gives the bytes of the current one.
///
/// Where that is cheap, the archive is listed before it is read. A compressed tar is read at once,
/// on the guess that no member is replaced; where one is, `next` throws `ReadAgain`. Files that are
/// reached by links come last, in a pass of their own.
class Archive final : public ByteStream {
 public:
  enum class Access { kOnce, kCostlyPasses, kCheapPasses };
  /// Begins a pass. One that skims reads few of the members, or only their first bytes.
  using Opener = std::function<std::unique_ptr<EntryReader>(bool skims)>;

  struct Member {
    std::string path;
    std::optional<std::string_view> why_skipped;
  };

  /// `name` is for messages.
  Archive(const InputFile& input, std::string name, Access access, Opener open);

  std::optional<Member> next();

  /// While this holds, the members whose names do not claim RDF are shown ahead of their turn, so
  /// that strays among them can be refused before any long work.
  bool is_previewing() const { return pass_ == Pass::kPreview; }

  std::size_t read_some(std::span<char> buffer) override {
    return copy_ ? copy_->read_some(buffer) : entries_->read_some(buffer);
  }

 private:
  enum class Pass { kNone, kPreview, kFiles, kLinks, kDone };

  void begin_next_pass();
  void list();
  std::optional<Member> consider(const ArchiveEntry& entry, std::size_t number);
  void follow_links();
  Member next_link();
  std::optional<std::string_view> why_skipped(const std::string& path) const;

  const InputFile& input_;
  const std::string name_;
  const Access access_;
  const Opener open_;
  const fs::path scratch_;
  MemberIndex index_;
  std::unique_ptr<EntryReader> entries_;
  Pass pass_ = Pass::kNone;
  std::size_t entries_passed_ = 0;
  bool is_listed_ = false;
  bool has_doubtful_names_ = false;

  RecordList links_;  ///< Each an entry's number and a path, in order.
  std::size_t next_link_ = 0;
  File copied_;  ///< The entry that the latest link led to.
  std::optional<FileSlice> copy_;
};

/// Copies the rest of `bytes` to a file with no name.
File copy_to_unnamed_file(ByteStream& bytes, const fs::path& folder);

}  // namespace kognac
