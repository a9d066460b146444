#include "driver/fetch/http_client.hpp"

#include <curl/curl.h>

#include <array>
#include <cstdlib>
#include <exception>

#include "driver/fetch/text.hpp"
#include "driver/fetch/url_list.hpp"
#include "storage/parallel.hpp"
#include "storage/shared_library.hpp"

namespace kognac::fetch {
namespace {

constexpr long kMostRedirects = 20;
constexpr long kLongestConnect = 60;
constexpr long kReceiveBuffer = 256L * 1024;
constexpr std::size_t kMostFields = 1000;

struct Libcurl {
  // Debian builds it once for each TLS library, with one interface.
  SharedLibrary library{{"libcurl-gnutls.so.4", "libcurl.so.4"},
                        "fetching needs libcurl, so install libcurl3-gnutls"};
// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a name to declare.
#define KOGNAC_CURL(name) \
  decltype(&curl_##name) name = library.find<decltype(curl_##name)>("curl_" #name)
  // NOLINTEND(bugprone-macro-parentheses)
  KOGNAC_CURL(easy_init);
  KOGNAC_CURL(easy_cleanup);
  KOGNAC_CURL(easy_setopt);
  KOGNAC_CURL(easy_getinfo);
  KOGNAC_CURL(easy_perform);
  KOGNAC_CURL(easy_strerror);
  KOGNAC_CURL(slist_append);
  KOGNAC_CURL(slist_free_all);
  KOGNAC_CURL(getdate);
#undef KOGNAC_CURL
};

const Libcurl& curl() {
  static const Libcurl loaded;
  return loaded;
}

template <class Value>
void set_option(CURL* handle, CURLoption option, Value value) {
  const CURLcode code = curl().easy_setopt(handle, option, value);
  if (code == CURLE_OK) return;
  fail(Failure::kBadConfig, "libcurl refuses option {} ({}); install version 7.85 or later",
       static_cast<int>(option), curl().easy_strerror(code));
}

/// One request under way. No exception may pass through libcurl, so it is kept for later.
struct Transfer {
  template <class Step>
  bool guarded(const Step& step) noexcept {
    try {
      throw_if_cancelled();
      step();
    } catch (...) {
      thrown = std::current_exception();
    }
    return !thrown;
  }

  void take_field(std::string_view line) {
    if (wanted.has_value()) return;  // A trailer.
    if (line.starts_with("HTTP/")) {
      response = {.multiplexed = !line.starts_with("HTTP/1")};
    } else if (includes(line, ":") && response.fields.size() < kMostFields) {
      const std::string name = lowered(take_until(line, ":"));
      response.fields[name] = trimmed(line);
    }
  }

  bool body_is_wanted() {
    if (wanted.has_value()) return *wanted;
    const char* url = nullptr;
    curl().easy_getinfo(handle, CURLINFO_RESPONSE_CODE, &response.status);
    curl().easy_getinfo(handle, CURLINFO_EFFECTIVE_URL, &url);
    if (url != nullptr) response.path = UrlParts(url).path;
    return wanted.emplace(request.on_head(response));
  }

  static std::size_t on_field(char* bytes, std::size_t /*one*/, std::size_t size, void* self) {
    auto& transfer = *static_cast<Transfer*>(self);
    return transfer.guarded([&] { transfer.take_field({bytes, size}); }) ? size : 0;
  }

  static std::size_t on_body(char* bytes, std::size_t /*one*/, std::size_t size, void* self) {
    auto& transfer = *static_cast<Transfer*>(self);
    const bool sound = transfer.guarded([&] {
      if (transfer.body_is_wanted()) transfer.request.on_body({bytes, size});
    });
    return sound && transfer.wanted == true ? size : 0;
  }

  static int on_progress(void* self, curl_off_t /*expected*/, curl_off_t /*received*/,
                         curl_off_t /*to_send*/, curl_off_t /*sent*/) {
    return static_cast<Transfer*>(self)->guarded([] {}) ? 0 : 1;
  }

  CURL* handle;
  const Request& request;
  Response response;
  std::optional<bool> wanted;
  std::exception_ptr thrown;
};

bool is_permanent(CURLcode code) {
  return code == CURLE_URL_MALFORMAT || code == CURLE_UNSUPPORTED_PROTOCOL ||
         code == CURLE_TOO_MANY_REDIRECTS || code == CURLE_PEER_FAILED_VERIFICATION ||
         code == CURLE_SSL_CACERT_BADFILE;
}

}  // namespace

HttpClient::HttpClient(const std::string& user_agent, std::chrono::seconds timeout)
    : handle_(curl().easy_init(), curl().easy_cleanup) {
  CURL* const handle = handle_.get();
  if (handle == nullptr) fail(Failure::kBadConfig, "libcurl cannot start; reinstall it");
  set_option(handle, CURLOPT_USERAGENT, user_agent.c_str());
  set_option(handle, CURLOPT_PROTOCOLS_STR, "http,https");
  set_option(handle, CURLOPT_FOLLOWLOCATION, 1L);
  set_option(handle, CURLOPT_MAXREDIRS, kMostRedirects);
  set_option(handle, CURLOPT_ACCEPT_ENCODING, "identity");
  set_option(handle, CURLOPT_CONNECTTIMEOUT, std::min<long>(timeout.count(), kLongestConnect));
  set_option(handle, CURLOPT_LOW_SPEED_LIMIT, 1L);
  set_option(handle, CURLOPT_LOW_SPEED_TIME, static_cast<long>(timeout.count()));
  set_option(handle, CURLOPT_TCP_KEEPALIVE, 1L);
  set_option(handle, CURLOPT_BUFFERSIZE, kReceiveBuffer);
  set_option(handle, CURLOPT_NOSIGNAL, 1L);
  set_option(handle, CURLOPT_NOPROGRESS, 0L);
  set_option(handle, CURLOPT_HEADERFUNCTION, &Transfer::on_field);
  set_option(handle, CURLOPT_WRITEFUNCTION, &Transfer::on_body);
  set_option(handle, CURLOPT_XFERINFOFUNCTION, &Transfer::on_progress);
  // The curl command reads these, but the library does not. The last one that is set counts.
  for (const auto& [variable, option] : {std::pair{"SSL_CERT_DIR", CURLOPT_CAPATH},
                                         {"SSL_CERT_FILE", CURLOPT_CAINFO},
                                         {"CURL_CA_BUNDLE", CURLOPT_CAINFO}}) {
    const char* const path = std::getenv(variable);
    if (path != nullptr && *path != '\0') set_option(handle, option, path);
  }
}

Exchange HttpClient::get(const Request& request) {
  CURL* const handle = handle_.get();
  std::unique_ptr<curl_slist, void (*)(curl_slist*)> fields(nullptr, curl().slist_free_all);
  for (const std::string& field : request.fields) {
    fields.reset(curl().slist_append(fields.release(), field.c_str()));
    if (!fields) throw std::bad_alloc();
  }
  Transfer transfer{handle, request};
  std::array<char, CURL_ERROR_SIZE> cause{};
  set_option(handle, CURLOPT_URL, request.url.c_str());
  set_option(handle, CURLOPT_HTTPHEADER, fields.get());
  set_option(handle, CURLOPT_HTTP_CONTENT_DECODING, request.decode ? 1L : 0L);
  for (const CURLoption option : {CURLOPT_HEADERDATA, CURLOPT_WRITEDATA, CURLOPT_XFERINFODATA}) {
    set_option(handle, option, &transfer);
  }
  set_option(handle, CURLOPT_ERRORBUFFER, cause.data());
  const CURLcode code = curl().easy_perform(handle);
  set_option(handle, CURLOPT_ERRORBUFFER, static_cast<char*>(nullptr));
  if (transfer.thrown) std::rethrow_exception(transfer.thrown);

  if (code == CURLE_OK) transfer.body_is_wanted();  // The body may have been empty.
  if (code == CURLE_OK || transfer.wanted == false) return {std::move(transfer.response)};
  return {std::move(transfer.response),
          cause[0] != '\0' ? cause.data() : curl().easy_strerror(code), is_permanent(code)};
}

std::optional<std::time_t> parse_http_date(const std::string& text) {
  const std::time_t time = curl().getdate(text.c_str(), nullptr);
  return time < 0 ? std::nullopt : std::optional(time);
}

}  // namespace kognac::fetch
