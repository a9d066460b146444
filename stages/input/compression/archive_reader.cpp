#include "input/compression/archive_reader.hpp"

#include <clocale>
#include <new>

#include "input/compression/archive_end.hpp"
#include "input/compression/bzip2/library_block.hpp"
#include "input/compression/libarchive.hpp"
#include "input/discovery/not_data.hpp"
#include "storage/fail.hpp"

namespace kognac {
namespace {

constexpr std::size_t kTarMemory = 320 * kKiB;
constexpr std::size_t kZipMemory = 640 * kKiB;

// libarchive converts names to the thread's locale. They scope blank nodes, so must not vary.
class Utf8LocaleScope {
 public:
  Utf8LocaleScope() {
    static const locale_t utf8 = ::newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    previous_ = ::uselocale(utf8);
  }
  ~Utf8LocaleScope() { ::uselocale(previous_); }
  Utf8LocaleScope(const Utf8LocaleScope&) = delete;
  Utf8LocaleScope& operator=(const Utf8LocaleScope&) = delete;

 private:
  locale_t previous_;
};

bool mentions(const char* text, std::string_view word) {
  return text != nullptr && std::string_view(text).find(word) != std::string_view::npos;
}

}  // namespace

ArchiveReader::ArchiveReader(PackedBytes packed)
    : packed_(std::move(packed)),
      is_zip_(packed_.format == "zip"),
      library_(Libarchive::get()),
      lease_(packed_.borrow(is_zip_ ? kZipMemory : kTarMemory)),
      archive_(library_.read_new(), library_.read_free) {
  if (!archive_) throw std::bad_alloc();
  if (is_zip_) {
    library_.read_support_format_zip_streamable(archive_.get());
  } else {
    library_.read_support_format_tar(archive_.get());
    library_.read_set_options(archive_.get(), "read_concatenated_archives,!mac-ext");
  }
  const auto on_read = [](archive*, void* self, const void** data) -> la_ssize_t {
    auto& reader = *static_cast<ArchiveReader*>(self);
    try {
      const std::string_view bytes = reader.supply();
      *data = bytes.data();
      return static_cast<la_ssize_t>(bytes.size());
    } catch (...) {
      reader.source_error_ = std::current_exception();
      return ARCHIVE_FATAL;
    }
  };
  if (library_.read_open(archive_.get(), this, nullptr, on_read, nullptr) != ARCHIVE_OK) {
    fail_as_reported();
  }
}

std::string_view ArchiveReader::supply() {
  const std::string_view bytes = packed_.bytes.peek();
  packed_.bytes.consume(bytes.size());
  source_ended_ = bytes.empty();
  if (tail_.size() + bytes.size() > 2 * kArchiveTail) tail_.erase(0, tail_.size() - kArchiveTail);
  tail_ += bytes;
  return bytes;
}

std::optional<ArchiveReader::Member> ArchiveReader::next() {
  const Utf8LocaleScope locale;
  while (true) {
    archive_entry* entry = nullptr;
    const int status = library_.read_next_header(archive_.get(), &entry);
    if (status == ARCHIVE_EOF) break;
    const bool has_odd_name =
        status == ARCHIVE_WARN && mentions(library_.error_string(archive_.get()), "convert");
    if (status != ARCHIVE_OK && !has_odd_name) fail_as_reported();
    ++entries_;
    const auto type = library_.entry_filetype(entry);
    if (type == AE_IFDIR) continue;

    const char* path = library_.entry_pathname(entry);
    Member member{path != nullptr && *path != '\0' ? path : fmt::format("member {}", entries_)};
    member.why_skipped = why_member_is_not_data(member.path);
    if (type == AE_IFLNK || library_.entry_hardlink(entry) != nullptr) {
      member.why_skipped = "link";
    } else if (type != AE_IFREG) {
      member.why_skipped = "not a regular file";
    }
    if (is_zip_ && !member.why_skipped) {
      prepare_zip_method(member.path, library_.entry_is_encrypted(entry) != 0);
    }
    member_ended_ = false;
    return member;
  }
  check_end();
  return std::nullopt;
}

// For the other methods, libarchive allocates whatever the data asks for.
void ArchiveReader::prepare_zip_method(const std::string& path, bool encrypted) {
  const char* method = library_.format_name(archive_.get());
  if (!encrypted && (mentions(method, "(deflation)") || mentions(method, "(uncompressed)"))) return;
  if (encrypted || !mentions(method, "(bzip)")) {
    fail(Failure::kBadData, "{}: its member {} is {}; unpack the archive with `7z x` first",
         packed_.name, path,
         encrypted ? "encrypted" : fmt::format("packed as {}, which is not read here", method));
  }
  if (bzip2_lease_.bytes() == 0) bzip2_lease_ = packed_.borrow(Bzip2LibraryBlock::kMemory);
}

std::size_t ArchiveReader::read_some(std::span<char> buffer) {
  if (member_ended_) return 0;
  const la_ssize_t count = library_.read_data(archive_.get(), buffer.data(), buffer.size());
  if (count < 0) fail_as_reported();
  member_ended_ = count == 0;
  return static_cast<std::size_t>(count);
}

void ArchiveReader::check_end() {
  if (source_error_) std::rethrow_exception(source_error_);
  while (!source_ended_) supply();
  if (!is_zip_) {
    if (!has_tar_end(tail_)) packed_.fail_truncated();
    return;
  }
  const auto end = read_zip_end(tail_);
  if (!end) packed_.fail_truncated();
  if (end->entries != entries_ && end->entries != static_cast<std::uint16_t>(entries_)) {
    packed_.fail_corrupt(fmt::format("it lists {} entries but holds {}", end->entries, entries_));
  }
  if (static_cast<std::uint32_t>(end->archive_size - packed_.bytes.position()) != 0) {
    packed_.fail_corrupt("its size is not as stated, as when archives are joined");
  }
}

void ArchiveReader::fail_as_reported() {
  if (source_error_) std::rethrow_exception(source_error_);
  if (source_ended_ && !(is_zip_ && read_zip_end(tail_))) packed_.fail_truncated();
  const char* reported = library_.error_string(archive_.get());
  const std::string_view cause = reported != nullptr ? reported : "bad header";
  packed_.fail_corrupt(cause.substr(0, cause.find('\n')));
}

}  // namespace kognac
