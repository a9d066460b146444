#pragma once

#include "result/files.hpp"

namespace kognac {

/// Stands on one term of a result at a time, with its ID, in byte order.
class DictionaryCursor {
 public:
  DictionaryCursor(const DictionaryFiles& files, std::uint64_t first_rank, std::uint64_t end_rank)
      : terms_(files.terms_by_rank(first_rank)),
        ids_(files.ids_by_rank(first_rank)),
        left_(end_rank - first_rank + 1) {
    advance();
  }

  bool at_end() const { return left_ == 0; }
  std::string_view term() const { return term_; }
  Id id() const { return id_; }

  void advance() {
    if (--left_ == 0) return;
    term_ = terms_.next();
    id_ = ids_.next();
  }

 private:
  DictionaryScanner terms_;
  ColumnReader ids_;
  std::uint64_t left_;
  std::string_view term_;
  Id id_ = 0;
};

/// Negative if the next term in byte order is only on the left, positive if only on the right.
template <class Left, class Right>
int compare_heads(const Left& left, const Right& right) {
  if (left.at_end() || right.at_end()) return left.at_end() ? 1 : -1;
  return left.term().compare(right.term());
}

}  // namespace kognac
