#include "result/export/hdt/roles.hpp"

#include "result/export/output/sorted_records.hpp"
#include "storage/parallel.hpp"

namespace kognac::hdt {

std::uint64_t Roles::find(unsigned workers) {
  for (std::uint8_t& byte : bytes_) byte &= kLeftOut << 4U | kLeftOut;
  std::atomic<std::uint64_t> triples = 0;
  parallel_for(workers, workers, [&](std::size_t slice) {
    visit_slice_of_triples(files_, slice, workers, [&](std::span<const Triple> page) {
      std::uint64_t kept = 0;
      for (const auto& [subject, predicate, object] : page) {
        if (((of(subject) | of(predicate) | of(object)) & kLeftOut) != 0) continue;
        add(subject, kSubject);
        add(predicate, kPredicate);
        add(object, kObject);
        ++kept;
      }
      triples += kept;
    });
  });
  return triples;
}

std::uint64_t Roles::count(Role role) const {
  std::uint64_t terms = 0;
  for (const unsigned byte : bytes_) {
    terms += ((byte & role) != 0 ? 1 : 0) + ((byte >> 4U & role) != 0 ? 1 : 0);
  }
  return terms;
}

}  // namespace kognac::hdt
