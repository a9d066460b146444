#include "storage/pages/footer_cache.hpp"

#include <utility>

#include "storage/pages/serialize.hpp"

namespace kognac {
namespace {

thread_local FooterCache* footer_cache_in_scope = nullptr;

auto stored_fields(auto& footer) {
  return std::tie(footer.path, footer.version, footer.file_bytes, footer.checksum, footer.sections,
                  footer.metadata);
}

}  // namespace

inline auto fields_of(SectionRoot& section) {
  auto& [offset, stored_bytes, raw_bytes, checksum] = section.root;
  return std::tie(section.pages, section.codec, offset, stored_bytes, raw_bytes, checksum);
}

FooterCache::Scope::Scope(FooterCache& cache)
    : outer_(std::exchange(footer_cache_in_scope, &cache)) {}

FooterCache::Scope::~Scope() { footer_cache_in_scope = outer_; }

FooterCache* FooterCache::in_scope() { return footer_cache_in_scope; }

void FooterCache::for_each_record(const std::function<void(std::string_view)>& visit) const {
  for (const auto& [path, footer] : footers_) visit(serialize(stored_fields(*footer)));
}

void FooterCache::add_record(ByteReader record) {
  const auto footer = std::make_shared<PageFile::Footer>();
  auto fields = stored_fields(*footer);
  get_value(record, fields);
  footers_[footer->path] = footer;
}

}  // namespace kognac
