#include <fmt/core.h>

#include "encoding_run.hpp"
#include "storage/units.hpp"
#include "support/packing/packing.hpp"

namespace kognac::testing {
namespace {

std::string numbered_lines(std::size_t first, std::size_t count) {
  std::string text;
  for (std::size_t line = first; line < first + count; ++line) {
    text += fmt::format("<urn:s{}> <urn:p> \"{}\" .\n", line, line * line);
  }
  return text;
}

std::string as_rdfxml(std::size_t count) {
  std::string text = "<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'>\n";
  for (std::size_t node = 0; node < count; ++node) {
    text +=
        fmt::format("<rdf:Description rdf:about='urn:s{}' rdf:value='{}'/>\n", node, node * node);
  }
  return text + "</rdf:RDF>\n";
}

TEST(Damage, IsNeverARejectInAnySyntax) {
  const std::string lines = numbered_lines(0, 5000);
  for (const std::string& text : {lines, "@prefix : <urn:> .\n" + lines, as_rdfxml(3000)}) {
    for (const Packing& packing : all_packings()) {
      SCOPED_TRACE(packing.name + ": " + text.substr(0, 8));
      const std::string packed = packing.pack({text});
      const EncodingRun encoding;
      encoding.add_input("dump", packed.substr(0, packed.size() * 3 / 4));
      encoding.expect_refusal({"in/dump", "truncated"}, "parse: {max_rejects: 100%}\n");
    }
  }
}

TEST(Damage, IsNamedRatherThanTheTextThatItGarbles) {
  for (const std::string start : {"", "@prefix : <urn:> .\n"}) {
    std::string packed = gzip(start + numbered_lines(0, 100'000), 0);
    packed[packed.find("<urn:s70>")] = '\xFF';
    const EncodingRun encoding;
    encoding.add_input("dump.gz", packed);
    encoding.expect_refusal({"in/dump.gz: the file is damaged"});
  }
}

TEST(BombUnsanitized, StaysWithinTheBudget) {
  for (const Packing& packing : compressions()) {
    std::string gibibyte = packing.pack({std::string(4 * kMiB, 'a')});
    for (int doubling = 0; doubling < 8; ++doubling) gibibyte += gibibyte;
    for (const char* start : {"<urn:s> <urn:p> \"", "@prefix : <urn:> .\n:s :p '''"}) {
      const EncodingRun encoding;
      encoding.add_input("bomb", packing.pack({start}) + gibibyte);
      const Outcome outcome = encoding.run("memory: 64MiB\nthreads: 4\n", {.measure_memory = true});
      EXPECT_EQ(outcome.exit_code, 65) << outcome;
      EXPECT_THAT(outcome.err, ::testing::HasSubstr("raise memory"));
      EXPECT_LE(outcome.peak_memory, 64 * kMiB);
    }
  }
}

TEST(ManyFilesUnsanitized, NeedFewDescriptors) {
  constexpr std::size_t kFiles = 20'000;
  const EncodingRun many;
  for (std::size_t file = 0; file < kFiles; ++file) {
    const std::string text = numbered_lines(3 * file, 3);
    many.add_input(fmt::format("{}/{}.nt", file % 7, file), file % 10 == 0 ? gzip(text) : text);
  }
  const Outcome outcome =
      many.run("memory: 64MiB\nthreads: 4\n", {.max_open_files = 64, .measure_memory = true});
  ASSERT_EQ(outcome.exit_code, 0) << outcome;
  EXPECT_LE(outcome.peak_memory, 64 * kMiB);

  const EncodingRun one;
  one.add_input("all.nt", numbered_lines(0, 3 * kFiles));
  ASSERT_EQ(one.run().exit_code, 0);
  EXPECT_TRUE(many.graph() == one.graph());
}

}  // namespace
}  // namespace kognac::testing
