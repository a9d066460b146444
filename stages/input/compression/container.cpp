#include "input/compression/container.hpp"

#include <algorithm>
#include <array>
#include <cstring>

#include "input/charset/utf8_converter.hpp"
#include "storage/fail.hpp"

namespace kognac {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t kTarHeaderBytes = 512;
constexpr std::size_t kTarNameBytes = 100;

struct ContainerMagic {
  std::string_view magic;
  Container container;
  std::string_view unpacker;  // For those that are not read here.
};

constexpr std::array kContainerMagics{
    ContainerMagic{"\x1F\x8B", {"gzip", open_gzip}},
    ContainerMagic{"BZh", {"bzip2", open_bzip2}},
    ContainerMagic{"\xFD\x37zXZ\0"sv, {"xz", open_xz}},
    ContainerMagic{"\x28\xB5\x2F\xFD", {"zstd", open_zstd}},
    ContainerMagic{"PK\3\4", {"zip"}},
    ContainerMagic{"PK\5\6", {"zip"}},  // Empty.
    ContainerMagic{"PK00PK", {"zip"}},  // Meant to be split, but small enough for one part.
    ContainerMagic{"PK\7\x08", {"split zip"}, "7z x -so"},
    ContainerMagic{"7z\xBC\xAF\x27\x1C", {"7z"}, "7z x -so"},
    ContainerMagic{"Rar!\x1A\x07", {"RAR"}, "unrar p -inul"},
    ContainerMagic{"\x04\x22\x4D\x18", {"LZ4"}, "lz4 -dc"},
    ContainerMagic{"LZIP\1", {"lzip"}, "lzip -dc"},
    ContainerMagic{"\x89LZO", {"lzop"}, "lzop -dc"},
    ContainerMagic{"\x5D\0\0"sv, {"LZMA"}, "xz -dc"},
    ContainerMagic{"\x1F\x9D", {"compress (.Z)"}, "gzip -dc"},
};

bool has_tar_magic(std::string_view head) {
  constexpr std::size_t kMagicOffset = 257;
  const std::string_view magic = head.substr(std::min(kMagicOffset, head.size()));
  return magic.starts_with("ustar\0"sv) || magic.starts_with("ustar  \0"sv);
}

// For a tar of the oldest kind, and one that is cut before its magic number.
bool starts_with_tar_name(std::string_view head) {
  const std::string_view name = head.substr(0, kTarNameBytes);
  const std::size_t length = name.find('\0');
  return length != std::string_view::npos && length > 0 && name.size() - length >= 4 &&
         name.find_first_not_of('\0', length) == std::string_view::npos;
}

// pzstd starts with one.
bool is_skippable_zstd_frame(std::string_view head) {
  return head.size() >= 4 && (head[0] & 0xF0) == 0x50 && head.substr(1, 3) == "\x2A\x4D\x18";
}

}  // namespace

std::optional<Container> recognise_container(Lookahead& bytes, const std::string& name) {
  const std::string_view head = bytes.peek(kTarHeaderBytes);
  if (head.empty()) return std::nullopt;
  if (has_tar_magic(head)) return Container{"tar"};  // Its first name may look like anything.
  for (const auto& [magic, container, unpacker] : kContainerMagics) {
    if (unpacker.empty() && head.size() < magic.size() && magic.starts_with(head)) {
      fail(Failure::kBadData,
           "{}: the file is truncated within its first bytes; copy or download it again", name);
    }
    if (!head.starts_with(magic)) continue;
    if (unpacker.empty()) return container;
    fail(
        Failure::kBadData,
        "{}: the {} format is not read here; unpack it first, or pipe `{} FILE` to the input \"-\"",
        name, container.format, unpacker);
  }
  if (is_skippable_zstd_frame(head)) return Container{"zstd", open_zstd};
  if (starts_with_tar_name(head)) return Container{"tar"};
  return std::nullopt;
}

void require_unpacked_text(Lookahead& bytes, const std::string& name) {
  if (bytes.peek().empty()) {
    fail(Failure::kBadData,
         "{}: the file is empty, so it was truncated; copy or download it again, or remove it",
         name);
  }
  if (!charset_to_convert(bytes, "").empty()) return;
  const std::string_view head = bytes.peek(kTarHeaderBytes).substr(0, kTarHeaderBytes);
  const auto controls = std::ranges::count_if(head, [](unsigned char byte) { return byte < '\t'; });
  // Even random bytes have one in 28.
  if (static_cast<std::size_t>(controls) > 1 + head.size() / 128) {
    fail(
        Failure::kBadData,
        "{}: the file is damaged: it starts neither as its name says nor as text; copy or download "
        "it again",
        name);
  }
}

}  // namespace kognac
