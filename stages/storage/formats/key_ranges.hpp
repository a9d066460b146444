#pragma once

#include <string_view>

#include "storage/formats/term_merge.hpp"

namespace kognac {

/// A division of all terms into ranges that are merged on their own. It is kept in the folder of
/// the stage that made it, so that a resumed stage finds the same ranges whatever its threads.
class KeyRanges {
 public:
  /// Divides the segments' terms evenly, unless the stage has done so before.
  static KeyRanges plan(const Job& job, std::string_view stage, const Segments& segments);

  KeyRanges(const Job& job, std::string_view stage);

  std::size_t size() const { return file_.pages(0) + 1; }
  KeyRange operator[](std::size_t range) const;

 private:
  PageFile file_;  ///< A page for the first key of each range but the first.
};

}  // namespace kognac
