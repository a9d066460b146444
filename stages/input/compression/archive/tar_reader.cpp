#include "input/compression/archive/tar_reader.hpp"

#include <exception>

#include "input/compression/archive/libarchive.hpp"

namespace kognac {
namespace {

constexpr std::size_t kTarMemory = 320 * kKiB;
constexpr std::size_t kTarBlock = 512;

class TarReader final : public EntryReader {
 public:
  TarReader(PackedBytes packed, std::function<void(std::uint64_t)> seek)
      : packed_(std::move(packed)), seek_(std::move(seek)), lease_(packed_.borrow(kTarMemory)) {
    library_.read_support_format_tar(archive_.get());
    library_.read_set_options(archive_.get(), "read_concatenated_archives,!mac-ext");
    const auto on_read = [](archive*, void* self, const void** data) -> la_ssize_t {
      auto& reader = *static_cast<TarReader*>(self);
      try {
        const std::string_view bytes = reader.supply();
        *data = bytes.data();
        return static_cast<la_ssize_t>(bytes.size());
      } catch (...) {
        reader.source_error_ = std::current_exception();
        return ARCHIVE_FATAL;
      }
    };
    const auto on_skip = [](archive*, void* self, la_int64_t count) -> la_int64_t {
      auto& reader = *static_cast<TarReader*>(self);
      if (!reader.seek_ || count < static_cast<la_int64_t>(Lookahead::kCapacity)) return 0;
      reader.seek_(reader.packed_.bytes.position() + count);
      reader.final_zeros_ = 0;
      return count;
    };
    if (library_.read_open2(archive_.get(), this, nullptr, on_read, on_skip, nullptr) !=
        ARCHIVE_OK) {
      fail_as_reported();
    }
  }

  std::optional<ArchiveEntry> next() override {
    while (true) {
      archive_entry* header = nullptr;
      const int status = library_.next_header(archive_.get(), header);
      if (status == ARCHIVE_EOF) break;
      if (status != ARCHIVE_OK) fail_as_reported();
      ++entries_;
      const auto type = library_.entry_filetype(header);
      if (type == AE_IFDIR) continue;

      ArchiveEntry entry{type == AE_IFREG ? ArchiveEntry::kFile : ArchiveEntry::kOther,
                         library_.path_of(header, entries_)};
      if (const char* hard = library_.entry_hardlink(header)) {
        entry = {ArchiveEntry::kHardLink, entry.path, hard};
      } else if (const char* soft = library_.entry_symlink(header)) {
        entry = {ArchiveEntry::kSymbolicLink, entry.path, soft};
      }
      member_ended_ = false;
      return entry;
    }
    // libarchive takes a tar that breaks off between members for a whole one.
    if (source_error_) std::rethrow_exception(source_error_);
    while (!source_ended_) supply();
    if (final_zeros_ < kTarBlock) packed_.fail_truncated();
    return std::nullopt;
  }

  std::size_t read_some(std::span<char> buffer) override {
    if (member_ended_) return 0;
    const la_ssize_t count = library_.read_data(archive_.get(), buffer.data(), buffer.size());
    if (count < 0) fail_as_reported();
    member_ended_ = count == 0;
    return static_cast<std::size_t>(count);
  }

 private:
  std::string_view supply() {
    const std::string_view bytes = packed_.bytes.peek();
    packed_.bytes.consume(bytes.size());
    source_ended_ = bytes.empty();
    const std::size_t last = bytes.find_last_not_of('\0');
    final_zeros_ = (last == std::string_view::npos ? final_zeros_ : 0) + bytes.size() - (last + 1);
    return bytes;
  }

  [[noreturn]] void fail_as_reported() {
    if (source_error_) std::rethrow_exception(source_error_);
    if (source_ended_) packed_.fail_truncated();
    const char* reported = library_.error_string(archive_.get());
    const std::string_view cause = reported != nullptr ? reported : "bad header";
    packed_.fail_corrupt(cause.substr(0, cause.find('\n')));
  }

  const PackedBytes packed_;
  const std::function<void(std::uint64_t)> seek_;
  const Libarchive& library_ = Libarchive::get();
  DecoderPool::Lease lease_;
  Libarchive::Handle archive_ = library_.make_reader();
  std::exception_ptr source_error_;  ///< It must not pass through the library's C frames.
  std::uint64_t final_zeros_ = 0;
  std::uint64_t entries_ = 0;
  bool source_ended_ = false;
  bool member_ended_ = true;
};

}  // namespace

std::unique_ptr<EntryReader> open_tar(const PackedBytes& packed,
                                      std::function<void(std::uint64_t)> seek) {
  return std::make_unique<TarReader>(packed, std::move(seek));
}

}  // namespace kognac
