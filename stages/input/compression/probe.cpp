#include "input/compression/probe.hpp"

#include "input/compression/input_bytes.hpp"
#include "input/discovery/content_judge.hpp"
#include "input/discovery/discovery.hpp"

namespace kognac {
namespace {
constexpr std::uint64_t kMostTextChecked = 256 * kMiB;
constexpr std::uint64_t kLargestFileChecked = 32 * kMiB;
constexpr std::uint64_t kCostOfMember = 4 * kKiB;
}  // namespace

std::optional<std::string> read_head(const InputFile& input, const Budget& budget) try {
  if (is_stream(input.path)) return std::nullopt;
  DecoderPool pool(budget);
  InputBytes bytes(input, pool);
  if (!bytes.open_unless_archive()) return std::nullopt;
  return std::string(bytes.peek(ContentJudge::kHead));
} catch (const Error& error) {
  if (error.failure() == Failure::kCancelled) throw;
  return std::nullopt;
}

void throw_if_too_large(const InputFile& input, const Budget& budget) try {
  DecoderPool pool(budget);
  InputBytes bytes(input, pool);
  bytes.open_unless_archive();
} catch (const DecodersTooSmall&) {
  throw;
} catch (const Error& error) {
  if (error.failure() == Failure::kCancelled) throw;
}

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
