// The two files of RDF-3X's buildrdfstore. Its dictionary holds bare values, each with a type; a
// language tag or a datatype is an entry of its own, to which the literal points.

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>

#include "input/rdf/spelling.hpp"
#include "input/rdf/term.hpp"
#include "result/export/formats.hpp"
#include "result/export/output/tables.hpp"
#include "storage/fail.hpp"

namespace kognac {
namespace {

constexpr Id kRdf3xIds = 0xFFFFFFFF;                   // That ID itself means "none".
constexpr std::size_t kLongestStoredValue = 0xFFFFFF;  // A length has 24 bits.
constexpr std::size_t kLongestReadableValue = 16'352;  // What fits on one page.

struct Rdf3xEntry {
  enum Type : unsigned { kUri, kPlain, kTagged, kTyped, kFirstBuiltIn };

  explicit Rdf3xEntry(std::string_view term) {
    TermParts parts = split_term(term);
    value = parts.kind == TermKind::kBlank ? std::string(term) : std::move(parts.value);
    if (parts.kind != TermKind::kLiteral) return;

    const std::string_view suffix = term.substr(term.rfind('"') + 1);
    if (suffix.empty()) {
      type = kPlain;
    } else if (suffix.starts_with('@')) {
      type = kTagged;
      subtype = fmt::format("\"{}\"", suffix.substr(1));
    } else {
      constexpr auto kBuiltIn =
          std::to_array<std::string_view>({kXsdString, "<http://www.w3.org/2001/XMLSchema#integer>",
                                           "<http://www.w3.org/2001/XMLSchema#decimal>",
                                           "<http://www.w3.org/2001/XMLSchema#double>",
                                           "<http://www.w3.org/2001/XMLSchema#boolean>"});
      const std::string_view datatype = suffix.substr(2);
      const auto index =
          static_cast<unsigned>(std::ranges::find(kBuiltIn, datatype) - kBuiltIn.begin());
      type = index < kBuiltIn.size() ? kFirstBuiltIn + index : unsigned{kTyped};
      if (type == kTyped) subtype = datatype;
    }
  }

  unsigned type = kUri;
  std::string value;
  std::string subtype;  ///< The term that stands for the tag or the datatype, if one is needed.
};

/// Terms that RDF-3X takes, but does not give back as they were.
struct Rdf3xLosses {
  void count(std::string_view term, std::string_view value) {
    too_long += value.size() > kLongestReadableValue ? 1 : 0;
    trimmed += value.ends_with('\n') || value.ends_with('\r') ? 1 : 0;
    triple_terms += term_kind(term) == TermKind::kTriple ? 1 : 0;
  }

  void report(const ExportJob& job) const {
    const auto warn = [&](std::uint64_t terms, std::string_view loss) {
      if (terms > 0) job.warn(fmt::format("{}; this graph has {}", loss, format_count(terms)));
    };
    warn(too_long, "RDF-3X garbles values of more than 16,352 bytes");
    warn(trimmed, "RDF-3X drops the line breaks from values that end in them");
    warn(triple_terms, "RDF-3X has no triple terms, and takes their spellings for IRIs");
  }

  std::uint64_t too_long = 0;
  std::uint64_t trimmed = 0;
  std::uint64_t triple_terms = 0;
};

using SubtypeIds = std::map<std::string, Id>;

/// Reads all terms, to find their subtypes and to tell what RDF-3X will make of them.
SubtypeIds survey_terms(ExportJob& job) {
  constexpr std::size_t kNodeBytes = 112;
  SubtypeIds subtypes;
  Rdf3xLosses losses;
  DictionaryScanner terms = job.files.terms_by_rank();
  for (std::uint64_t left = job.files.manifest.terms; left > 0; --left) {
    const std::string_view term = terms.next();
    const Rdf3xEntry entry(term);
    losses.count(term, entry.value);
    if (!entry.subtype.empty() && subtypes.try_emplace(entry.subtype).second) {
      job.memory_held += kNodeBytes + entry.subtype.size();
      job.budget.plan_workers(6 * job.files.manifest.longest_term, job.memory_held,
                              "so many datatypes");
    }
    job.progress.advance(1);
  }
  losses.report(job);
  return subtypes;
}

void require_rdf3x_ids(IdRange ids) {
  if (ids.begin == 0 && ids.end <= kRdf3xIds) return;
  fail(Failure::kBadData,
       "RDF-3X needs 32-bit IDs that start at 0, and this graph's run from {} up to {}; choose "
       "another format",
       format_count(ids.begin), format_count(ids.end));
}

void put_rdf3x_string(Id id, std::string_view term, const SubtypeIds& subtypes, OutputPiece& out) {
  const Rdf3xEntry entry(term);
  out.put(id, ' ');
  out.put(entry.type, ' ');
  out.put(entry.subtype.empty() ? 0 : subtypes.at(entry.subtype), ' ');
  for (std::string_view rest = entry.value; !rest.empty(); rest.remove_prefix(1)) {
    const auto plain =
        std::ranges::find_if(
            rest, [](unsigned char byte) { return byte < ' ' || byte == '\\' || byte == 0x7F; }) -
        rest.begin();
    out.put(rest.substr(0, plain));
    rest.remove_prefix(plain);
    if (rest.empty()) break;
    const std::size_t named = std::string_view("\\\n\r\t").find(rest[0]);
    out.put(named == std::string_view::npos ? fmt::format("\\x{:02X}", int{rest[0]})
                                            : fmt::format("\\{}", "\\nrt"[named]));
  }
  out.put("\n");
}

}  // namespace

void export_rdf3x(ExportJob& job) {
  require_rdf3x_ids(job.files.id_range);
  job.require_terms_within(kLongestStoredValue, "RDF-3X");
  job.progress.start(job.progress.total + job.files.manifest.terms);

  SubtypeIds subtypes = survey_terms(job);
  const Id first_added = job.files.id_range.end;
  Id next_id = first_added;
  for (auto& [term, id] : subtypes) {
    const std::optional<Id> known = job.files.id_of(term);
    id = known ? *known : next_id++;
  }
  require_rdf3x_ids({0, next_id});

  const auto put_term = [&](Id id, std::string_view term, OutputPiece& out) {
    put_rdf3x_string(id, term, subtypes, out);
  };
  const auto put_added = [&](OutputPiece& out) {
    for (const auto& [term, id] : subtypes) {
      if (id >= first_added) put_term(id, term, out);
    }
  };
  Table(job, "strings").terms(put_term).rows(put_added).commit();
  Table(job, "facts").triple_lines(' ').commit();
}

}  // namespace kognac
