#include "driver/fetch/fetcher.hpp"

#include <algorithm>

#include "driver/fetch/check.hpp"

namespace kognac::fetch {
namespace {

constexpr std::uint64_t kLongestBackOff = 60;

// Where the server marks no end, only the old file can tell that it always stops too early.
bool seems_cut(const FileState& state, const fs::path& old) {
  std::error_code absent;
  const std::uint64_t old_size = fs::file_size(old, absent);
  const std::uint64_t size = state.part_size();
  return !absent && size < old_size &&
         (size < old_size - old_size / 10 || starts_with_file(old, state.part()));
}

}  // namespace

std::optional<Origin> Fetcher::fetch(const ListedFile& file, const FileState& state,
                                     const fs::path& old) {
  for (std::uint64_t tried = 1;; ++tried) {
    try {
      auto origin = attempt(file, state, old);
      pacing_.note_success(file.url);
      return origin;
    } catch (const FetchError& error) {
      if (error.retry == FetchError::Retry::kUseless || tried == tries_) throw;
    }
    pause_until(std::chrono::steady_clock::now() +
                std::chrono::seconds(std::min(tried * tried, kLongestBackOff)));
  }
}

std::optional<Origin> Fetcher::attempt(const ListedFile& file, const FileState& state,
                                       const fs::path& old) {
  Download download(file, state, client_, pacing_);
  Origin known = state.origin();
  const auto size = state.target_size();
  if (known.url != file.url || !size || known.length.value_or(*size) != *size) known = {};

  auto received = download.receive(known);
  if (!received && !known.length && size) {
    // Version 1.0 kept cut files and error pages under the whole file's validator.
    if (download.has_length(known, *size) && !objection(file, state.target(), {})) {
      known.length = size;
      state.set_origin(known);
    } else {
      received = download.receive({});
    }
  }
  if (!received) return std::nullopt;

  auto cause = objection(file, state.part(), old);
  if (!cause && !received->confirmed && check_ && seems_cut(state, old)) {
    cause = "the server marks no end, and sent less than the old file, so it seems cut short";
  }
  if (cause) {
    state.drop_part();
    throw FetchError(received->joined ? FetchError::Retry::kMayHelp : FetchError::Retry::kUseless,
                     *cause + "; if that is the right file, fetch once with --no-check");
  }
  if (!received->confirmed) received->origin.validator.clear();  // No 304 may keep it.
  return received->origin;
}

std::optional<std::string> Fetcher::objection(const ListedFile& file, const fs::path& content,
                                              const fs::path& old) const {
  return check_ ? why_unfit(content, file.name, old, *check_) : std::nullopt;
}

}  // namespace kognac::fetch
