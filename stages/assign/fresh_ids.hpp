#pragma once

#include "assign/class_places.hpp"
#include "assign/numbering.hpp"

namespace kognac::assign {

/// Numbers the terms by the layout alone.
Numbering number_afresh(const Job& job, const SortedTerms& sorted, const ClassPlaces& places);

}  // namespace kognac::assign
