#include "scan/reject_pages.hpp"

namespace kognac::scan {

void write_reject_page(PageWriter& segment, InputVersion input, const Batch& batch) {
  if (batch.rejects.empty()) return;
  ByteBuffer page = encode_varints({input, batch.range.begin});
  for (const Reject& reject : batch.rejects) {
    page.put_varints({reject.line, reject.column});
    page.put_string(reject.member);
    page.put_string(reject.reason);
    page.put_string(reject.text);
  }
  segment.add(kSegmentRejects, Codec::kLz4, page.view());
}

RejectPage RejectPage::decode(PageBytes page) {
  ByteReader reader(page);
  RejectPage decoded;
  reader.varints(decoded.input, decoded.position);
  while (!reader.at_end()) {
    Reject& reject = decoded.rejects.emplace_back();
    reader.varints(reject.line, reject.column);
    reject.member = reader.string();
    reject.reason = reader.string();
    reject.text = reader.string();
  }
  return decoded;
}

}  // namespace kognac::scan
