#pragma once

#include <map>
#include <string>

namespace kognac::driver {

/// Everything that shapes a piece of work, by name: settings, and the editions of earlier stages.
/// Work is reused only on an equal basis, and the difference tells the user why it is not.
using Basis = std::map<std::string, std::string>;

/// "encoding.top_k changed from 50 to 10". Empty if no setting differs.
std::string changed_settings(const Basis& before, const Basis& now);

}  // namespace kognac::driver
