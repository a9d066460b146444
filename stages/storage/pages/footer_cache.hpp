#pragma once

#include <functional>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "storage/pages/page_file.hpp"

namespace kognac {

/// What opening a .kog file finds out.
struct PageFile::Footer {
  fs::path path;
  std::shared_ptr<const File> held;
  unsigned disk = 0;
  std::uint32_t version = 0;
  std::uint64_t file_bytes = 0;
  std::uint64_t checksum = 0;
  std::vector<SectionRoot> sections;
  std::string metadata;
};

/// The footers of the files that a plan opens. A machine that is sent them makes the same plan
/// without opening one, so the opens of a run do not grow with the number of machines.
class FooterCache {
 public:
  /// While it lives, each `PageFile` that this thread opens by its path alone comes from the cache,
  /// or is added to it.
  class Scope {
   public:
    explicit Scope(FooterCache& cache);
    ~Scope();
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;

   private:
    FooterCache* outer_;
  };

  void for_each_record(const std::function<void(std::string_view)>& visit) const;
  void add_record(ByteReader record);

 private:
  friend class PageFile;

  static FooterCache* in_scope();

  std::map<std::string, std::shared_ptr<const PageFile::Footer>> footers_;
};

}  // namespace kognac
