#include "input/compression/archive/libarchive.hpp"

#include <fmt/core.h>

#include <clocale>
#include <new>

namespace kognac {
namespace {

class Utf8LocaleScope {
 public:
  Utf8LocaleScope() {
    static const locale_t utf8 = ::newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    previous_ = ::uselocale(utf8);
  }
  ~Utf8LocaleScope() { ::uselocale(previous_); }
  Utf8LocaleScope(const Utf8LocaleScope&) = delete;
  Utf8LocaleScope& operator=(const Utf8LocaleScope&) = delete;

 private:
  locale_t previous_;
};

}  // namespace

const Libarchive& Libarchive::get() {
  static const Libarchive loaded;
  return loaded;
}

Libarchive::Handle Libarchive::make_reader() const {
  Handle reader(read_new(), read_free);
  if (!reader) throw std::bad_alloc();
  return reader;
}

int Libarchive::next_header(archive* reader, archive_entry*& header) const {
  const Utf8LocaleScope locale;
  const int status = read_next_header(reader, &header);
  const char* warning = status == ARCHIVE_WARN ? error_string(reader) : nullptr;
  const bool has_odd_name =
      warning != nullptr && std::string_view(warning).find("convert") != std::string_view::npos;
  return has_odd_name ? ARCHIVE_OK : status;
}

std::string Libarchive::path_of(archive_entry* header, std::uint64_t number) const {
  const Utf8LocaleScope locale;
  const char* path = entry_pathname(header);
  return path != nullptr && *path != '\0' ? path : fmt::format("member {}", number);
}

}  // namespace kognac
