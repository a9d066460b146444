#include "input/compression/damage_check.hpp"

#include "input/compression/input_bytes.hpp"

namespace kognac {
namespace {
constexpr std::uint64_t kMostTextChecked = 256 * kMiB;
constexpr std::uint64_t kLargestFileChecked = 32 * kMiB;
constexpr std::uint64_t kCostOfMember = 4 * kKiB;
}  // namespace

void throw_if_damaged(const InputFile& input, const Budget& budget) {
  if (File::open(input.path).size() > kLargestFileChecked) return;
  DecoderPool pool(budget);
  InputBytes bytes(input, pool);
  try {
    for (std::uint64_t checked = 0; checked < kMostTextChecked && bytes.next_member();
         checked += bytes.offset() + kCostOfMember) {
      bytes.skip_to(kMostTextChecked - checked, {});
    }
  } catch (const Error& error) {
    if (error.failure() != Failure::kBadConfig) throw;  // Want of memory is no damage.
  }
}

}  // namespace kognac
