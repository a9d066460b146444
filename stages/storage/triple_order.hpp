#pragma once

#include <array>
#include <string_view>

#include "kognac/result.hpp"

namespace kognac {

/// A result has its triples in the first order, and an index in each of the others that was asked
/// for.
enum class TripleOrder { kSpo, kPos, kOsp };

inline constexpr std::array kIndexOrders{TripleOrder::kPos, TripleOrder::kOsp};

constexpr std::string_view name_of(TripleOrder order) {
  return order == TripleOrder::kSpo ? "spo" : order == TripleOrder::kPos ? "pos" : "osp";
}

/// An index stores each triple rotated, so that its fields are the columns that it is sorted by.
template <class Fields>
constexpr Fields rotated(const Fields& triple, TripleOrder order) {
  if (order == TripleOrder::kPos) return {triple.predicate, triple.object, triple.subject};
  if (order == TripleOrder::kOsp) return {triple.object, triple.subject, triple.predicate};
  return triple;
}

constexpr Triple unrotated(const Triple& stored, TripleOrder order) {
  return rotated(rotated(stored, order), order);
}

}  // namespace kognac
