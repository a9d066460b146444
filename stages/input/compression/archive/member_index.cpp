#include "input/compression/archive/member_index.hpp"

#include "storage/hash.hpp"
#include "storage/pages/byte_buffer.hpp"

namespace kognac {
namespace {

constexpr int kMostLinksFollowed = 40;  // As Linux does.

// Unpacking drops a leading slash.
std::string unpacked_path(const std::string& path) {
  const bool is_normal = !path.starts_with('/') && path.find("./") == std::string::npos &&
                         path.find("//") == std::string::npos;
  return is_normal ? path : fs::path(path).lexically_normal().relative_path().native();
}

}  // namespace

bool MemberIndex::add(const ArchiveEntry& entry) {
  std::optional<std::size_t> content;
  if (entry.kind == ArchiveEntry::kFile) content = entries_.size();
  if (entry.kind == ArchiveEntry::kHardLink) {
    if (const auto target = find(entry.target)) {
      // tar stores a file that it is given twice as a link to itself.
      if (unpacked_path(entry.target) == unpacked_path(entry.path)) {
        entries_.add_record(encode_varints({ArchiveEntry::kOther, 0, 0}).view());
        return false;
      }
      content = node(*target).content;
    }
  }
  has_links_ |= entry.kind == ArchiveEntry::kHardLink || entry.kind == ArchiveEntry::kSymbolicLink;
  ByteBuffer record = encode_varints({entry.kind, content ? *content + 1 : 0});
  record.put_string(entry.path);
  record.put_bytes(entry.target);
  entries_.add_record(record.view());
  const std::uint64_t earlier = by_path_.set(hash64(unpacked_path(entry.path)), entries_.size());
  return earlier != 0 && node(earlier - 1).kind == ArchiveEntry::kFile;
}

MemberIndex::Node MemberIndex::node(std::size_t number) const {
  const std::string record = entries_.record(number);
  ByteReader fields(record);
  Node found;
  found.kind = static_cast<ArchiveEntry::Kind>(fields.varint());
  if (const std::uint64_t content = fields.varint()) found.content = content - 1;
  found.path = fields.string();
  found.target = fields.rest();
  return found;
}

std::optional<std::size_t> MemberIndex::find(const std::string& path) const {
  const std::uint64_t found = by_path_.get(hash64(unpacked_path(path)));
  if (found == 0) return std::nullopt;
  return found - 1;
}

bool MemberIndex::is_replaced(std::size_t number, const std::string& path) const {
  return find(path) != number;
}

bool MemberIndex::is_read(std::size_t number, const Filter& is_wanted) const {
  const std::string path = node(number).path;
  return !is_replaced(number, path) && is_wanted(path);
}

// The path with no symbolic links in it; empty if it leads out of the archive, or in a circle.
std::string MemberIndex::resolve(const std::string& path) const {
  std::string real = unpacked_path(path);
  std::size_t end = 0;
  for (int followed = 0; end < real.size();) {
    end = std::min(real.find('/', end + 1), real.size());
    const auto number = find(real.substr(0, end));
    const Node link = number ? node(*number) : Node();
    if (link.kind != ArchiveEntry::kSymbolicLink) continue;
    if (link.target.starts_with('/') || ++followed > kMostLinksFollowed) return "";
    const fs::path folder = fs::path(real.substr(0, end)).parent_path();
    real = unpacked_path((folder / link.target).native() + real.substr(end));
    if (real.ends_with('/')) real.pop_back();
    end = 0;
  }
  return real;
}

void MemberIndex::follow_links(const Filter& is_wanted, const LinkVisitor& visit) {
  const auto reach = [&](const std::string& path, std::size_t number) {
    const Node file = node(number);
    const bool adds =
        file.content && !is_wanted(file.path) && linked_.set(mix64(number + 1), 1) == 0;
    visit(path, adds ? file.content : std::nullopt);
  };
  for (std::size_t number = 0; has_links_ && number < entries_.size(); ++number) {
    const Node link = node(number);
    if (link.kind == ArchiveEntry::kFile || link.kind == ArchiveEntry::kOther) continue;
    if (is_replaced(number, link.path) || !is_wanted(link.path)) continue;
    if (link.kind == ArchiveEntry::kHardLink) {
      visit(link.path, link.content);
      continue;
    }
    const std::string real = resolve(link.path);
    if (const auto target = real.empty() ? std::nullopt : find(real)) {
      reach(link.path, *target);
    } else if (real.empty() || is_wanted(real + "/a.nt")) {
      visit(link.path, std::nullopt);
    } else {  // Perhaps a folder that only this link leads into.
      for (std::size_t inner = 0; inner < entries_.size(); ++inner) {
        const std::string path = unpacked_path(node(inner).path);
        if (!path.starts_with(real + '/') || is_replaced(inner, path)) continue;
        const std::string linked_path = link.path + path.substr(real.size());
        if (is_wanted(linked_path)) reach(linked_path, inner);
      }
    }
  }
}

}  // namespace kognac
