#pragma once

#include <archive.h>
#include <archive_entry.h>

#include <cstdint>
#include <memory>
#include <string>

#include "storage/shared_library.hpp"

namespace kognac {

/// libarchive, loaded on first use: with the XML and Unicode libraries that it links, it would
/// cost every run memory and start-up time.
class Libarchive {
 public:
  /// Throws `Failure::kBadConfig` if it is not installed.
  static const Libarchive& get();

  using Handle = std::unique_ptr<archive, int (*)(archive*)>;
  Handle make_reader() const;

  /// Gives names in UTF-8 whatever the locale, since they scope blank nodes. A name that cannot be
  /// converted is no error.
  int next_header(archive* reader, archive_entry*& header) const;
  /// A path that cannot be had is made from the entry's number.
  std::string path_of(archive_entry* header, std::uint64_t number) const;

 private:
  Libarchive() = default;

  SharedLibrary library_{
      {"libarchive.so.13"},
      "zip and tar need libarchive, so install libarchive13, or unpack the input"};

 public:
// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a name to declare.
#define KOGNAC_IMPORT(name) \
  decltype(&archive_##name) name = library_.find<decltype(archive_##name)>("archive_" #name)
  // NOLINTEND(bugprone-macro-parentheses)
  KOGNAC_IMPORT(read_new);
  KOGNAC_IMPORT(read_free);
  KOGNAC_IMPORT(read_support_format_tar);
  KOGNAC_IMPORT(read_support_format_zip_streamable);
  KOGNAC_IMPORT(read_set_options);
  KOGNAC_IMPORT(read_open2);
  KOGNAC_IMPORT(read_open_memory);
  KOGNAC_IMPORT(read_next_header);
  KOGNAC_IMPORT(read_data);
  KOGNAC_IMPORT(error_string);
  KOGNAC_IMPORT(entry_pathname);
  KOGNAC_IMPORT(entry_filetype);
  KOGNAC_IMPORT(entry_hardlink);
  KOGNAC_IMPORT(entry_symlink);
#undef KOGNAC_IMPORT
};

}  // namespace kognac
