// describe INPUT OUTPUT TERM: encodes a graph, if it is not encoded yet, and prints what it says
// about a term.

#include <iostream>
#include <kognac/pipeline.hpp>
#include <kognac/result.hpp>

namespace {

void encode(const std::string& input, const std::string& output) {
  kognac::RunCallbacks callbacks;
  callbacks.stage_finished = [](const kognac::StageReport& report) {
    std::cerr << kognac::name_of(report.stage) << ": " << report.seconds << " s\n";
  };
  kognac::Pipeline::from_inputs({input}, output, {"memory=256MiB"}).run({}, callbacks);
}

void describe(const kognac::Result& result, kognac::Id subject) {
  kognac::TripleStream triples = result.triples();
  while (const auto triple = triples.next()) {
    if (triple->subject > subject) break;
    if (triple->subject < subject) continue;
    std::cout << result.term(triple->predicate) << ' ' << result.term(triple->object) << '\n';
  }
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 4) {
    std::cerr << "usage: describe INPUT OUTPUT TERM\n";
    return 64;
  }
  try {
    encode(argv[1], argv[2]);
    const kognac::Result result = kognac::Result::open(argv[2]);
    const std::optional<kognac::Id> subject = result.id(argv[3]);
    if (subject) describe(result, *subject);
    return subject ? 0 : 1;
  } catch (const kognac::Error& error) {
    std::cerr << error.what() << '\n';
    return static_cast<int>(error.failure());
  }
}
