#include "storage/formats/assignment.hpp"

namespace kognac {

ByteBuffer AssignSummary::encode() const {
  ByteBuffer bytes = encode_varints(
      {parts, slices, terms, terms_with_class, longest_term, classes_together ? 1U : 0U});
  if (drift) bytes.put_varints({drift->original_terms, drift->appended, drift->retired});
  return bytes;
}

AssignSummary AssignSummary::read(const Job& job) {
  const PageFile file = open(job);
  ByteReader reader = file.metadata();
  AssignSummary summary;
  reader.varints(summary.parts, summary.slices, summary.terms, summary.terms_with_class,
                 summary.longest_term, summary.classes_together);
  if (!reader.at_end()) summary.drift = {reader.varint(), reader.varint(), reader.varint()};
  return summary;
}

}  // namespace kognac
