#include "input/compression/archive/zip_reader.hpp"

#include "input/compression/archive/zip_directory.hpp"
#include "input/compression/decompressor.hpp"
#include "input/compression/inflater.hpp"
#include "input/rdf/printable.hpp"
#include "storage/fail.hpp"

namespace kognac {
namespace {

enum ZipMethod : unsigned { kStored = 0, kDeflate = 8, kBzip2 = 12, kZstd = 93, kXz = 95 };

constexpr std::size_t kZipMemory = 384 * kKiB;
constexpr std::size_t kLongestLink = 4 * kKiB;

/// The bytes of one entry, checked.
class ZipMember final : public ByteStream {
 public:
  ZipMember(const File& file, const PackedBytes& zip, const ZipEntry& entry)
      : entry_(entry),
        slice_(file, entry.data_offset, entry.packed_size),
        packed_{bytes_, zip.account, zip.name + '/' + printable(entry.path), "zip"} {
    if (entry.is_encrypted) refuse(zip, "encrypted");
    switch (entry.method) {
      case kStored:
        break;
      case kDeflate:
        if (entry.packed_size > 0) decoder_ = open_deflate(packed_);
        break;
      case kBzip2:
        decoder_ = open_bzip2(packed_, {});
        break;
      case kZstd:
        decoder_ = open_zstd(packed_, {});
        break;
      case kXz:
        decoder_ = open_xz(packed_, {});
        break;
      default:
        refuse(zip, fmt::format("packed by method {}, which is not read here", entry.method));
    }
  }

  std::size_t read_some(std::span<char> buffer) override {
    const std::size_t count = decoder_ ? decoder_->read_some(buffer) : bytes_.read_some(buffer);
    checksum_ = update_crc32(checksum_, {buffer.data(), count});
    size_ += count;
    if (count == 0 && (checksum_ != entry_.checksum || (size_ - entry_.size) << 32U != 0)) {
      packed_.fail_corrupt("wrong checksum");
    }
    return count;
  }

  std::uint64_t position() const { return entry_.data_offset + bytes_.position(); }

 private:
  [[noreturn]] void refuse(const PackedBytes& zip, std::string_view what) const {
    fail(Failure::kBadData, "{}: its member {} is {}; unpack the archive with `7z x` first",
         zip.name, printable(entry_.path), what);
  }

  const ZipEntry& entry_;
  FileSlice slice_;
  Lookahead bytes_{slice_};
  const PackedBytes packed_;
  std::unique_ptr<Decompressor> decoder_;
  std::uint32_t checksum_ = 0;
  std::uint64_t size_ = 0;
};

class ZipReader final : public EntryReader {
 public:
  ZipReader(const File& file, PackedBytes packed, std::function<void(std::uint64_t)> reached)
      : file_(file),
        packed_(std::move(packed)),
        reached_(std::move(reached)),
        lease_(packed_.borrow(kZipMemory)),
        directory_(file, packed_) {}

  std::optional<ArchiveEntry> next() override {
    member_.reset();
    do {
      entry_ = directory_.next();
    } while (entry_ && entry_->path.ends_with('/'));
    if (!entry_) {
      reached_(file_.size());
      return std::nullopt;
    }
    if (entry_->is_link && entry_->size < kLongestLink && !entry_->is_encrypted) {
      std::string target(kLongestLink, '\0');
      target.resize(read(target));
      member_.reset();
      // No checksum guards the bit that marks a link.
      if (target.find('\n') == std::string::npos) {
        return ArchiveEntry{ArchiveEntry::kSymbolicLink, entry_->path, target};
      }
    }
    return ArchiveEntry{ArchiveEntry::kFile, entry_->path};
  }

  std::size_t read_some(std::span<char> buffer) override {
    if (!member_) member_ = std::make_unique<ZipMember>(file_, packed_, entry_.value());
    const std::size_t count = member_->read_some(buffer);
    reached_(member_->position());
    return count;
  }

 private:
  const File& file_;
  const PackedBytes packed_;
  const std::function<void(std::uint64_t)> reached_;
  DecoderPool::Lease lease_;
  ZipDirectory directory_;
  std::optional<ZipEntry> entry_;
  std::unique_ptr<ZipMember> member_;
};

}  // namespace

std::unique_ptr<EntryReader> open_zip(const File& file, const PackedBytes& packed,
                                      std::function<void(std::uint64_t)> reached) {
  return std::make_unique<ZipReader>(file, packed, std::move(reached));
}

}  // namespace kognac
