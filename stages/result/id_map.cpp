#include "result/id_map.hpp"

#include <fmt/core.h>

#include "result/dictionary_cursor.hpp"
#include "storage/files/commit.hpp"

namespace kognac {

void join_dictionaries(const DictionaryFiles& left, const DictionaryFiles& right,
                       const std::function<void(std::optional<Id>, std::optional<Id>)>& visit) {
  DictionaryCursor left_terms(left, 0, left.term_count());
  DictionaryCursor right_terms(right, 0, right.term_count());
  const auto take_if = [](bool wanted, DictionaryCursor& cursor) -> std::optional<Id> {
    if (!wanted) return std::nullopt;
    const Id id = cursor.id();
    cursor.advance();
    return id;
  };
  while (!left_terms.at_end() || !right_terms.at_end()) {
    const int order = compare_heads(left_terms, right_terms);
    visit(take_if(order <= 0, left_terms), take_if(order >= 0, right_terms));
  }
}

void write_id_map(const DictionaryFiles& old, const DictionaryFiles& fresh, const fs::path& tsv) {
  AtomicFile file(tsv);
  join_dictionaries(old, fresh, [&](std::optional<Id> old_id, std::optional<Id> new_id) {
    if (old_id && new_id) file.write(fmt::format("{}\t{}\n", *old_id, *new_id));
  });
  file.commit();
}

}  // namespace kognac
