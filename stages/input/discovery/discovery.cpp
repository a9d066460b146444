#include "input/discovery/discovery.hpp"

#include <algorithm>
#include <map>

#include "input/discovery/content_judge.hpp"
#include "input/discovery/folder_walk.hpp"
#include "input/discovery/glob.hpp"
#include "input/discovery/not_data.hpp"
#include "input/discovery/plain_path.hpp"
#include "input/rdf/printable.hpp"
#include "storage/fail.hpp"
#include "storage/files/file.hpp"
#include "storage/pages/byte_buffer.hpp"

namespace kognac {
namespace {

// Relative to the base folder even where the config spells that out, so that it can move.
std::string input_name(const std::string& reached, const fs::path& base_folder) {
  const bool is_normal = !reached.starts_with('/') && reached.find("./") == std::string::npos &&
                         reached.find("//") == std::string::npos;
  if (is_normal) return reached;
  const fs::path normal = fs::path(reached).lexically_normal();
  if (normal.is_absolute()) {
    const fs::path relative = normal.lexically_relative(base_folder);
    if (!relative.empty() && *relative.begin() != "..") return relative.native();
  }
  return normal.native();
}

template <class Setting>
void merge_setting(Setting& kept, const Setting& other, std::string_view key,
                   const std::string& name) {
  if (other == Setting{}) return;
  if (kept != Setting{} && kept != other) {
    fail(Failure::kBadConfig, "two inputs reach {} and differ in its {}; keep one of them",
         printable(name), key);
  }
  kept = other;
}

// Records that sort by `key` and then by `rest`.
std::string keyed(std::string_view key, std::string_view rest) {
  return (std::string(key) + '\0').append(rest);
}

std::pair<std::string_view, std::string_view> split_key(std::string_view record) {
  const std::size_t end = record.find('\0');
  return {record.substr(0, end), record.substr(end + 1)};
}

class InputFinder {
 public:
  InputFinder(const std::vector<InputEntry>& entries, const fs::path& base_folder,
              const DiscoverySettings& settings)
      : entries_(entries),
        settings_(settings),
        base_(fs::absolute(base_folder.empty() ? "." : base_folder)),
        normal_base_(base_.lexically_normal()),
        scratch_(settings.own_folders.empty() ? "" : settings.own_folders.back()),
        yields_(entries.size()) {
    for (const fs::path& folder : settings.own_folders) {
      std::error_code absent;
      own_folders_.push_back(fs::canonical(folder, absent));
    }
  }

  Discovery find() {
    for (std::size_t entry = 0; entry < entries_.size(); ++entry) expand(entry);
    // Each file is kept once, under the least of its names.
    std::string real_path;
    by_real_path_.for_each_sorted([&](std::string_view record) {
      const auto [real, rest] = split_key(record);
      if (real != real_path) settle_file();
      real_path = real;
      reach_file(rest);
    });
    settle_file();
    judge_.refuse_strays();
    for (std::size_t entry = 0; entry < entries_.size(); ++entry) check_yield(entry);
    return sort_by_name();
  }

 private:
  struct Yield {
    std::size_t files = 0;
    std::string first_file;
    std::string first_skipped;
  };

  const std::vector<std::string>& exclude_of(const InputEntry& entry) const {
    return entry.exclude ? *entry.exclude : settings_.exclude;
  }

  void expand(std::size_t entry) {
    const std::string& path = entries_[entry].path;
    if (path.empty()) fail(Failure::kMissingInput, "an input's path is empty; name a file");
    if (path == "-") return add(entry, {.reached = "-", .real = "-", .named = true});
    FolderWalk walk({base_, own_folders_, exclude_of(entries_[entry]),
                     [&](const FolderWalk::Item& item) { add(entry, item); },
                     [&](const FolderWalk::Item& item, std::string_view reason) {
                       skip(entry, input_name(item.reached, normal_base_), reason);
                     }});
    const auto finds = [&](const std::string& pattern) {
      const std::size_t before = by_real_path_.size();
      walk.run(pattern);
      return by_real_path_.size() > before;
    };
    if (finds(path)) return;  // Braces may be part of a name.
    for (const std::string& pattern : expand_braces(path)) {
      if (pattern != path && !finds(pattern) && !has_wildcard(pattern)) refuse_empty(pattern, "");
    }
  }

  void add(std::size_t entry, const FolderWalk::Item& item) {
    ByteBuffer rest = encode_varints({entry, item.named ? 1U : 0U});
    rest.put_bytes(item.reached);
    by_real_path_.add_record(
        keyed(item.real, keyed(input_name(item.reached, normal_base_), rest.view())));
  }

  void skip(std::size_t entry, const std::string& name, std::string_view reason) {
    by_name_.add_record(keyed(name, keyed("skipped", reason)));
    std::string& first = yields_[entry].first_skipped;
    if (first.empty() || name < first) first = fmt::format("{} ({})", name, reason);
  }

  void reach_file(std::string_view record) {
    const auto [name, rest] = split_key(record);
    ByteReader fields(rest);
    const std::size_t index = fields.varint();
    is_named_ |= fields.varint() != 0;
    const InputEntry& entry = entries_[index];
    if (reached_by_.empty()) {
      file_ = {entry.path == "-" ? "-" : plain_path(base_ / fields.rest()), std::string(name)};
      file_.exclude = exclude_of(entry);
    }
    if (std::ranges::count(reached_by_, index) == 0) reached_by_.push_back(index);
    merge_setting(file_.syntax, entry.syntax, "syntax", file_.name);
    merge_setting(file_.base, entry.base, "base", file_.name);
    merge_setting(file_.charset, entry.charset, "charset", file_.name);
    merge_setting(file_.scope, entry.scope, "scope", file_.name);
    // An archive's member is read if any entry wants it.
    std::erase_if(file_.exclude, [&](const std::string& glob) {
      return std::ranges::count(exclude_of(entry), glob) == 0;
    });
  }

  void settle_file() {
    if (reached_by_.empty()) return;
    std::optional<std::string_view> reason;
    if (!is_named_ && settings_.read_head && !has_rdf_suffix(file_.name)) {
      const auto head = settings_.read_head(file_);
      if (head) reason = judge_.why_skipped(file_, file_.name, *head);
    }
    if (!reason) by_name_.add_record(keyed(file_.name, keyed("file", to_record(file_))));
    for (const std::size_t entry : reached_by_) {
      if (reason) {
        skip(entry, file_.name, *reason);
      } else if (++yields_[entry].files == 1) {
        yields_[entry].first_file = file_.name;
      }
    }
    reached_by_.clear();
    is_named_ = false;
  }

  [[noreturn]] void refuse_empty(const std::string& path, const std::string& skipped) const {
    if (!skipped.empty()) {
      fail(Failure::kMissingInput,
           "input {} holds no data, only such files as {}; name a file outright to have it read",
           path, printable(skipped));
    }
    fail(Failure::kMissingInput, "input {} matches no file{}; check the path", path,
         path.starts_with('/') ? "" : " in " + normal_base_.native());
  }

  void check_yield(std::size_t index) {
    const InputEntry& entry = entries_[index];
    const Yield& yield = yields_[index];
    if (yield.files == 0) refuse_empty(entry.path, yield.first_skipped);
    if (entry.scope.empty()) return;
    if (yield.files > 1) {
      fail(Failure::kBadConfig,
           "the scope {} stands for one file, but input {} yields {} and {} more; remove the "
           "older files, or give each file an input and a scope of its own",
           entry.scope, entry.path, printable(yield.first_file), yield.files - 1);
    }
    claim_scope(entry.scope, yield.first_file);
  }

  void claim_scope(const std::string& scope, const std::string& name) {
    const std::string_view stem = std::string_view(scope).substr(
        0, scope.ends_with(kScopeSeparator) ? scope.size() - kScopeSeparator.size() : scope.size());
    const std::string& holder = scopes_.emplace(stem, name).first->second;
    if (holder == name) return;
    fail(Failure::kBadConfig,
         "{} and {} both have the scope {}, so their blank nodes would merge; choose another for "
         "one of them",
         printable(holder), printable(name), scope);
  }

  Discovery sort_by_name() {
    Discovery found{InputList(scratch_), SpillList<std::string>(scratch_)};
    std::string previous;
    by_name_.for_each_sorted([&](std::string_view record) {
      const auto [name, tagged] = split_key(record);
      const auto [tag, rest] = split_key(tagged);  // A "file" sorts before a "skipped".
      const bool is_new = name != std::exchange(previous, name);
      if (tag != "file") {
        if (is_new) found.skipped.push_back(fmt::format("{} ({})", name, rest));
        return;
      }
      if (!is_new) {
        fail(Failure::kBadConfig,
             "two different files go by the name {}; spell them without \"..\"", printable(name));
      }
      found.files.add_record(rest);
      if (scopes_.contains(previous) && found.files[found.files.size() - 1].scope.empty()) {
        claim_scope(previous, previous);
      }
    });
    return found;
  }

  const std::vector<InputEntry>& entries_;
  const DiscoverySettings& settings_;
  const fs::path base_;
  const fs::path normal_base_;
  const fs::path scratch_;
  std::vector<std::string> own_folders_;
  std::vector<Yield> yields_;
  RecordList by_real_path_{scratch_};
  RecordList by_name_{scratch_};
  ContentJudge judge_;
  std::map<std::string, std::string> scopes_;  ///< With the file that has each.

  // The file that is being put together from all that reach it.
  InputFile file_;
  std::vector<std::size_t> reached_by_;
  bool is_named_ = false;
};

}  // namespace

Discovery discover_inputs(const std::vector<InputEntry>& entries, const fs::path& base_folder,
                          const DiscoverySettings& settings) {
  return InputFinder(entries, base_folder, settings).find();
}

bool is_stream(const fs::path& path) {
  std::error_code absent;
  return path == "-" || fs::is_other(path, absent);
}

}  // namespace kognac
