#include "storage/formats/triple_pages.hpp"

#include <algorithm>
#include <array>

#include "storage/pages/wide_varint.hpp"

namespace kognac {
namespace {

// A triple's first number is 3 × its predicate's slot + one of these.
enum SubjectStep : std::uint64_t { kSameSubject, kNextSubject, kOtherSubject, kSubjectSteps };

struct PredicateSlot {
  Id predicate;
  Id last_object;
};

// Slot 0 announces a predicate that is new to the page.
using PredicateSlots = std::array<PredicateSlot, kPageTriples + 1>;

}  // namespace

void encode_triples(std::span<const Triple> triples, ByteBuffer& page) {
  PredicateSlots slots;
  std::uint16_t slot_count = 0;
  // A collision only costs a second slot for the same predicate.
  constexpr unsigned kHashBits = 12;
  std::array<std::uint16_t, 1U << kHashBits> slot_by_hash{};

  page.clear();
  char* out =
      write_varint(page.room_for((4 * triples.size() + 1) * kLongestVarint), triples.size());
  Triple last;
  for (const Triple& triple : triples) {
    std::uint16_t& slot = slot_by_hash[triple.predicate * 0x9E3779B97F4A7C15U >> (64 - kHashBits)];
    const bool known = slot != 0 && slots[slot].predicate == triple.predicate;
    const Id gap = triple.subject - last.subject;
    const Id step = std::min<Id>(gap, kOtherSubject);
    out = write_varint(out, (known ? slot * kSubjectSteps : 0) + step);
    if (step == kOtherSubject) out = write_varint(out, zigzag(gap));
    if (!known) {
      out = write_varint(out, zigzag(triple.predicate - last.predicate));
      slot = ++slot_count;
      slots[slot] = {triple.predicate, last.object};
    }
    out = write_wide_varint(out, zigzag(triple.object - slots[slot].last_object));
    slots[slot].last_object = triple.object;
    last = triple;
  }
  page.end_at(out);
}

void decode_triples(PageBytes page, std::vector<Triple>& triples) {
  PredicateSlots slots;
  std::uint64_t slot_count = 0;
  ByteReader reader(page);
  const std::uint64_t count = reader.varint();
  if (count == 0 || count > kPageTriples) throw_malformed_page(page.file);
  triples.resize(count);

  Triple last;
  for (Triple& triple : triples) {
    const std::uint64_t code = reader.varint();
    std::uint64_t slot = code / kSubjectSteps;
    const std::uint64_t step = code % kSubjectSteps;
    last.subject += step == kOtherSubject ? unzigzag(reader.varint()) : step;
    if (slot > slot_count) throw_malformed_page(page.file);
    if (slot == 0) {
      slot = ++slot_count;
      slots[slot] = {last.predicate + unzigzag(reader.varint()), last.object};
    }
    last.predicate = slots[slot].predicate;
    last.object = slots[slot].last_object += unzigzag(read_wide_varint(reader));
    triple = last;
  }
  if (!reader.at_end()) throw_malformed_page(page.file);
}

void TripleWriter::finish() {
  if (size_ == 0) return;
  encode_triples({triples_.data(), size_}, page_);
  file_.add(section_, codec_, page_.view());
  size_ = 0;
}

std::span<const Triple> TripleReader::next_page() {
  if (next_page_ >= cursor_.pages()) return {};
  decode_triples(cursor_.read(next_page_++), triples_);
  return triples_;
}

}  // namespace kognac
