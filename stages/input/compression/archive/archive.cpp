#include "input/compression/archive/archive.hpp"

#include <array>

#include "input/compression/read_again.hpp"
#include "input/discovery/glob.hpp"
#include "input/discovery/not_data.hpp"
#include "input/rdf/printable.hpp"
#include "storage/fail.hpp"

namespace kognac {
namespace {

constexpr std::size_t kLinkDigits = 16;  // Before the path in a link's record; 0 for no entry.
constexpr std::string_view kUnpackIt =
    "in a tar that comes through a pipe or lies in another archive; save the tar as a file and "
    "name that, or unpack it";

}  // namespace

File copy_to_unnamed_file(ByteStream& bytes, const fs::path& folder) {
  File file = create_unnamed_file(folder);
  std::array<char, 64 * kKiB> piece;
  while (const std::size_t count = bytes.read(piece)) file.write({piece.data(), count});
  return file;
}

Archive::Archive(const InputFile& input, std::string name, Access access, Opener open)
    : input_(input),
      name_(std::move(name)),
      access_(access),
      open_(std::move(open)),
      scratch_(input.reading.scratch),
      index_(scratch_),
      links_(scratch_) {}

std::optional<Archive::Member> Archive::next() {
  while (pass_ != Pass::kDone) {
    if (pass_ == Pass::kLinks && next_link_ < links_.size()) return next_link();
    const bool goes_on = pass_ == Pass::kPreview || pass_ == Pass::kFiles;
    if (const auto entry = goes_on ? entries_->next() : std::nullopt) {
      if (auto member = consider(*entry, entries_passed_++)) return member;
    } else {
      begin_next_pass();
    }
  }
  return std::nullopt;
}

void Archive::begin_next_pass() {
  entries_.reset();
  entries_passed_ = 0;
  pass_ = static_cast<Pass>(static_cast<int>(pass_) + 1);
  if (pass_ == Pass::kPreview) {
    if (access_ == Access::kCheapPasses ||
        (access_ != Access::kOnce && input_.reading.list_first)) {
      list();
    }
    if (access_ != Access::kCheapPasses || !has_doubtful_names_) pass_ = Pass::kFiles;
  }
  if (pass_ == Pass::kLinks) {
    follow_links();
  } else if (pass_ != Pass::kDone) {
    entries_ = open_(is_previewing());
  }
}

void Archive::list() {
  for (const auto entries = open_(/*skims=*/true); const auto entry = entries->next();) {
    index_.add(*entry);
    has_doubtful_names_ |= !has_rdf_suffix(entry->path) && !why_skipped(entry->path);
  }
  is_listed_ = true;
}

std::optional<Archive::Member> Archive::consider(const ArchiveEntry& entry, std::size_t number) {
  Member member{entry.path, why_skipped(entry.path)};
  if (!is_listed_ && index_.add(entry) && !member.why_skipped) {
    const std::string message =
        fmt::format("{}: its member {} is replaced by a later one, which cannot be undone {}",
                    name_, printable(entry.path), kUnpackIt);
    if (access_ == Access::kOnce) throw Error(Failure::kBadData, message);
    throw ReadAgain(ReadAgain::kListedFirst, message);
  }
  if (entry.kind == ArchiveEntry::kOther) member.why_skipped = "not a regular file";
  if (entry.kind != ArchiveEntry::kFile && !member.why_skipped) return std::nullopt;
  if (is_listed_ && index_.is_replaced(number, entry.path)) member.why_skipped = "replaced";
  if (is_previewing() && (member.why_skipped || has_rdf_suffix(entry.path))) return std::nullopt;
  return member;
}

void Archive::follow_links() {
  const auto is_wanted = [this](const std::string& path) { return !why_skipped(path); };
  RecordList found(scratch_);
  index_.follow_links(is_wanted, [&](const std::string& path, std::optional<std::size_t> entry) {
    if (entry && access_ == Access::kOnce) {
      if (!index_.is_read(*entry, is_wanted)) {
        fail(Failure::kBadData,
             "{}: its member {} is a link to a file that cannot be gone back to {}", name_,
             printable(path), kUnpackIt);
      }
      entry.reset();
    }
    found.add_record(fmt::format("{:0{}}{}", entry ? *entry + 1 : 0, kLinkDigits, path));
  });
  found.for_each_sorted([this](std::string_view link) { links_.add_record(link); });
}

Archive::Member Archive::next_link() {
  const std::string link = links_.record(next_link_++);
  const std::size_t entries_to_pass = std::stoull(link.substr(0, kLinkDigits));
  if (entries_to_pass == 0) return {link.substr(kLinkDigits), "link"};
  copy_.reset();
  if (entries_passed_ < entries_to_pass) {
    if (!entries_) entries_ = open_(/*skims=*/true);
    while (entries_passed_ < entries_to_pass && entries_->next()) ++entries_passed_;
    copied_ = copy_to_unnamed_file(*entries_, scratch_);  // Further links may lead to it.
  }
  copy_.emplace(copied_, 0, copied_.size());
  return {link.substr(kLinkDigits)};
}

std::optional<std::string_view> Archive::why_skipped(const std::string& path) const {
  if (is_excluded(input_.exclude, path, name_ + '/' + path)) return kExcluded;
  return why_member_is_not_data(path);
}

}  // namespace kognac
