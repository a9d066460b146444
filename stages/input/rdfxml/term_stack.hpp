#pragma once

#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>

#include "input/rdfxml/document.hpp"
#include "input/rdfxml/xml_reader.hpp"

namespace kognac {

/// The canonical terms of the open elements, in one buffer whose memory is the sink's. Each method
/// that returns a `Term` pushes it; an element pops its own when it ends.
class TermStack {
 public:
  /// A place in the stack. An empty one stands for no term.
  struct Term {
    std::size_t begin = 0;
    std::size_t size : 56 = 0;  ///< Bit fields, so that a term stays in two registers.
    ParseError error : 8 =
        ParseError::kNone;  ///< If it has one, each statement with it is a reject.

    explicit operator bool() const { return size != 0; }
  };

  TermStack(const Source& source, DocumentSink& sink, const XmlReader& reader)
      : rules_(source.terms), sink_(sink), reader_(reader) {}

  /// Valid until the next push.
  std::string_view text(Term term) const { return {bytes_.data() + term.begin, term.size}; }

  std::size_t height() const { return bytes_.size(); }
  void pop_to(std::size_t height) { bytes_.resize(height); }

  /// Gives back the memory that a long term took.
  void trim();

  /// Text as it is, which must not lie in the stack.
  Term verbatim(std::initializer_list<std::string_view> parts);

  /// `base` is from `verbatim` or `resolved_base`.
  Term resolved_base(Term base, std::string_view reference);
  Term iri(Term base, std::string_view reference);
  Term iri(const XmlName& name);
  Term iri_of_id(Term base, std::string_view id);

  /// The blank node with this `rdf:nodeID` in the file's `document`th document, counting from 1.
  Term labelled_node(std::string_view id, std::uint64_t document);
  /// The file's `number`th blank node without a label.
  Term unlabelled_node(std::uint64_t number);

  /// A literal is opened on top of the stack, extended, and closed. `open_literal` gives its start.
  std::size_t open_literal();
  void extend_literal(std::string_view text) { push_spelled(text, Within::kString); }
  /// Each term may be empty. `direction` counts only beside a language.
  Term close_literal(std::size_t start, Term datatype, Term language, Term direction);

 private:
  static constexpr std::size_t kSizeMask = (std::size_t{1} << 56U) - 1;

  void push(std::string_view text);
  void push_spelled(std::string_view text, Within within);
  void push_resolved(Term base, std::string_view reference);
  Term close_iri(std::size_t start);
  Term since(std::size_t start, ParseError error = ParseError::kNone) const {
    return {start, (height() - start) & kSizeMask, error};
  }

  const TermRules& rules_;
  DocumentSink& sink_;
  const XmlReader& reader_;
  std::string bytes_;
};

/// Whether `name` is an XML name without a colon, as the grammar asks of IDs.
bool is_ncname(std::string_view name);

}  // namespace kognac
