#pragma once

#include <array>
#include <cstddef>
#include <functional>
#include <string>
#include <string_view>

#include "result/diff/common_ids.hpp"
#include "result/term_batch.hpp"
#include "storage/mapped_array.hpp"

namespace kognac::diff {

enum class Change { kAdded, kRemoved };

/// Writes changes as lines of RDF Patch. It finds the terms of many at once, since single lookups
/// would thrash the cache of any large dictionary.
class PatchWriter {
 public:
  PatchWriter(const Result& before, const Result& after, const CommonIds& ids, std::size_t memory,
              std::function<void(std::string_view)> write);

  /// `triple` is in common IDs.
  void add(Change change, const Triple& triple);
  void flush();

 private:
  struct Row {
    Change change;
    std::array<Id, 3> ids;
    std::array<TermBatch::Slot, 3> slots;
  };

  void request_terms(TermBatch& batch, std::size_t begin, std::size_t end);
  void write_rows(std::size_t begin, std::size_t end);
  void put_term(std::string_view term);
  void put(std::string_view piece);

  const CommonIds& ids_;
  std::function<void(std::string_view)> write_;
  MappedArray<Row> rows_;
  std::size_t filled_ = 0;
  TermBatch old_terms_;
  TermBatch new_terms_;
  std::string text_;  ///< Not yet written.
};

}  // namespace kognac::diff
