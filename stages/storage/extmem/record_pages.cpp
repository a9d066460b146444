#include "storage/extmem/record_pages.hpp"

#include <algorithm>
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

struct Coding {
  std::uint8_t length;
  std::uint8_t code;  ///< At its place in the record's byte.
};

/// The shortest coding of a difference, by the trailing zeros of its bytes in reverse order.
using Codings = std::array<Coding, 65>;

constexpr Codings codings_of(std::span<const std::uint8_t> lengths, unsigned shift) {
  Codings codings{};
  for (std::size_t zeros = 0; zeros < codings.size(); ++zeros) {
    const auto length = std::ranges::lower_bound(lengths, 8 - zeros / 8);
    codings[zeros] = {*length, static_cast<std::uint8_t>((length - lengths.begin()) << shift)};
  }
  return codings;
}

constexpr std::array kCodings{codings_of(kFirstLengths, 0), codings_of(kOtherLengths, 2),
                              codings_of(kOtherLengths, 5)};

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

unsigned put_difference(char*& out, std::uint64_t difference, const Codings& codings) {
  const std::uint64_t value = zigzag(difference);
  const Coding coding = codings[std::countr_zero(__builtin_bswap64(value))];
  std::memcpy(out, &value, sizeof value);
  out += coding.length;
  return coding.code;
}

std::uint64_t take_difference(const char*& in, std::size_t length) {
  std::uint64_t value = 0;
  std::memcpy(&value, in, sizeof value);
  in += length;
  return unzigzag(value & kMaskOfLength[length]);
}

struct RecordPage {
  std::size_t count;
  const char* codes;
  const char* differences;
  const char* end;  ///< Where the padding starts.
};

RecordPage open_record_page(PageBytes page) {
  ByteReader reader(page);
  const auto count = reader.fixed<RecordCount>();
  const char* codes = reader.bytes(count).data();
  if (count == 0 || count > kPageRecords || reader.rest().size() < kPagePadding) {
    throw_malformed_page(page.file);
  }
  return {count, codes, reader.rest().data(), page.data() + page.size() - kPagePadding};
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
  for (const Record& record : records) {
    const std::uint64_t first = record[0] - std::exchange(last_first, record[0]);
    const std::uint64_t second = record[1] - std::exchange(last_second, record[1]);
    const std::uint64_t third = record[2] - std::exchange(last_thirds[record[1]], record[2]);
    unsigned code = put_difference(out, first, kCodings[0]);
    code |= put_difference(out, second, kCodings[1]);
    code |= put_difference(out, third, kCodings[2]);
    *codes++ = static_cast<char>(code);
  }
  std::memset(out, 0, kPagePadding);
  page.end_at(out + kPagePadding);
}

void decode_first_words(PageBytes page, std::vector<std::uint64_t>& words) {
  auto [count, codes, in, end] = open_record_page(page);
  words.resize(count);
  std::uint64_t first = 0;
  for (std::uint64_t& word : words) {
    const unsigned code = static_cast<unsigned char>(*codes++);
    word = first += take_difference(in, kFirstLengths[code & 3U]);
    in += kOtherLengths[code >> 2U & 7U] + kOtherLengths[code >> 5U];
    if (in > end) throw_malformed_page(page.file);
  }
}

void decode_records(PageBytes page, std::vector<Record>& records) {
  auto [count, codes, in, end] = open_record_page(page);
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
