// The config and the manifest. The first byte picks one: a config, a manifest as it is, or the
// body of a manifest, which is given its checksum.

#include "driver/config/config.hpp"
#include "fuzz/targets/targets.hpp"
#include "storage/files/file.hpp"
#include "storage/formats/manifest.hpp"
#include "storage/hash.hpp"

namespace kognac::fuzz {
namespace {

constexpr std::string_view kSeedConfig = R"(inputs:
  - ${UNSET_FOLDER:-data}/a.owl
  - {path: "dump/*.bz2", syntax: ntriples, base: "http://a/", charset: latin1}
output: out
work: &place scratch
memory: 1.5GiB
threads: 8
parse: {strict: false, max_rejects: 0.1%, blank_nodes: shared}
encoding:
  top_k: 50
  layout: paper
  ids: stable
  type: [http://www.w3.org/1999/02/22-rdf-syntax-ns#type, <urn:is>]
keep: 3
max_shrink: 50%
exports: [tsv]
)";

std::string with_checksum(std::string_view body) {
  return "{\n  \"checksum\": \"" + fingerprint_of(body) + "\",\n" + std::string(body);
}

bool run_settings(std::string_view input) {
  if (input.empty()) return false;
  const std::string_view text = input.substr(1);
  const int choice = static_cast<unsigned char>(input[0]) % 3;
  if (choice == 0) return accepts([&] { driver::load_config(scratch_file("run.yaml", text), {}); });
  const fs::path path = scratch_file(kManifestFile, choice == 1 ? text : with_checksum(text));
  return accepts([&] { read_manifest(path.parent_path()); });
}

std::vector<std::string> settings_seeds() {
  const fs::path path = scratch_path(kManifestFile);
  write_manifest(path.parent_path(), {.inputs = {{"a.nt", "N-Triples"}},
                                      .frequencies = {{3, 1}},
                                      .drift = Drift{},
                                      .stages = {{"scan", 0.5}},
                                      .files = {{"triples.kog", {}}}});
  const std::string manifest = read_file(path);
  return {'0' + std::string(kSeedConfig), '1' + manifest,
          '2' + manifest.substr(with_checksum("").size())};
}

}  // namespace

Target settings_target() { return {"settings", run_settings, settings_seeds}; }

}  // namespace kognac::fuzz
