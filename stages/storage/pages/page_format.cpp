#include "storage/pages/page_format.hpp"

#include "storage/hash.hpp"

namespace kognac {

ByteBuffer page_file_header(FileKind kind) {
  ByteBuffer header;
  header.put_bytes(kPageFileMagic);
  header.put_bytes(kind);
  header.put_fixed(kPageFileVersion);
  return header;
}

ByteBuffer page_file_ending(std::span<const SectionRoot> sections, std::string_view metadata,
                            std::uint64_t offset) {
  ByteBuffer ending;
  ending.put_varint(sections.size());
  for (const SectionRoot& section : sections) {
    ending.put_varint(section.pages);
    if (section.pages == 0) continue;
    ending.put_fixed(section.codec);
    ending.put_fixed(section.root);
  }
  ending.put_bytes(metadata);
  const auto size = static_cast<std::uint32_t>(ending.size());
  ending.put_fixed(PageRef{offset, size, size, hash64(ending.view())});
  return ending;
}

}  // namespace kognac
