#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include "scan/ledger.hpp"
#include "storage/pages/page_writer.hpp"
#include "storage/work/job.hpp"

// The catalog lists the inputs of the last whole scan, sorted by name.

namespace kognac::scan {

/// What the file system says of a file. No program can write to the file and keep it the same,
/// since it has the change time as well as the modification time.
struct FileSignature {
  /// Nothing for a stream. Throws `Failure::kMissingInput` if the file is gone.
  static std::optional<FileSignature> of(const InputFile& input);

  /// The same, but first waits until a further change would give a later time.
  static std::optional<FileSignature> once_settled(const InputFile& input);

  friend bool operator==(const FileSignature&, const FileSignature&) = default;

  std::uint64_t size = 0;
  std::uint64_t inode = 0;     ///< 0 where it may differ from one machine to the next.
  std::uint64_t modified = 0;  ///< Nanoseconds.
  std::uint64_t changed = 0;
};

/// The digits of a `ContentHash`, in a record of fixed size.
struct HashDigits {
  static HashDigits of(std::string_view text);
  /// Empty while the hash is unknown.
  std::string_view text() const { return {digits.data(), digits[0] == 0 ? 0 : digits.size()}; }

  friend bool operator==(const HashDigits&, const HashDigits&) = default;

  std::array<char, 32> digits{};
};

struct CatalogEntry {
  friend bool operator==(const CatalogEntry&, const CatalogEntry&) = default;

  std::uint64_t settings = 0;
  FileSignature signature;
  InputVersion version = 0;
  HashDigits content_hash;
};

/// Stops early at damage, or if there is no catalog: that only costs reading the inputs again.
void read_catalog(const Job& job,
                  const std::function<void(std::string_view name, const CatalogEntry&)>& visit);

class CatalogWriter {
 public:
  explicit CatalogWriter(const Job& job);

  void add(std::string_view name, const CatalogEntry& entry);
  void commit();

 private:
  PageWriter file_;
  ByteBuffer page_;
};

}  // namespace kognac::scan
