#include "input/source.hpp"

#include "input/detection.hpp"
#include "input/long_line_memory.hpp"
#include "input/rdf/printable.hpp"
#include "input/rdfxml/xml_detection.hpp"
#include "storage/fail.hpp"

namespace kognac {

Source::Source(const InputFile& input, const std::string& name_in_archive, std::string_view head,
               const ParseSettings& settings, const Budget& budget)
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
  if (looks_like_xml(head)) {
    if (syntax != Syntax::kDetect && syntax != Syntax::kRdfXml) {
      refuse(
          "this is XML, which is not the syntax set for it; if it is no error page, "
          "set the input's syntax to rdfxml");
    }
    syntax = Syntax::kRdfXml;
  }
  if (syntax == Syntax::kTurtle) turtle_syntax = syntax;
  if (syntax != Syntax::kDetect) return;

  // Strict reading needs one grammar to hold the file to, and takes the one that its name claims.
  const Syntax hint = syntax_by_name(name.empty() ? input.name : name);
  const bool binding = settings.strict && hint != Syntax::kDetect && hint != Syntax::kRdfXml;
  syntax = binding && hint != Syntax::kNQuads ? Syntax::kNTriples : Syntax::kNQuads;
  if (binding && is_line_syntax(hint)) return;
  evidence = is_line_syntax(hint) ? TurtleEvidence::kStrong : TurtleEvidence::kAnyStatement;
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
