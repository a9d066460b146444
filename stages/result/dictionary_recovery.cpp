#include "result/dictionary_recovery.hpp"

#include <algorithm>

#include "storage/extmem/record_sorter.hpp"

namespace kognac {

StoredDictionary measure_dictionary(const fs::path& folder) {
  StoredDictionary stored{folder};
  const DictionaryFiles files(stored, kMiB);
  for (DictionaryScanner terms = files.terms_by_rank(); !terms.at_end(); ++stored.terms) {
    stored.longest_term = std::max<std::uint64_t>(stored.longest_term, terms.next().size());
  }
  stored.original_terms = stored.terms;
  return stored;
}

void rebuild_ids_file(const StoredDictionary& dictionary, Id first_id, std::size_t memory) {
  ColumnReader ranks(PageFile(dictionary.folder / kRanksFile.name, kRanksFile.kind), 0, 0,
                     kLookupRows);
  RecordSorter<2> by_rank(dictionary.folder, memory);
  for (Id id = first_id; id < first_id + dictionary.terms; ++id) by_rank.push({ranks.next(), id});

  PageWriter file(dictionary.folder / kIdsFile.name, kIdsFile.kind);
  ColumnWriter ids(file, 0, kLookupRows);
  while (const auto* term = by_rank.next()) ids.add((*term)[1]);
  ids.finish();
  file.commit(encode_varints({first_id}).view());
}

}  // namespace kognac
