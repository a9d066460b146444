#pragma once

#include "storage/settings.hpp"
#include "storage/spill/spill_list.hpp"

namespace kognac {

std::string to_record(const InputFile& input);
void from_record(std::string_view record, InputFile& input);

/// The files of a job, sorted by name.
using InputList = SpillList<InputFile>;

}  // namespace kognac
