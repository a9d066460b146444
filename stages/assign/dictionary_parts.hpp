#pragma once

#include "assign/numbering.hpp"
#include "storage/work/phase.hpp"

namespace kognac::assign {

/// A unit for each key range: its `DictionaryPart`.
PhasePlan plan_dictionary_parts(const Job& job);

/// One unit, which reads one term in 128: the `DictionaryIndex`.
PhasePlan plan_dictionary_index(const Job& job);

}  // namespace kognac::assign
