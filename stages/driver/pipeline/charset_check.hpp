#pragma once

#include "driver/config/config.hpp"
#include "result/files.hpp"
#include "storage/files/discard.hpp"

namespace kognac::driver {

/// Warns of a `charset` that was applied to text that is UTF-8 already. Reading so raises no error,
/// but turns "é" into "Ã©".
void warn_of_wrong_charsets(const Config& config, const DictionaryFiles& dictionary,
                            const Warn& warn);

}  // namespace kognac::driver
