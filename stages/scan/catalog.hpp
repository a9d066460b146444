#pragma once

#include <cstdint>
#include <map>
#include <string>

#include "scan/ledger.hpp"
#include "storage/work/job.hpp"

namespace kognac::scan {

/// What the file system says of a file. No program can write to the file and keep it the same,
/// since it has the change time as well as the modification time.
struct FileSignature {
  /// Throws `Failure::kMissingInput` if the file is gone.
  static FileSignature of(const InputFile& input);

  /// The same, but first waits until a further change would give a later time.
  static FileSignature once_settled(const InputFile& input);

  friend bool operator==(const FileSignature&, const FileSignature&) = default;

  std::uint64_t size = 0;
  std::uint64_t inode = 0;
  std::uint64_t modified = 0;  ///< Nanoseconds.
  std::uint64_t changed = 0;
};

struct CatalogEntry {
  friend bool operator==(const CatalogEntry&, const CatalogEntry&) = default;

  std::uint64_t settings = 0;
  FileSignature signature;
  InputVersion version = 0;
  std::string content_hash;
};

/// The inputs of the last whole scan, by name.
using Catalog = std::map<std::string, CatalogEntry>;

/// Empty if there is none, or it is damaged: that only costs reading the inputs again.
Catalog read_catalog(const Job& job);
void write_catalog(const Job& job, const Catalog& catalog);

}  // namespace kognac::scan
