#include "result/export/hdt/hdt_file.hpp"

#ifdef KOGNAC_HAVE_ISAL
#include <isa-l/crc.h>
#endif

#include <algorithm>
#include <bit>
#include <boost/crc.hpp>

namespace kognac::hdt {
namespace {

constexpr char kLogSequence = 1;
constexpr char kPlainBitmap = 1;

#ifdef KOGNAC_HAVE_ISAL
class Crc32c {
 public:
  void process_bytes(const char* bytes, std::size_t size) {
    state_ = crc32_iscsi(reinterpret_cast<unsigned char*>(const_cast<char*>(bytes)),
                         static_cast<int>(size), state_);
  }
  std::uint32_t checksum() const { return ~state_; }

 private:
  std::uint32_t state_ = UINT32_MAX;
};
#else
using Crc32c = boost::crc_optimal<32, 0x1EDC6F41, UINT32_MAX, UINT32_MAX, true, true>;
#endif

template <class Number>
std::string little_endian(Number number) {
  return {reinterpret_cast<const char*>(&number), sizeof number};
}

std::uint64_t total_size(std::span<const PackedPart> parts) {
  std::uint64_t size = 0;
  for (const PackedPart& part : parts) size += part.size();
  return size;
}

}  // namespace

std::string vbyte(std::uint64_t value) {
  std::string bytes;
  for (; value >= 0x80; value >>= 7U) bytes += static_cast<char>(value & 0x7FU);
  bytes += static_cast<char>(value | 0x80U);
  return bytes;
}

PackedPart::PackedPart(const fs::path& scratch, std::uint64_t greatest)
    : width_(static_cast<unsigned>(std::bit_width(greatest | 1U))), bytes_(scratch) {}

void PackedPart::finish() {
  packer_.finish(bytes_);
  bytes_.release_memory();
}

PackedParts make_parts(std::size_t count, const ScratchFolders& scratch, std::uint64_t greatest) {
  PackedParts parts;
  parts.reserve(count);
  while (parts.size() < count) parts.emplace_back(scratch[parts.size() % scratch.size()], greatest);
  return parts;
}

void HdtFile::control(Block block, std::string_view format, std::string_view properties) {
  std::string bytes = "$HDT";
  bytes.append(1, static_cast<char>(block)).append(format).append(1, '\0');
  bytes.append(properties).append(1, '\0');
  boost::crc_16_type crc;
  crc.process_bytes(bytes.data(), bytes.size());
  file_.write(bytes + little_endian(static_cast<std::uint16_t>(crc.checksum())));
}

void HdtFile::preamble(std::string fields) {
  boost::crc_optimal<8, 0x07> crc;
  crc.process_bytes(fields.data(), fields.size());
  fields += static_cast<char>(crc.checksum());
  file_.write(fields);
}

void HdtFile::data(const std::function<void(const Sink&)>& write) {
  Crc32c crc;
  write([&](std::string_view bytes) {
    if (bytes.empty()) return;
    crc.process_bytes(bytes.data(), bytes.size());
    file_.write(bytes);
  });
  file_.write(little_endian(static_cast<std::uint32_t>(crc.checksum())));
}

void HdtFile::sequence(std::span<const PackedPart> parts) {
  preamble(std::string{kLogSequence, static_cast<char>(parts[0].width_)} +
           vbyte(total_size(parts)));
  joined_bits(parts);
}

void HdtFile::bitmap(std::span<const PackedPart> parts) {
  const std::uint64_t bits = total_size(parts);
  // The readers disagree on how many bytes no bits take, so an empty graph gets one bit.
  preamble(kPlainBitmap + vbyte(std::max<std::uint64_t>(bits, 1)));
  if (bits > 0) return joined_bits(parts);
  data([](const Sink& sink) { sink("\1"); });
}

void HdtFile::joined_bits(std::span<const PackedPart> parts) {
  data([&](const Sink& sink) {
    BitPacker packer;
    ByteBuffer joined;
    for (const PackedPart& part : parts) {
      std::uint64_t bits_left = part.size_ * part.width_;
      part.bytes_.read(0, part.bytes_.size(), [&](std::string_view bytes) {
        for (std::size_t at = 0; at < bytes.size(); at += sizeof(std::uint64_t)) {
          std::uint64_t word = 0;
          bytes.copy(reinterpret_cast<char*>(&word), sizeof word, at);
          const auto bits = static_cast<unsigned>(std::min<std::uint64_t>(bits_left, 64));
          packer.put(word, bits, joined);
          bits_left -= bits;
        }
        sink(joined.view());
        joined.clear();
      });
    }
    packer.finish(joined);
    sink(joined.view());
  });
}

}  // namespace kognac::hdt
