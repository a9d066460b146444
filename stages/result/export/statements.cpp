#include "result/export/statements.hpp"

#include <array>
#include <limits>

namespace kognac {

void put_statements(const Result::Files& files, const BatchPlan& plan,
                    std::span<const Triple> triples, OutputPiece& out,
                    std::string_view extra_term) {
  constexpr TermBatch::Slot kExtraSlot = std::numeric_limits<TermBatch::Slot>::max();
  const MappedArray<std::array<TermBatch::Slot, 3>> slots(triples.size());
  TermBatch batch(files, plan.ids, plan.text);
  const auto slot_of = [&](Id id) {
    return id == files.id_range.end ? kExtraSlot : batch.request(id);
  };
  const auto request = [&](std::size_t begin, std::size_t end) {
    for (std::size_t row = begin; row < end; ++row) {
      const auto& [subject, predicate, object] = triples[row];
      slots[row] = {slot_of(subject), slot_of(predicate), slot_of(object)};
    }
  };
  batch.process(triples.size(), request, [&](std::size_t begin, std::size_t end) {
    for (std::size_t row = begin; row < end; ++row) {
      for (const TermBatch::Slot slot : slots[row]) {
        out.put(slot == kExtraSlot ? extra_term : batch.term(slot));
        out.put(" ");
      }
      out.put(".\n");
    }
  });
}

}  // namespace kognac
