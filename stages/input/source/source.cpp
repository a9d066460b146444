#include "input/source/source.hpp"

#include <algorithm>

#include "input/rdf/printable.hpp"
#include "input/source/detection.hpp"
#include "input/source/long_line_memory.hpp"
#include "storage/fail.hpp"

namespace kognac {
namespace {

/// In blocks, which the compiler vectorises.
std::size_t count_bytes(std::string_view text, char wanted) {
  constexpr std::size_t kBlock = 128;
  std::size_t count = 0;
  for (; text.size() >= kBlock; text.remove_prefix(kBlock)) {
    unsigned char in_block = 0;
    for (std::size_t i = 0; i < kBlock; ++i)
      in_block += static_cast<unsigned char>(text[i] == wanted);
    count += in_block;
  }
  return count + static_cast<std::size_t>(std::ranges::count(text, wanted));
}

}  // namespace

void TextPosition::advance(std::string_view text) {
  const std::uint64_t first_line = line;
  line += count_bytes(text, '\n');
  for (auto at = text.find('\r'); at != std::string_view::npos; at = text.find('\r', at + 1)) {
    if (!text.substr(at + 1).starts_with('\n')) ++line;
  }
  if (line != first_line) {
    column = 1;
    text.remove_prefix(text.find_last_of("\r\n") + 1);
  }
  column += count_characters(text);
}

Source::Source(const InputFile& input, const std::string& name_in_archive, std::string_view head,
               bool is_xml, const ParseSettings& settings, const Budget& budget)
    : name(name_in_archive),
      shown(printable(name.empty() ? input.name : input.name + "/" + name)),
      syntax(input.syntax),
      syntax_is_set(input.syntax != Syntax::kDetect),
      charset_is_set(!input.charset.empty()),
      terms{.strict = settings.strict, .blanks = {input, name, settings.shared_blank_nodes}},
      longest_term(budget.longest_term) {
  if (!append_spelled(input.base, Within::kIri, terms.base)) {
    fail(Failure::kBadConfig, "the base of {} is not UTF-8", shown);
  }
  if (const auto refusal = refusal_of_foreign_format(head)) refuse(*refusal);
  if (is_xml) {
    if (syntax != Syntax::kDetect && syntax != Syntax::kRdfXml) {
      refuse(
          "this is XML, which is not the syntax set for it; if it is no error page, "
          "set the input's syntax to rdfxml");
    }
    syntax = Syntax::kRdfXml;
  }
  if (syntax == Syntax::kTurtle) turtle_syntax = syntax;
  if (syntax == Syntax::kTsv) terms.strict = false;  // A table has no grammar to be held to.
  if (syntax != Syntax::kDetect) return;

  // Strict reading needs one grammar to hold the file to, and takes the one that its name claims.
  const Syntax hint = syntax_by_name(name.empty() ? input.name : name);
  named_as_lines = is_line_syntax(hint);
  named_as_turtle = hint == Syntax::kTurtle || hint == Syntax::kTrig;
  const bool binding = settings.strict && hint != Syntax::kDetect && hint != Syntax::kRdfXml;
  syntax = binding && hint != Syntax::kNQuads ? Syntax::kNTriples : Syntax::kNQuads;
  if (binding && named_as_lines) return;
  evidence = named_as_lines ? TurtleEvidence::kStrong : TurtleEvidence::kAnyStatement;
  if (binding) turtle_syntax = hint;
  terms.turtle = binding;
}

void Source::refuse(std::string_view cause) const {
  fail(Failure::kBadData, "{}: {}", shown, cause);
}

void Source::refuse(TextPosition at, std::string_view cause) const {
  fail(Failure::kBadData, "{}:{}:{}: {}", shown, at.line, at.column, cause);
}

void Source::refuse_long_term(TextPosition at) const {
  refuse(at,
         fmt::format(
             "a term is longer than the limit of {}, which is 1/16 of memory and at most 1 GiB; "
             "if the file is sound, raise memory",
             format_bytes(longest_term)));
}

void Source::refuse_long_statement(TextPosition at) const {
  refuse(at, fmt::format("the line or statement is too long: the limit for a term is {}, which is "
                         "1/16 of memory, and for a "
                         "line {} times that; if the file is sound, raise memory",
                         format_bytes(longest_term), LongLineMemory::kTermsPerLine));
}

void Source::refuse_nesting(TextPosition at) const {
  refuse(at, fmt::format("nesting is deeper than the limit of {} levels; write the inner parts as "
                         "statements of their own",
                         kDeepestNesting));
}

}  // namespace kognac
