#include "input/splitting/file_head.hpp"

#include "input/compression/input_bytes.hpp"
#include "input/input_reader.hpp"
#include "input/rdfxml/xml_detection.hpp"
#include "input/source/detection.hpp"

namespace kognac {
namespace {

/// A file's prefixes have nearly always been declared by then.
constexpr std::uint64_t kStatementsInHead = 100;
constexpr std::uint64_t kLongestHead = 16 * kMiB;

FileHead examine_containers(const InputFile& input, const Budget& budget) {
  DecoderPool pool(budget);
  InputBytes bytes(input, pool);
  if (!bytes.open_unless_archive()) return {"it is an archive"};
  if (bytes.converted()) return {"it is not in UTF-8"};
  if (bytes.description().find(',') != std::string::npos) return {"it is compressed twice"};
  if (input.syntax == Syntax::kRdfXml || looks_like_xml(bytes.peek(kDetectionWindow))) {
    return {"it is RDF/XML"};
  }
  return {.compression = bytes.description()};
}

}  // namespace

FileHead examine_head(const InputFile& input, const ParseSettings& settings,
                      const Budget& budget) try {
  FileHead head = examine_containers(input, budget);
  if (!head.why_unsplittable.empty()) return head;

  ReadContext context(settings, budget);
  InputReader reader(input, context, {}, InputSplit());
  Batch batch;
  std::uint64_t statements = 0;
  while (statements < kStatementsInHead && batch.range.end < kLongestHead && reader.next(batch)) {
    statements += batch.statements.size();
  }
  batch.release();
  if (statements == 0) return {"it does not start with a statement"};
  head.state = reader.finish().split.value().after;
  if (head.state.mode == ReadMode::kEnded) head.state.mode = ReadMode::kLines;
  return head;
} catch (const Error& error) {
  if (error.failure() == Failure::kCancelled) throw;
  return {"its start cannot be read"};
}

}  // namespace kognac
