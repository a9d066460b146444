#include "result/export/hdt/section.hpp"

#include <vector>

#include "storage/extmem/common_prefix.hpp"

namespace kognac::hdt {
namespace {

constexpr char kFrontCodedSection = 2;

/// How the first string of a part is coded against the last of the part before.
struct Seam {
  std::size_t shared = 0;
  std::string code;
};

}  // namespace

std::uint64_t SectionPart::add(std::string_view string) {
  std::size_t shared = 0;
  if ((strings_before_ + strings_) % kBlockStrings == 0) {
    const std::uint64_t start = text_.size();
    block_starts_.put_bytes({reinterpret_cast<const char*>(&start), sizeof start});
  } else if (strings_ > 0) {
    shared = common_prefix(last_, string);
    text_.put_bytes(vbyte(shared));
  }
  if (strings_ == 0) first_ = string.substr(0, kLongestPartBound);
  last_ = string;
  text_.put_bytes({last_.c_str() + shared, last_.size() + 1 - shared});  // With its NUL.
  return strings_before_ + ++strings_;
}

void SectionPart::finish() {
  last_.substr(0, kLongestPartBound).swap(last_);
  text_.release_memory();
  block_starts_.release_memory();
}

void SectionPart::join(std::span<const SectionPart> parts, const fs::path& scratch, HdtFile& file) {
  std::vector<Seam> seams;
  std::uint64_t strings = 0;
  std::uint64_t bytes = 0;
  std::string_view last;
  for (const SectionPart& part : parts) {
    Seam& seam = seams.emplace_back();
    if (part.strings_ == 0) continue;
    if (strings % kBlockStrings != 0) {
      seam.shared = common_prefix(last, part.first_);
      seam.code = vbyte(seam.shared);
    }
    last = part.last_;
    strings += part.strings_;
    bytes += seam.code.size() + part.text_.size() - seam.shared;
  }
  file.preamble(kFrontCodedSection + vbyte(strings) + vbyte(bytes) + vbyte(kBlockStrings));

  PackedPart block_starts(scratch, bytes);
  std::uint64_t base = 0;
  for (std::size_t index = 0; index < parts.size(); ++index) {
    const Spool& starts = parts[index].block_starts_;
    base += seams[index].code.size() - seams[index].shared;
    starts.read(0, starts.size(), [&](std::string_view piece) {
      for (ByteReader reader(piece); !reader.at_end();) {
        block_starts.add(base + reader.fixed<std::uint64_t>());
      }
    });
    base += parts[index].text_.size();
  }
  block_starts.add(bytes);
  block_starts.finish();
  file.sequence({&block_starts, 1});

  file.data([&](const HdtFile::Sink& sink) {
    for (std::size_t index = 0; index < parts.size(); ++index) {
      sink(seams[index].code);
      parts[index].text_.read(seams[index].shared, parts[index].text_.size(), sink);
    }
  });
}

}  // namespace kognac::hdt
