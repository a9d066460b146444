#pragma once

#include <map>
#include <string>

namespace kognac::driver {

/// Everything that shapes a piece of work, by name: settings, and the versions of earlier stages.
/// Work is reused only under an equal fingerprint, and the difference tells the user why it is not.
using Fingerprint = std::map<std::string, std::string>;

/// "encoding.top_k changed from 50 to 10". Empty if no setting differs.
std::string changed_settings(const Fingerprint& before, const Fingerprint& now);

}  // namespace kognac::driver
