#pragma once

#include "storage/formats/sorted_terms.hpp"
#include "storage/work/phase.hpp"

namespace kognac::assign {

/// Where each class lies in (class, byte) order, and where each key range's share of it does.
/// Places count from 0 and leave the frequent terms out.
class ClassPlaces {
 public:
  /// One unit, which adds up the ranges' class sizes.
  static PhasePlan plan(const Job& job);

  explicit ClassPlaces(const Job& job);

  struct Share {
    std::uint64_t class_number;
    std::uint64_t next_place;
  };

  /// One for each class that has terms in the range, by class.
  std::vector<Share> shares_of(std::size_t range) const;

  std::uint64_t terms_with_class() const { return file_.metadata().varint(); }

  /// Writes the column that `AssignSummary` has.
  void copy_members_up_to(PageWriter& to) const;

 private:
  PageFile file_;
};

}  // namespace kognac::assign
