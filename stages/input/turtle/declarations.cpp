#include "input/turtle/declarations.hpp"

#include <algorithm>

namespace kognac {

namespace {

constexpr std::string_view kNameOfBase = "@base";

}  // namespace

void Declarations::add(const DeclaredIris& declared) {
  LocalDeclarations local(*this);
  for (const auto& [name, iri] : declared) {
    name == kNameOfBase ? local.declare_base(iri) : local.declare(name, iri);
  }
  local.commit();
}

DeclaredIris Declarations::list() const {
  DeclaredIris declared{{std::string(kNameOfBase), base_}};
  for (const auto& [name, iri] : prefixes_) declared[name] = *iri;
  return declared;
}

Declarations::Iri Declarations::find(const std::string& prefix) const {
  const std::lock_guard lock(mutex_);
  const auto found = prefixes_.find(prefix);
  return found == prefixes_.end() ? nullptr : found->second;
}

LocalDeclarations::LocalDeclarations(Declarations& file) : file_(&file) {
  const std::lock_guard lock(file.mutex_);
  base_ = assumed_base_ = file.base_;
}

const LocalDeclarations::Entry* LocalDeclarations::look_up(std::string_view prefix) {
  const std::string name(prefix);
  if (const auto found = prefixes_.find(name); found != prefixes_.end()) return &*found;
  const Declarations::Iri iri = file_->find(name);
  return iri == nullptr ? nullptr : &*prefixes_.emplace(name, Prefix{iri, iri}).first;
}

void LocalDeclarations::declare(std::string_view prefix, std::string_view iri) {
  Declarations::Iri& value = prefixes_[std::string(prefix)].iri;
  if (value != nullptr && *value == iri) return;
  changed_ = changed_ || value != nullptr;
  value = std::make_shared<const std::string>(iri);
  declared_bytes_ += Declarations::kPrefixOverhead + prefix.size() + iri.size();
}

void LocalDeclarations::declare_base(std::string_view iri) {
  if (base_ == iri) return;
  changed_ = true;
  base_ = iri;
  declared_bytes_ += iri.size();
}

bool LocalDeclarations::is_current() const {
  return assumed_base_ == file_->base_ && std::ranges::all_of(prefixes_, [&](const Entry& entry) {
           const Declarations::Iri& assumed = entry.second.assumed;
           return assumed == nullptr || *assumed == *file_->find(entry.first);
         });
}

bool LocalDeclarations::commit() {
  if (declared_bytes_ == 0 && !changed_) return false;
  const std::lock_guard lock(file_->mutex_);
  for (const auto& [name, prefix] : prefixes_) {
    Declarations::Iri& iri = file_->prefixes_[name];
    if (iri != nullptr && *iri == *prefix.iri) continue;
    file_->prefix_bytes_ += prefix.iri->size();
    if (iri == nullptr) {
      file_->prefix_bytes_ += Declarations::kPrefixOverhead + name.size();
    } else {
      file_->prefix_bytes_ -= iri->size();
    }
    iri = prefix.iri;
    changed_ = true;
  }
  file_->base_ = base_;
  return changed_;
}

}  // namespace kognac
