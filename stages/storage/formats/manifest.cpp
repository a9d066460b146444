#include "storage/formats/manifest.hpp"

#include <xxhash.h>

#include <algorithm>
#include <memory>
#include <new>
#include <nlohmann/json.hpp>

#include "storage/fail.hpp"
#include "storage/files/commit.hpp"
#include "storage/hash.hpp"
#include "storage/mapped_array.hpp"
#include "storage/units.hpp"

namespace kognac {

// Absent keys keep their defaults, so a key can be added without a new format version.
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(InputSummary, name, format, content_hash, bytes,
                                                statements, rejected)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(StageCost, stage, seconds, peak_memory, disk,
                                                reused)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(FrequencyBin, frequency, terms)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(FrequentTerm, id, frequency)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Drift, original_terms, appended, retired)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(FileDigest, bytes, checksum)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(Manifest, format_version, terms, triples,
                                                statements, rejected, classes, frequent_terms,
                                                terms_with_class, longest_term, graphs_merged,
                                                inputs, rejects_by_reason, frequencies,
                                                most_frequent, generation, replaces, numbered_in,
                                                created, program_version, made_from, layout, ids,
                                                top_k, memory, skipped, stages, files)

namespace {

using nlohmann::json;

// The file opens with the fingerprint of everything after its second line.
std::string manifest_head(std::string_view body) {
  return fmt::format("{{\n  \"checksum\": \"{}\",\n", fingerprint_of(body));
}

bool manifest_is_intact(std::string_view text) {
  const std::size_t head_size = manifest_head("").size();
  return text.size() > head_size && text.starts_with(manifest_head(text.substr(head_size)));
}

// File names need not be UTF-8, but JSON must be.
std::string one_line(const json& value) {
  return value.dump(-1, ' ', false, json::error_handler_t::replace);
}

std::string line_per_element(const json& value) {
  if (!value.is_array() || value.empty()) return one_line(value);
  std::string text = "[";
  for (const json& element : value) text += "\n    " + one_line(element) + ",";
  text.pop_back();
  return text + "\n  ]";
}

// The headline figures come first, where `head` shows them.
std::string manifest_body(const json& root) {
  std::string text;
  for (const bool structured : {false, true}) {
    for (const auto& member : root.items()) {
      if (member.value().is_structured() != structured) continue;
      text += fmt::format("  \"{}\": {},\n", member.key(), line_per_element(member.value()));
    }
  }
  text.resize(text.size() - 2);
  return text + "\n}\n";
}

void refuse_newer_format(const fs::path& path, const json& root, bool intact) {
  const auto version = root.find("format_version");
  if (version == root.end() || !version->is_number_unsigned()) return;
  if (version->get<std::uint64_t>() <= kFormatVersion) return;
  fail(Failure::kBadData,
       "{} has format version {}, newer than this program's {}{}; upgrade kognac-stage, or encode "
       "the graph again into a new folder",
       path.native(), version->get<std::uint64_t>(), kFormatVersion,
       intact ? "" : " (or it is damaged)");
}

}  // namespace

void write_manifest(const fs::path& generation, const Manifest& manifest) {
  json root = manifest;
  if (const auto& drift = manifest.drift) {
    const auto terms = static_cast<double>(std::max<std::uint64_t>(manifest.terms, 1));
    root["drift"] = *drift;
    root["drift"]["appended_share"] = static_cast<double>(drift->appended) / terms;
    root["drift"]["retired_share"] = static_cast<double>(drift->retired) / terms;
  }
  const std::string body = manifest_body(root);
  AtomicFile file(generation / kManifestFile);
  file.write(manifest_head(body));
  file.write(body);
  file.commit();
}

Manifest read_manifest(const fs::path& generation) {
  const fs::path path = generation / kManifestFile;
  std::error_code error;
  if (!fs::exists(path, error) && !error) throw DamagedFile(path, "it is missing");

  const std::string text = read_file(path);
  const bool intact = manifest_is_intact(text);
  const json root = json::parse(text, nullptr, /*allow_exceptions=*/false);
  refuse_newer_format(path, root, intact);
  if (!intact) throw DamagedFile(path, "its checksum does not match");
  try {
    auto manifest = root.get<Manifest>();
    if (root.contains("drift")) manifest.drift = root.at("drift").get<Drift>();
    return manifest;
  } catch (const json::exception& problem) {
    throw DamagedFile(path, problem.what());
  }
}

FileDigest digest_file(const fs::path& path) {
  const std::unique_ptr<XXH3_state_t, decltype(&XXH3_freeState)> state(XXH3_createState(),
                                                                       &XXH3_freeState);
  if (!state) throw std::bad_alloc();
  XXH3_128bits_reset(state.get());

  File file = File::open(path);
  const MappedArray<char> buffer(256 * kKiB);
  std::uint64_t bytes = 0;
  while (const std::size_t count = file.read(buffer.first(buffer.size()))) {
    XXH3_128bits_update(state.get(), buffer.data(), count);
    bytes += count;
  }
  const XXH128_hash_t hash = XXH3_128bits_digest(state.get());
  return {bytes, fmt::format("{:016x}{:016x}", hash.high64, hash.low64)};
}

}  // namespace kognac
