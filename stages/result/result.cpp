#include "kognac/result.hpp"

#include <stdexcept>

#include "input/rdf/printable.hpp"
#include "input/rdf/term.hpp"
#include "result/files.hpp"
#include "result/triple_scan.hpp"
#include "storage/fail.hpp"
#include "storage/formats/classes.hpp"

namespace kognac {
namespace {

// What `current` points to, where `path` is an output folder or that link itself.
fs::path current_target(const fs::path& path) {
  std::error_code error;
  const fs::path within = fs::read_symlink(path / "current", error);
  return error ? fs::read_symlink((path / "").parent_path(), error) : within;
}

fs::path find_generation(const fs::path& path) {
  std::error_code error;
  for (const fs::path& candidate : {path / "current", path}) {
    if (fs::exists(candidate / kManifestFile, error) ||
        fs::exists(candidate / kTermsFile.name, error)) {
      fs::path generation = fs::canonical(candidate, error);
      if (!error) return generation;
    }
    if (error) throw_io_error("open", candidate, error.value());
  }
  fail(Failure::kMissingInput,
       "{} holds no result; name the output folder of a finished run, or one of its generations",
       printable(path.native()));
}

}  // namespace

struct TripleStream::State {
  TripleScan scan;
  std::span<const Triple> unread;
};

TripleStream::TripleStream(std::unique_ptr<State> state) : state_(std::move(state)) {}
TripleStream::TripleStream(TripleStream&&) noexcept = default;
TripleStream& TripleStream::operator=(TripleStream&&) noexcept = default;
TripleStream::~TripleStream() = default;

std::span<const Triple> TripleStream::next_batch() {
  return state_->unread.empty() ? state_->scan.next_batch() : std::exchange(state_->unread, {});
}

std::optional<Triple> TripleStream::next() {
  const std::span<const Triple> batch = next_batch();
  if (batch.empty()) return std::nullopt;
  state_->unread = batch.subspan(1);
  return batch.front();
}

Result::Result(std::shared_ptr<const Files> files) : files_(std::move(files)) {}

Result Result::open(const fs::path& path, std::size_t cache_bytes) {
  while (true) {
    const fs::path linked = current_target(path);
    try {
      const fs::path generation = find_generation(path);
      return Result(std::make_shared<Files>(generation, read_manifest(generation), cache_bytes));
    } catch (const Error&) {
      // A run may have published a newer generation, and pruned this one, meanwhile.
      if (current_target(path) != linked) continue;
      find_generation(path);  // Throws if the generation that was named is gone by now.
      throw;
    }
  }
}

const fs::path& Result::folder() const { return files_->folder; }
std::uint64_t Result::term_count() const { return files_->manifest.terms; }
std::uint64_t Result::triple_count() const { return files_->manifest.triples; }
std::uint64_t Result::class_count() const { return files_->manifest.classes; }

std::string Result::term(Id id) const {
  if (id < files_->id_range.begin || id >= files_->id_range.end) {
    throw std::out_of_range(fmt::format("no term has the ID {}", id));
  }
  return Dictionary(files_->terms).term(files_->rank_of(id));
}

std::optional<Id> Result::id(std::string_view term) const {
  const std::optional<std::string> canonical = canonical_term(term);
  return canonical ? files_->id_of(*canonical) : std::nullopt;
}

TripleStream Result::triples() const { return match({}); }

TripleStream Result::match(const TriplePattern& pattern) const {
  return TripleStream(std::make_unique<TripleStream::State>(
      TripleStream::State{TripleScan(*files_, pattern, best_order(*files_, pattern)), {}}));
}

ClassInfo Result::class_info(std::uint64_t number) const {
  if (number >= class_count()) {
    throw std::out_of_range(fmt::format("no class has the number {}", number));
  }
  ClassInfo info = files_->class_without_term(number);
  info.term =
      Dictionary(files_->classes).term(column_row(files_->classes, ClassTable::kTermRank, number));
  return info;
}

}  // namespace kognac
