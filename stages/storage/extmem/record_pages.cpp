#include "storage/extmem/record_pages.hpp"

#include <bit>
#include <cstring>
#include <utility>

namespace kognac {
namespace {

// A page is the count of its records, a byte of lengths for each, their differences, and padding
// that lets each difference be loaded as a whole word.
using RecordCount = std::uint16_t;
constexpr std::size_t kPagePadding = sizeof(Record);

/// The lengths that a code can stand for: two bits for the first word, and three for each other.
constexpr std::array<std::uint8_t, 4> kFirstLengths{0, 1, 3, 8};
constexpr std::array<std::uint8_t, 8> kOtherLengths{0, 1, 2, 3, 4, 5, 6, 8};

/// By the number of bytes that a difference needs, the shortest code that has them.
constexpr std::array<std::uint8_t, 9> kFirstCodes{0, 1, 2, 2, 3, 3, 3, 3, 3};
constexpr std::array<std::uint8_t, 9> kOtherCodes{0, 1, 2, 3, 4, 5, 6, 7, 7};

constexpr std::array<std::uint64_t, 9> kMaskOfLength = [] {
  std::array<std::uint64_t, 9> masks{};
  for (std::size_t bytes = 1; bytes < masks.size(); ++bytes) {
    masks[bytes] = masks[bytes - 1] << 8U | 0xFFU;
  }
  return masks;
}();

/// The last third word for each second word. A collision only costs bytes.
class LastThirdWords {
 public:
  std::uint64_t& operator[](std::uint64_t second) {
    return words_[second * 0x9E3779B97F4A7C15U >> 56U];
  }

 private:
  std::array<std::uint64_t, 256> words_{};
};

template <class Codes, class Lengths>
unsigned put_difference(char*& out, std::uint64_t difference, const Codes& codes,
                        const Lengths& lengths) {
  const std::uint64_t value = zigzag(difference);
  const unsigned highest_bit = 63 - static_cast<unsigned>(std::countl_zero(value | 1U));
  const unsigned code = codes[highest_bit / 8 + (value != 0 ? 1 : 0)];
  std::memcpy(out, &value, sizeof value);
  out += lengths[code];
  return code;
}

std::uint64_t take_difference(const char*& in, std::size_t length) {
  std::uint64_t value = 0;
  std::memcpy(&value, in, sizeof value);
  in += length;
  return unzigzag(value & kMaskOfLength[length]);
}

}  // namespace

void encode_records(std::span<const Record> records, ByteBuffer& page) {
  page.clear();
  page.put_fixed(static_cast<RecordCount>(records.size()));
  char* codes = page.room_for(records.size() * (1 + sizeof(Record)) + kPagePadding);
  char* out = codes + records.size();
  std::uint64_t last_first = 0;
  std::uint64_t last_second = 0;
  LastThirdWords last_thirds;
  for (const auto [first, second, third] : records) {
    unsigned code =
        put_difference(out, first - std::exchange(last_first, first), kFirstCodes, kFirstLengths);
    code |=
        put_difference(out, second - std::exchange(last_second, second), kOtherCodes, kOtherLengths)
        << 2U;
    code |= put_difference(out, third - std::exchange(last_thirds[second], third), kOtherCodes,
                           kOtherLengths)
            << 5U;
    *codes++ = static_cast<char>(code);
  }
  std::memset(out, 0, kPagePadding);
  page.end_at(out + kPagePadding);
}

void decode_records(PageBytes page, std::vector<Record>& records) {
  ByteReader reader(page);
  const auto count = reader.fixed<RecordCount>();
  const char* codes = reader.bytes(count).data();
  if (count == 0 || count > kPageRecords || reader.rest().size() < kPagePadding) {
    throw_malformed_page(page.file);
  }
  const char* in = reader.rest().data();
  const char* const end = page.data() + page.size() - kPagePadding;
  records.resize(count);

  std::uint64_t first = 0;
  std::uint64_t second = 0;
  LastThirdWords last_thirds;
  for (Record& record : records) {
    const unsigned code = static_cast<unsigned char>(*codes++);
    first += take_difference(in, kFirstLengths[code & 3U]);
    second += take_difference(in, kOtherLengths[code >> 2U & 7U]);
    record = {first, second, last_thirds[second] += take_difference(in, kOtherLengths[code >> 5U])};
    if (in > end) throw_malformed_page(page.file);
  }
}

RecordPageWriter::RecordPageWriter(PageWriter& file, unsigned section, std::size_t page_records,
                                   std::function<void(const Record&)> on_page)
    : file_(file),
      section_(section),
      page_records_(page_records),
      on_page_(std::move(on_page)),
      records_(page_records) {}

void RecordPageWriter::finish() {
  if (size_ == 0) return;
  encode_records({records_.data(), std::exchange(size_, 0)}, page_);
  file_.add(section_, Codec::kLz4, page_.view());
  if (on_page_) on_page_(records_.front());
}

}  // namespace kognac
