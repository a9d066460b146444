#include "input/turtle_parser.hpp"

#include <fmt/core.h>

#include <unordered_map>

#include "input/flaw_mark.hpp"
#include "input/rdf/iri.hpp"
#include "input/rdf/printable.hpp"
#include "input/serd_driver.hpp"

namespace kognac {
namespace {

constexpr std::size_t kPrefixOverhead = 160;

class TurtleParser final : public SerdDriver {
 public:
  TurtleParser(TurtleGuard& guard, const Source& member, DocumentSink& sink)
      : SerdDriver(guard, member.turtle_syntax),
        member_(member),
        sink_(sink),
        base_(member.terms.base) {}

  bool has_prefixes() const { return !prefixes_.empty(); }

 private:
  /// An IRI without its brackets, in two parts.
  using Iri = std::pair<std::string_view, std::string_view>;

  void on_base(std::string_view iri) override {
    base_ = declared(iri);
    sink_.hold_tables(prefix_bytes_ + base_.size());
  }

  void on_prefix(std::string_view name, std::string_view iri) override {
    const auto [entry, added] = prefixes_.try_emplace(std::string(name));
    if (added) prefix_bytes_ += name.size() + kPrefixOverhead;
    prefix_bytes_ -= entry->second.size();
    entry->second = declared(iri);
    prefix_bytes_ += entry->second.size();
    sink_.hold_tables(prefix_bytes_ + base_.size());
  }

  std::string declared(std::string_view iri) const {
    if (const auto mark = FlawMark::find(iri))
      throw TurtleError{mark->at, std::string(describe(mark->error))};
    return resolve_iri(base_, iri);
  }

  void on_triple(const Triple& triple) override {
    if (text_of(triple.predicate) == TurtleGuard::kIdlePredicate) return;
    flaw_.reset();
    if (triple.graph != nullptr) {
      sink_.note_syntax(Syntax::kTrig);
      resource(*triple.graph, resolved_[0]);
    }
    const StatementPieces statement{
        resource(triple.subject, resolved_[0]), resource(triple.predicate, resolved_[1]),
        triple.object.type == SERD_LITERAL ? literal(triple)
                                           : resource(triple.object, resolved_[2])};
    if (!flaw_) return sink_.add(statement, position());
    sink_.reject(flaw_->error, flaw_->at, shown_statement(statement));
  }

  TermPieces resource(const SerdNode& node, std::string& resolved) {
    if (node.type == SERD_BLANK) return blank(text_of(node));
    const auto [start, rest] = iri(node, resolved);
    return {"<", start, rest, ">"};
  }

  Iri iri(const SerdNode& node, std::string& resolved) {
    const std::string_view text = text_of(node);
    if (node.type == SERD_CURIE) {
      const std::size_t colon = text.find(':');
      const auto entry = prefixes_.find(std::string(text.substr(0, colon)));
      if (colon != std::string_view::npos && entry != prefixes_.end())
        return {entry->second, text.substr(colon + 1)};
      throw TurtleError{position(), fmt::format("'{}' has no declared prefix", text.substr(0, 80))};
    }
    if (!flaw_) flaw_ = FlawMark::find(text);
    if (base_.empty() || has_scheme(text)) return {text, {}};
    resolved = resolve_iri(base_, text);
    return {resolved, {}};
  }

  TermPieces blank(std::string_view label) {
    const BlankScope& scope = member_.terms.blanks;
    if (label[0] == TurtleGuard::kWrittenLabel) {
      label.remove_prefix(1);
      if (blank_label_size(label) != label.size()) note(ParseError::kBlankLabel);
      return {scope.written_prefix(label), label};
    }
    if (label == "b0") {  // serd's counter has wrapped.
      member_.refuse(position(), "the limit is 2^32 unlabelled blank nodes in a file; split it");
    }
    return {scope.made_up_prefix(), label.substr(1)};
  }

  TermPieces literal(const Triple& triple) {
    const std::string_view text = text_of(triple.object);
    if (!flaw_) flaw_ = FlawMark::find(text);

    if (triple.language != nullptr) {
      note(check_language(text_of(*triple.language)));
      suffix_ = lower_case(text_of(*triple.language));
      return {"\"", text, "\"@", suffix_};
    }
    if (triple.datatype != nullptr) {
      const auto [start, rest] = iri(*triple.datatype, resolved_[2]);
      suffix_.assign("<").append(start).append(rest).append(">");
      note(check_datatype(suffix_, member_.terms.strict));
      return typed_literal(text, suffix_);
    }
    return {"\"", text, "\""};
  }

  void note(ParseError flaw) {
    if (flaw != ParseError::kNone && !flaw_) flaw_ = {flaw, position()};
  }

  const Source& member_;
  DocumentSink& sink_;
  std::string base_;
  std::unordered_map<std::string, std::string> prefixes_;
  std::size_t prefix_bytes_ = 0;

  // Of the statement at hand.
  std::array<std::string, 3> resolved_;
  std::string suffix_;
  std::optional<FlawMark> flaw_;
};

}  // namespace

void parse_turtle(const Document& document, DocumentSink& sink) {
  const Source& member = document.source;

  TurtleGuard guard(TextCursor(document.text, document.first_line), member, &sink);
  TurtleParser parser(guard, member, sink);
  try {
    while (parser.read_statement()) {
    }
  } catch (const TurtleError& error) {
    std::string advice =
        "max_rejects does not cover a syntax error in Turtle or TriG, so mend the file";
    if (is_line_syntax(member.syntax) && (document.first_line > 1 || !parser.has_prefixes())) {
      advice += fmt::format(
          " (it was read as Turtle from line {}; if it is N-Triples, set the input's syntax to "
          "ntriples)",
          document.first_line);
    }
    member.refuse(error.at, printable(error.cause) + "; " + advice);
  }
}

}  // namespace kognac
