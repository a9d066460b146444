#include "input/rdfxml/xml_limits.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace kognac {
namespace {

constexpr std::size_t kMostEntities = 4096;

// Expansion may add this much to a file, or this many times the file's own text.
constexpr std::uint64_t kFreeExpansion = 8 * kMiB;
constexpr std::uint64_t kMostAmplification = 100;

constexpr std::size_t kMostAttributes = 10'000;  // libxml2 compares each with all before it.

// What libxml2's tables take.
constexpr std::size_t kBytesPerName = 48;
constexpr std::size_t kBytesPerEntity = 256;
constexpr std::size_t kBytesPerDtdByte = 32;  // A content model has a node for each name.

}  // namespace

void XmlLimits::note_read(const xmlParserCtxt& context, std::size_t bytes) {
  file_bytes_ += bytes;
  sink_.hold_token(token_bytes_ += bytes, locator_.cursor());
  // The array has five slots for an attribute, and doubles when it is full.
  check_attributes(static_cast<std::size_t>(std::max(context.maxatts / 10, context.nsNr / 2)));
  const Libxml2& library = Libxml2::get();
  name_bytes_ = library.DictGetUsage(context.dict) +
                kBytesPerName * static_cast<std::size_t>(library.DictSize(context.dict));
  add_tables(context.instate == XML_PARSER_DTD ? kBytesPerDtdByte * bytes : 0);
}

void XmlLimits::note_entity(std::string_view name, std::string_view content) {
  if (++entities_ > kMostEntities) {
    source_.refuse(
        locator_.cursor(),
        fmt::format("more entities are declared than the limit of {}; write their text out",
                    kMostEntities));
  }
  // A tag within an entity is parsed with no call of `note_read`.
  if (content.find('<') != std::string_view::npos)
    check_attributes(static_cast<std::size_t>(std::ranges::count(content, '=')));
  // libxml2 copies the text while it expands it.
  add_tables(kBytesPerEntity + name.size() + 2 * content.size());
}

void XmlLimits::note_expansion(std::size_t bytes) {
  expanded_bytes_ += bytes;
  token_bytes_ += bytes;
  const bool is_large = expanded_bytes_ > kFreeExpansion || token_bytes_ > source_.longest_term;
  if (is_large && expanded_bytes_ > kMostAmplification * file_bytes_) {
    source_.refuse(locator_.cursor(),
                   fmt::format("entity expansion is over the limit of {} times the size of the "
                               "text; if the file is sound, expand it with: xmllint --noent --huge",
                               kMostAmplification));
  }
  sink_.hold_token(token_bytes_, locator_.cursor());
}

void XmlLimits::check_attributes(std::size_t count) const {
  if (count <= kMostAttributes) return;
  source_.refuse(locator_.cursor(),
                 fmt::format("a tag has more attributes, or more namespaces in force, than the "
                             "limit of {}; write properties as elements",
                             format_count(kMostAttributes)));
}

}  // namespace kognac
