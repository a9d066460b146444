#include "driver/fetch/download.hpp"

#include <fmt/core.h>

#include <utility>

#include "input/discovery/not_data.hpp"

namespace kognac::fetch {
namespace {

using Retry = FetchError::Retry;

constexpr long kPartialContent = 206;
constexpr long kNotModified = 304;
constexpr long kRangeNotSatisfiable = 416;

bool sends_whole_file(const Response& response) {
  return response.status == 200 || response.status == 203;
}

// A validator belongs to one resource, and a redirect may lead to another than last time. Mirrors
// and signed URLs differ in their host and query alone, so only the path is compared.
bool is_same_version(const Response& response, const Origin& origin) {
  return !response.contradicts(origin.validator) &&
         (origin.path.empty() || origin.path == response.path);
}

// Some caches send the range that was asked for with status 200.
bool is_disguised_range(const Response& response, const Origin& origin) {
  if (!sends_whole_file(response)) return false;
  if (const auto range = response.content_range()) return range->first > 0;
  return !response.contradicts(origin.validator) && origin.length && response.content_length() &&
         response.content_length() != origin.length;
}

std::vector<std::string> range_fields(const Origin& origin, std::uint64_t first) {
  std::vector<std::string> fields{fmt::format("Range: bytes={}-", first)};
  if (is_strong(origin.validator)) fields.push_back("If-Range: " + origin.validator);
  return fields;
}

std::string condition_field(const std::string& validator) {
  return (is_entity_tag(validator) ? "If-None-Match: " : "If-Modified-Since: ") + validator;
}

FetchError status_error(const Response& response) {
  const long status = response.status;
  const bool passing = status >= 500 || status == 202 || status == 408 || status == 425 ||
                       status == 429 || response.retry_after();
  return {passing ? Retry::kMayHelp : Retry::kUseless, fmt::format("HTTP status {}", status)};
}

}  // namespace

std::optional<Received> Download::receive(Origin known) {
  received_ = {.origin = state_.part_origin()};
  bool started_over = false;
  std::optional<std::uint64_t> unmarked_size;
  for (;;) {
    // To learn whether a part is complete we ask for its last byte again: a 416 names no version.
    const bool overlap = unmarked_size || received_.origin.length == state_.part_size();
    const Step step = request(known, overlap);
    if (step == Step::kUnchanged) {
      state_.drop_part();
      return std::nullopt;
    }
    known = {};
    const std::uint64_t size = state_.part_size();
    if (step == Step::kComplete || (step == Step::kUnmarkedEnd && unmarked_size == size)) {
      received_.confirmed = step == Step::kComplete;
      received_.origin.length = size;
      return received_;
    }
    if (step == Step::kUnmarkedEnd) {
      if (unmarked_size) throw FetchError(Retry::kMayHelp, "the download was cut short");
      unmarked_size = size;
    } else if (step == Step::kStartOver) {
      state_.drop_part();
      if (std::exchange(started_over, true)) {
        throw FetchError(Retry::kMayHelp, "the server's answer does not fit the request");
      }
    }
  }
}

bool Download::has_length(const Origin& known, std::uint64_t length) {
  if (length == 0) return false;
  const Response response = send({.url = file_.url,
                                  .fields = range_fields(known, length - 1),
                                  .on_head = [](const Response&) { return false; }});
  if (!is_same_version(response, known)) return false;
  if (sends_whole_file(response)) return response.content_length() == length;
  const auto range = response.content_range();
  return response.status == kPartialContent && range && range->total == length;
}

Download::Step Download::request(const Origin& known, bool overlap) {
  const bool resuming = is_resumable();
  const std::uint64_t had = resuming ? state_.part_size() : 0;
  const bool conditional = !resuming && !known.validator.empty();
  std::optional<File> part;

  Request request{.url = file_.url, .decode = decodes()};
  if (resuming) request.fields = range_fields(received_.origin, overlap ? had - 1 : had);
  if (conditional) request.fields = {condition_field(known.validator)};
  request.on_head = [&](const Response& response) {
    const auto range = response.content_range();
    const bool has_range = response.status == kPartialContent && range;
    if (resuming && is_disguised_range(response, received_.origin)) return false;
    if (sends_whole_file(response) || (has_range && range->first == 0)) {
      received_ = {.origin = origin_of(response)};
      part = state_.start_part(received_.origin);
    } else if (has_range && resuming && range->first <= had && continues_part(response)) {
      received_.joined = true;
      part = state_.continue_part(range->first);
    }
    return part.has_value();
  };
  request.on_body = [&](std::string_view bytes) { part->write(bytes); };
  const Response response = send(request);

  if (response.status == kNotModified) {
    return conditional && is_same_version(response, known) ? Step::kUnchanged : Step::kStartOver;
  }
  if (!part) {
    const bool misfit = sends_whole_file(response) || response.status == kPartialContent ||
                        response.status == kRangeNotSatisfiable;
    if (misfit) return Step::kStartOver;
    throw status_error(response);
  }
  part->close();
  const std::uint64_t size = state_.part_size();
  const auto range = response.content_range();
  if (!range) return response.is_framed() ? Step::kComplete : Step::kUnmarkedEnd;
  if (size > range->end) return Step::kStartOver;
  if (size < range->end) throw FetchError(Retry::kMayHelp, "the download was cut short");
  const auto total = range->total ? range->total : received_.origin.length;
  if (!total) return Step::kUnmarkedEnd;
  if (size == *total) return Step::kComplete;
  return size > had && size < *total && is_resumable() ? Step::kMoreToCome : Step::kStartOver;
}

Response Download::send(const Request& request) {
  if (!pacing_.await(file_.url)) {
    throw FetchError(Retry::kUseless,
                     fmt::format("the server asks us to stay away for more than {} minutes",
                                 Pacing::kPatience.count()));
  }
  Exchange exchange = client_.get(request);
  const auto delay = exchange.response.retry_after();
  const bool refused = exchange.response.status >= 400 || exchange.response.status == 202;
  if (delay && (refused || !exchange.error.empty())) pacing_.postpone(file_.url, *delay);
  if (exchange.error.empty()) return std::move(exchange.response);
  throw FetchError(exchange.permanent ? Retry::kUseless : Retry::kMayHelp, exchange.error);
}

bool Download::is_resumable() const {
  return received_.origin.url == file_.url && is_strong(received_.origin.validator) &&
         state_.part_size() > 0;
}

// A server may honour Range and ignore If-Range, so the answer itself must name our version.
bool Download::continues_part(const Response& response) const {
  const Origin& origin = received_.origin;
  const auto total = response.content_range().value_or(ContentRange{}).total;
  if (total && origin.length && total != origin.length) return false;
  if (response.is_encoded() && decodes()) return false;
  if (is_entity_tag(origin.validator) && response.field("etag") != origin.validator) return false;
  return is_same_version(response, origin);
}

Origin Download::origin_of(const Response& response) const {
  Origin origin{file_.url, response.validator(), response.path, response.content_length()};
  if (const auto range = response.content_range()) origin.length = range->total;
  if (response.is_encoded() && decodes()) {
    // Ranges count encoded bytes, and we keep decoded ones. A weak tag never resumes.
    origin.length.reset();
    if (!is_entity_tag(origin.validator)) origin.validator.clear();
    if (is_strong(origin.validator)) origin.validator.insert(0, "W/");
  }
  return origin;
}

// Servers often label "dump.nt.gz" as encoded with gzip, and mean the file's own compression.
bool Download::decodes() const { return !has_container_suffix(file_.name); }

}  // namespace kognac::fetch
