#include "scan/catalog.hpp"

#include <sys/stat.h>

#include <chrono>
#include <thread>

#include "input/rdf/printable.hpp"
#include "storage/fail.hpp"
#include "storage/files/file_system.hpp"

namespace kognac::scan {
namespace {

constexpr FileKind kCatalogKind = "INPT";
constexpr std::size_t kCatalogPage = 64 * kKiB;
constexpr std::uint64_t kNanosecondsPerSecond = 1'000'000'000;

fs::path catalog_path(const Job& job) { return job.folder("scan") / "inputs.kog"; }

std::uint64_t nanoseconds_of(const timespec& time) {
  return time.tv_sec * kNanosecondsPerSecond + time.tv_nsec;
}

}  // namespace

std::optional<FileSignature> FileSignature::of(const InputFile& input) {
  if (input.path == "-") return std::nullopt;
  struct stat status {};
  if (::stat(input.path.c_str(), &status) != 0) {
    if (errno != ENOENT) throw_io_error("read", input.path);
    fail(Failure::kMissingInput, "{} is gone; put it back, or take it out of the inputs",
         printable(input.path.native()));
  }
  if (!S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode)) return std::nullopt;
  const ino_t inode = has_lasting_inodes(input.path, status.st_dev) ? status.st_ino : 0;
  return FileSignature{static_cast<std::uint64_t>(status.st_size), inode,
                       nanoseconds_of(status.st_mtim), nanoseconds_of(status.st_ctim)};
}

std::optional<FileSignature> FileSignature::once_settled(const InputFile& input) {
  using namespace std::chrono_literals;
  const std::optional<FileSignature> signature = of(input);
  if (!signature) return std::nullopt;
  const bool whole_seconds = signature->changed % kNanosecondsPerSecond == 0;
  const std::chrono::nanoseconds tick = whole_seconds ? 2000ms : 11ms;
  const auto age = std::chrono::system_clock::now().time_since_epoch() -
                   std::chrono::nanoseconds(signature->changed);
  if (age >= tick || age <= -tick) return signature;
  std::this_thread::sleep_for(tick - age);
  return of(input);
}

HashDigits HashDigits::of(std::string_view text) {
  HashDigits hash;
  text.copy(hash.digits.data(), hash.digits.size());
  return hash;
}

void read_catalog(const Job& job,
                  const std::function<void(std::string_view, const CatalogEntry&)>& visit) try {
  PageCursor pages(PageFile(catalog_path(job), kCatalogKind), 0);
  for (std::uint64_t number = 0; number < pages.pages(); ++number) {
    for (ByteReader page(pages.read(number)); !page.at_end();) {
      const std::string_view name = page.string();
      CatalogEntry entry;
      page.varints(entry.settings, entry.version);
      entry.signature = page.fixed<FileSignature>();
      entry.content_hash = HashDigits::of(page.string());
      visit(name, entry);
    }
  }
} catch (const DamagedFile&) {
  return;
}

CatalogWriter::CatalogWriter(const Job& job) : file_(catalog_path(job), kCatalogKind) {}

void CatalogWriter::add(std::string_view name, const CatalogEntry& entry) {
  if (page_.size() >= kCatalogPage) {
    file_.add(0, Codec::kNone, page_.view());
    page_.clear();
  }
  page_.put_string(name);
  page_.put_varints({entry.settings, entry.version});
  page_.put_fixed(entry.signature);
  page_.put_string(entry.content_hash.text());
}

void CatalogWriter::commit() {
  file_.add(0, Codec::kNone, page_.view());
  file_.commit();
}

}  // namespace kognac::scan
