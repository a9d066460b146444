#include "driver/fetch/check.hpp"

#include "driver/fetch/content.hpp"
#include "driver/fetch/shape.hpp"
#include "driver/fetch/text.hpp"
#include "storage/fail.hpp"
#include "storage/files/file.hpp"

namespace kognac::fetch {
namespace {

bool allows(const std::vector<Shape>& shapes, Shape shape) {
  return std::ranges::count(shapes, shape) > 0;
}

std::string stored_head(const fs::path& file) {
  std::string head(4 * kKiB, '\0');
  head.resize(File::open(file).read(head));
  return head;
}

// Almost any XML with a namespace is valid RDF/XML, a SOAP fault too. Real RDF/XML names RDF's own.
bool may_be_rdf(Shape shape, std::string_view head) {
  const std::string_view tag = head.substr(0, head.find('>'));
  const bool is_xml = includes(tag, "xmlns") || includes(tag, "<?") || includes(tag, "<!");
  return shape != Shape::kXml || !is_xml || includes(head, "22-rdf-syntax-ns");
}

bool is_about_content(const Error& error) {
  return error.failure() == Failure::kBadData || error.failure() == Failure::kMissingInput;
}

/// One file under the name that it has, or is to have.
class Candidate {
 public:
  Candidate(const fs::path& file, const std::string& name, const Budget& budget)
      : file_(file), name_(name), budget_(budget) {}

  /// Judges by the file's start. Throws `Failure::kBadData` if that cannot be unpacked.
  Shape shape() {
    const Shape usual = shapes_for_name(name_).front();
    const std::string stored = stored_head(file_);
    const Shape as_stored = shape_of_text(stored);
    opaque_ = usual == Shape::kBinary || as_stored == Shape::kEmpty;
    if (opaque_) return as_stored;

    const TextEnds start = read_head(file_, name_, budget_);
    const Shape as_text = shape_of_text(start.head);
    const Shape otherwise = start.archive ? Shape::kArchive : as_text;
    if (usual == Shape::kTable || !may_be_rdf(as_text, start.head)) return otherwise;
    try {
      const StatementCount count = count_statements(file_, name_, budget_, Extent::kStart);
      if (count.statements + count.flawed + count.foreign == 0) return Shape::kNoStatements;
      return count.is_mostly_rdf() ? Shape::kRdf : otherwise;
    } catch (const Error& error) {
      if (!is_about_content(error)) throw;
      parse_error_ = error.what();
      return otherwise;
    }
  }

  /// What stopped the parser in `shape`, if anything did.
  const std::string& parse_error() const { return parse_error_; }

  /// Reads to the end. Throws `Failure::kBadData` for damage, and for RDF that breaks off.
  void require_whole(Shape shape) const {
    if (shape != Shape::kRdf) {
      if (!opaque_) read_ends(file_, name_, budget_);
      return;
    }
    const StatementCount count = count_statements(file_, name_, budget_, Extent::kWhole);
    if (!count.is_mostly_rdf()) fail(Failure::kBadData, "{}: most lines are not RDF", name_);
    if (count.last_foreign.empty()) return;
    if (trimmed(read_ends(file_, name_, budget_).tail).ends_with(count.last_foreign)) {
      fail(Failure::kBadData, "{}: it breaks off, in a line that is no statement", name_);
    }
  }

 private:
  const fs::path& file_;
  const std::string& name_;
  const Budget& budget_;
  bool opaque_ = false;  ///< There is nothing to unpack, or we have no decoder for it.
  std::string parse_error_;
};

/// The old file's shape, if it binds its successor. Text and markup do not, since an old file of
/// that shape may itself be an error page.
std::optional<Shape> binding_shape(const fs::path& old, const std::string& name,
                                   const Budget& budget) {
  using enum Shape;
  std::error_code absent;
  if (!fs::is_regular_file(old, absent)) return std::nullopt;
  try {
    const Shape shape = Candidate(old, name, budget).shape();
    const bool binds = allows({kRdf, kTable, kChecksums, kBinary, kArchive, kJsonLd}, shape);
    if (binds && allows(shapes_for_name(name), shape)) return shape;
  } catch (const Error& error) {
    if (!is_about_content(error)) throw;
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::string> why_unfit(const fs::path& file, const std::string& name,
                                     const fs::path& old, const Budget& budget) {
  try {
    Candidate candidate(file, name, budget);
    const Shape shape = candidate.shape();
    std::vector<Shape> expected = shapes_for_name(name);
    if (shape != Shape::kRdf) {
      if (const auto bound = binding_shape(old, name, budget)) expected = {*bound};
      if (shape == Shape::kEmpty && fs::exists(old) && !fs::is_empty(old)) expected.resize(1);
    }
    if (allows(expected, shape)) {
      candidate.require_whole(shape);
      return std::nullopt;
    }
    const bool tell_more = expected.front() == Shape::kRdf && shape != Shape::kWebPage &&
                           !candidate.parse_error().empty();
    return fmt::format("the server sent {} instead of {}{}", describe(shape),
                       describe(expected.front()),
                       tell_more ? " (" + candidate.parse_error() + ")" : "");
  } catch (const Error& error) {
    if (!is_about_content(error)) throw;
    return fmt::format("the server sent a damaged file ({})", error.what());
  }
}

}  // namespace kognac::fetch
