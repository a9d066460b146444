// Containers and charsets. The first byte picks the charset, the rest is the file.

#include <array>

#include "fuzz/targets/targets.hpp"
#include "input/compression/input_bytes.hpp"
#include "support/packing/packing.hpp"

namespace kognac::fuzz {
namespace {

constexpr std::array kFuzzedCharsets{"", "", "windows-1252", "Shift_JIS"};
constexpr std::size_t kMostUnpacked = 2 * kMiB;  // Bombs only cost time.

std::string unpack_in_pieces(const InputFile& file, std::size_t piece_size, bool with_help) {
  DecoderPool pool(Budget::divide(Budget::kLeastMemory, 2));
  InputBytes bytes(file, pool);
  std::string text;
  std::string piece(piece_size, '\0');
  while (bytes.next_member()) {
    while (const std::size_t count = bytes.read(piece)) {
      text.append(piece, 0, count);
      if (text.size() > kMostUnpacked) throw Error(Failure::kCancelled, "enough");
      if (with_help) bytes.help();
    }
  }
  require(bytes.content_hash() == hash_file_content(file.path), "the hash covers the file");
  return text;
}

bool run_containers(std::string_view input) {
  if (input.empty()) return false;
  InputFile file{scratch_file("dump", input.substr(1)), "dump"};
  file.charset = kFuzzedCharsets[static_cast<unsigned char>(input[0]) % kFuzzedCharsets.size()];
  std::string text;
  if (!accepts([&] { text = unpack_in_pieces(file, 16 * kKiB, false); })) return false;
  require(unpack_in_pieces(file, 61, true) == text, "pieces and help change nothing");
  return true;
}

std::vector<std::string> container_seeds() {
  const std::string line = "<urn:s> <urn:p> \"é😀\" .\n";
  std::string long_text;  // Long enough for ISA-L, even when packed.
  for (unsigned number = 1; number < 1500; ++number)
    long_text += std::to_string(number * number * 7919);
  std::vector<std::string> seeds{"2caf\xE9", "3\x93\xFA", '0' + testing::gzip(long_text)};
  for (const char* charset : {"UTF-16", "UTF-16BE", "UTF-32"}) {
    seeds.push_back('0' + testing::from_utf8(line, charset));
  }
  for (const auto& packing : testing::all_packings()) {
    seeds.push_back('0' + packing.pack({line, line + line}));
  }
  return seeds;
}

}  // namespace

Target containers_target() { return {"containers", run_containers, container_seeds}; }

}  // namespace kognac::fuzz
