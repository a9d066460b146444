#include <algorithm>
#include <memory>

#include "result/dictionary_cursor.hpp"
#include "result/query/prefixes.hpp"

namespace kognac {

std::optional<Id> Result::resolve(std::string_view term) const {
  if (const auto found = id(term)) return found;
  for (const std::string& expanded : expand_prefix(term)) {
    if (const auto found = id(expanded)) return found;
  }
  return std::nullopt;
}

Stream<TermEntry> Result::terms_with_prefix(std::string_view text) const {
  std::vector<std::string> prefixes{std::string(text)};
  if (!text.empty() && !text.starts_with('<')) prefixes.push_back("<" + prefixes.front());
  std::ranges::sort(prefixes, std::greater());

  return Stream<TermEntry>(
      [files = files_, prefixes,
       cursor = std::shared_ptr<DictionaryCursor>()]() mutable -> std::optional<TermEntry> {
        for (; !prefixes.empty(); prefixes.pop_back(), cursor.reset()) {
          if (!cursor) {
            cursor = std::make_shared<DictionaryCursor>(
                *files, Dictionary(files->terms).find(prefixes.back()).rank, files->term_count());
          }
          if (cursor->at_end() || !cursor->term().starts_with(prefixes.back())) continue;
          TermEntry entry{cursor->id(), std::string(cursor->term())};
          cursor->advance();
          return entry;
        }
        return std::nullopt;
      });
}

}  // namespace kognac
