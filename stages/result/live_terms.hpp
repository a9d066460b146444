#pragma once

#include <optional>

#include "result/files.hpp"
#include "result/id_set.hpp"
#include "storage/formats/triple_pages.hpp"

namespace kognac {

/// Tells the terms that are in the graph from the retired ones, which stable IDs keep in the
/// dictionary. It reads the triples at most once, and only as far as the questions need.
class LiveTerms {
 public:
  static std::size_t memory_for(const Result::Files& files) {
    return has_retired(files) ? IdSet::memory_for(files.id_range) : 0;
  }

  explicit LiveTerms(const Result::Files& files) : triples_(files.triples, 0) {
    if (has_retired(files)) seen_.emplace(files.id_range);
  }

  bool contains(Id id) {
    while (seen_ && !seen_->contains(id)) {
      const std::span<const Triple> page = triples_.next_page();
      if (page.empty()) return false;
      for (const auto& [subject, predicate, object] : page) {
        for (const Id term : {subject, predicate, object}) seen_->insert(term);
      }
    }
    return true;
  }

 private:
  static bool has_retired(const Result::Files& files) {
    return files.manifest.drift && files.manifest.drift->retired > 0;
  }

  TripleReader triples_;
  std::optional<IdSet> seen_;
};

}  // namespace kognac
