#include "scan/catalog.hpp"

#include <sys/stat.h>

#include <chrono>
#include <thread>

#include "input/rdf/printable.hpp"
#include "storage/fail.hpp"
#include "storage/pages/page_writer.hpp"

namespace kognac::scan {
namespace {

constexpr FileKind kCatalogKind = "INPT";
constexpr std::uint64_t kNanosecondsPerSecond = 1'000'000'000;

fs::path catalog_path(const Job& job) { return job.folder("scan") / "inputs.kog"; }

std::uint64_t nanoseconds_of(const timespec& time) {
  return time.tv_sec * kNanosecondsPerSecond + time.tv_nsec;
}

}  // namespace

FileSignature FileSignature::of(const InputFile& input) {
  struct stat status {};
  if (::stat(input.path.c_str(), &status) != 0) {
    if (errno != ENOENT) throw_io_error("read", input.path);
    fail(Failure::kMissingInput, "{} is gone; put it back, or take it out of the inputs",
         printable(input.path.native()));
  }
  return {static_cast<std::uint64_t>(status.st_size), status.st_ino, nanoseconds_of(status.st_mtim),
          nanoseconds_of(status.st_ctim)};
}

FileSignature FileSignature::once_settled(const InputFile& input) {
  using namespace std::chrono_literals;
  const FileSignature signature = of(input);
  const bool whole_seconds = signature.changed % kNanosecondsPerSecond == 0;
  const std::chrono::nanoseconds tick = whole_seconds ? 2000ms : 11ms;
  const auto age = std::chrono::system_clock::now().time_since_epoch() -
                   std::chrono::nanoseconds(signature.changed);
  if (age >= tick || age <= -tick) return signature;
  std::this_thread::sleep_for(tick - age);
  return of(input);
}

Catalog read_catalog(const Job& job) try {
  Catalog catalog;
  PageCursor pages(PageFile(catalog_path(job), kCatalogKind), 0);
  for (ByteReader page(pages.read(0)); !page.at_end();) {
    CatalogEntry& entry = catalog[std::string(page.string())];
    page.varints(entry.settings, entry.version);
    entry.signature = page.fixed<FileSignature>();
    entry.content_hash = page.string();
  }
  return catalog;
} catch (const DamagedFile&) {
  return {};
}

void write_catalog(const Job& job, const Catalog& catalog) {
  ByteBuffer page;
  for (const auto& [name, entry] : catalog) {
    page.put_string(name);
    page.put_varints({entry.settings, entry.version});
    page.put_fixed(entry.signature);
    page.put_string(entry.content_hash);
  }
  PageWriter file(catalog_path(job), kCatalogKind);
  file.add(0, Codec::kNone, page.view());
  file.commit();
}

}  // namespace kognac::scan
