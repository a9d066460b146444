#include "storage/formats/manifest.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <nlohmann/json.hpp>

#include "storage/fail.hpp"
#include "storage/files/commit.hpp"
#include "storage/formats/digest.hpp"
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
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(FileDigest, bytes, checksum, block_bytes)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(Manifest, format_version, terms, triples,
                                                statements, rejected, classes, frequent_terms,
                                                terms_with_class, longest_term, graphs_merged,
                                                rejects_by_reason, frequencies, most_frequent,
                                                generation, replaces, numbered_in, created,
                                                program_version, made_from, layout, ids, top_k,
                                                memory, stages, files, warnings, required_features)

namespace {

using nlohmann::json;

using TextSink = std::function<void(std::string_view)>;

// The file opens with the fingerprint of everything after its second line.
std::string manifest_head(const Digester& body) {
  return fmt::format("{{\n  \"checksum\": \"{}\",\n", body.digest().checksum);
}

// File names need not be UTF-8, but JSON must be.
std::string one_line(const json& value) {
  return value.dump(-1, ' ', false, json::error_handler_t::replace);
}

void write_elements(std::size_t count, const std::function<std::string(std::size_t)>& element,
                    const TextSink& write) {
  write("[");
  for (std::size_t index = 0; index < count; ++index) {
    write((index == 0 ? "\n    " : ",\n    ") + element(index));
  }
  write(count == 0 ? "]" : "\n  ]");
}

// The headline figures come first, where `head` shows them. An array has a line for each element.
void write_body(const json& root, const Manifest& manifest, const TextSink& write) {
  std::string_view separator;
  for (const bool structured : {false, true}) {
    for (const auto& member : root.items()) {
      const json& value = member.value();
      if (value.is_structured() != structured) continue;
      write(fmt::format("{}  \"{}\": ", std::exchange(separator, ",\n"), member.key()));
      const auto input = [&](std::size_t index) { return manifest.inputs.record(index); };
      const auto skipped = [&](std::size_t index) { return one_line(manifest.skipped[index]); };
      if (member.key() == "inputs") {
        write_elements(manifest.inputs.size(), input, write);
      } else if (member.key() == "skipped") {
        write_elements(manifest.skipped.size(), skipped, write);
      } else if (value.is_array()) {
        write_elements(
            value.size(), [&](std::size_t at) { return one_line(value[at]); }, write);
      } else {
        write(one_line(value));
      }
    }
  }
  write("\n}\n");
}

/// A manifest's text, with the lines of the two lists that grow with the input set apart.
struct ManifestText {
  explicit ManifestText(const fs::path& path) {
    File file = File::open(path);
    std::string unread;
    std::array<char, 16 * kKiB> buffer;
    for (std::size_t count = file.read(buffer); count > 0; count = file.read(buffer)) {
      std::size_t start = 0;
      std::size_t end = unread.size();
      unread.append(buffer.data(), count);
      for (; (end = unread.find('\n', end)) != std::string::npos; start = ++end) {
        take(std::string_view(unread).substr(start, end + 1 - start));
      }
      unread.erase(0, start);
    }
    take(unread);
  }

  void take(std::string_view line) {
    if (++lines > 2) body.add(line);
    if (list != nullptr && line.starts_with("    ")) {
      list->add_record(line.substr(4, line.size() - (line.ends_with(",\n") ? 6 : 5)));
      return;
    }
    list = line == "  \"inputs\": [\n" ? &inputs : nullptr;
    if (line == "  \"skipped\": [\n") list = &skipped;
    rest += line;
  }

  std::string rest;
  SpillList<InputSummary> inputs;
  RecordList skipped;
  Digester body;
  RecordList* list = nullptr;
  std::uint64_t lines = 0;
};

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

std::string to_record(const InputSummary& input) {
  // Faster by far than through a JSON object, and the same text.
  const auto quoted = [](const std::string& text) {
    const auto is_plain = [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; };
    return std::ranges::all_of(text, is_plain) ? '"' + text + '"' : one_line(text);
  };
  return fmt::format(
      R"({{"bytes":{},"content_hash":{},"format":{},"name":{},"rejected":{},"statements":{}}})",
      input.bytes, quoted(input.content_hash), quoted(input.format), quoted(input.name),
      input.rejected, input.statements);
}

void from_record(std::string_view record, InputSummary& input) try {
  json::parse(record).get_to(input);
} catch (const json::exception& problem) {
  throw DamagedFile(kManifestFile, problem.what());
}

void write_manifest(const fs::path& generation, const Manifest& manifest) {
  json root = manifest;
  if (const auto& drift = manifest.drift) {
    const auto terms = static_cast<double>(std::max<std::uint64_t>(manifest.terms, 1));
    root["drift"] = *drift;
    root["drift"]["appended_share"] = static_cast<double>(drift->appended) / terms;
    root["drift"]["retired_share"] = static_cast<double>(drift->retired) / terms;
  }
  root["inputs"] = root["skipped"] = json::array();
  Digester body;
  write_body(root, manifest, [&](std::string_view text) { body.add(text); });
  AtomicFile file(generation / kManifestFile);
  file.write(manifest_head(body));
  write_body(root, manifest, [&](std::string_view text) { file.write(text); });
  file.commit();
}

Manifest read_manifest(const fs::path& generation) {
  const fs::path path = generation / kManifestFile;
  std::error_code error;
  if (!fs::exists(path, error) && !error) throw DamagedFile(path, "it is missing");

  const ManifestText text(path);
  const bool intact = text.rest.starts_with(manifest_head(text.body));
  const json root = json::parse(text.rest, nullptr, /*allow_exceptions=*/false);
  refuse_newer_format(path, root, intact);
  if (!intact) throw DamagedFile(path, "its checksum does not match");
  try {
    auto manifest = root.get<Manifest>();
    if (!manifest.required_features.empty()) {
      fail(Failure::kBadData,
           "{} needs the feature '{}', which this program lacks; upgrade kognac-stage",
           path.native(), manifest.required_features.front());
    }
    if (root.contains("drift")) manifest.drift = root.at("drift").get<Drift>();
    manifest.inputs = text.inputs;
    for (std::size_t index = 0; index < text.skipped.size(); ++index) {
      manifest.skipped.push_back(json::parse(text.skipped.record(index)).get<std::string>());
    }
    return manifest;
  } catch (const json::exception& problem) {
    throw DamagedFile(path, problem.what());
  }
}

}  // namespace kognac
