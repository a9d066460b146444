#pragma once

#include <map>
#include <string>
#include <string_view>

#include "input/rdfxml/libxml2.hpp"

namespace kognac {

/// The internal general entities of one document. libxml2 is never shown any other kind, so it has
/// nothing to open.
class XmlEntities {
 public:
  /// The first declaration of a name holds.
  void declare(std::string_view name, std::string_view content) {
    const auto [entry, is_new] = entities_.try_emplace(std::string(name));
    if (!is_new) return;
    auto& [text, entity] = entry->second;
    text = content;
    entity.type = XML_ENTITY_DECL;
    entity.etype = XML_INTERNAL_GENERAL_ENTITY;
    entity.name = reinterpret_cast<const xmlChar*>(entry->first.c_str());
    entity.content = entity.orig = reinterpret_cast<xmlChar*>(text.data());
    entity.length = static_cast<int>(text.size());
  }

  /// Null if there is none.
  xmlEntity* find(std::string_view name) {
    const auto entry = entities_.find(name);
    return entry == entities_.end() ? nullptr : &entry->second.entity;
  }

 private:
  struct Entity {
    std::string text;
    xmlEntity entity{};
  };

  std::map<std::string, Entity, std::less<>> entities_;
};

}  // namespace kognac
