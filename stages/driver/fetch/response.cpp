#include "driver/fetch/response.hpp"

#include <ctime>

#include "driver/fetch/http_client.hpp"
#include "driver/fetch/text.hpp"

namespace kognac::fetch {
namespace {

std::time_t time_on_server(const Response& response) {
  return parse_http_date(response.field("date")).value_or(std::time(nullptr));
}

std::string_view opaque_tag(std::string_view tag) {
  return tag.substr(tag.starts_with("W/") ? 2 : 0);
}

}  // namespace

bool is_entity_tag(const std::string& validator) { return opaque_tag(validator).starts_with('"'); }

bool is_strong(const std::string& validator) {
  return !validator.empty() && !validator.starts_with("W/");
}

std::string Response::field(const std::string& name) const {
  const auto found = fields.find(name);
  return found == fields.end() ? std::string() : found->second;
}

bool Response::is_framed() const {
  return multiplexed || content_length() ||
         includes(lowered(field("transfer-encoding")), "chunked");
}

bool Response::is_encoded() const {
  const std::string coding = lowered(field("content-encoding"));
  return !coding.empty() && coding != "identity";
}

std::optional<std::uint64_t> Response::content_length() const {
  if (fields.contains("transfer-encoding")) return std::nullopt;
  return as_number(field("content-length"));
}

std::optional<ContentRange> Response::content_range() const {
  const std::string value = lowered(field("content-range"));
  std::string_view rest = value;
  if (take_until(rest, " ") != "bytes") return std::nullopt;
  const auto first = as_number(take_until(rest, "-"));
  const auto last = as_number(take_until(rest, "/"));
  const auto total = as_number(rest);
  if (!first || !last || *last < *first) return std::nullopt;
  if (total ? *total <= *last : rest != "*") return std::nullopt;
  return ContentRange{*first, *last + 1, total};
}

std::string Response::validator() const {
  if (is_entity_tag(field("etag"))) return field("etag");
  const auto modified = parse_http_date(field("last-modified"));
  return modified && *modified < time_on_server(*this) ? field("last-modified") : std::string();
}

bool Response::contradicts(const std::string& known) const {
  const std::string own = field(is_entity_tag(known) ? "etag" : "last-modified");
  if (own.empty()) return false;
  if (is_entity_tag(known)) return opaque_tag(own) != opaque_tag(known);
  return parse_http_date(own) != parse_http_date(known);
}

std::optional<std::chrono::seconds> Response::retry_after() const {
  constexpr std::int64_t kYear = std::int64_t{365} * 24 * 3600;  // Keeps clocks from overflowing.
  const std::string value = field("retry-after");
  if (value.empty()) return std::nullopt;
  if (value.find_first_not_of("0123456789") == std::string::npos) {
    return std::chrono::seconds(std::min<std::uint64_t>(as_number(value).value_or(kYear), kYear));
  }
  const auto date = parse_http_date(value);
  if (!date) return std::nullopt;
  return std::chrono::seconds(std::clamp<std::int64_t>(*date - time_on_server(*this), 0, kYear));
}

}  // namespace kognac::fetch
