#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "input/rdfxml/pending_statements.hpp"
#include "input/rdfxml/term_stack.hpp"

namespace kognac {

/// Makes the statements that the grammar finds, with those that reify them or form lists, and
/// numbers the blank nodes that have no label. Stable IDs depend on the order of those numbers.
class TripleBuilder {
 public:
  using Term = TermStack::Term;

  /// What `rdf:bagID` names: a bag of the reified statements of its element.
  struct Bag {
    Term name;
    std::uint64_t size = 0;
  };

  /// The nodes of a list, by their numbers; 0 while it is empty.
  struct List {
    std::uint64_t first = 0;
    std::uint64_t last = 0;
  };

  TripleBuilder(const Source& source, TermStack& terms, PendingStatements& pending,
                const XmlReader& reader)
      : source_(source), terms_(terms), pending_(pending), reader_(reader) {}

  Term new_node() { return terms_.unlabelled_node(++nodes_); }
  /// Starts the numbering again after `count`, which `nodes` gave.
  void rewind_nodes(std::uint64_t count) { nodes_ = count; }
  std::uint64_t nodes() const { return nodes_; }

  /// An IRI of the RDF namespace.
  Term rdf(std::string_view local) { return terms_.verbatim({"<", kRdfNamespace, local, ">"}); }
  Term member_property(std::uint64_t number) { return rdf("_" + std::to_string(number)); }

  void add(Term subject, Term predicate, Term object);

  /// Also reifies the statement as `id`, if that is given, and as a member of `bag`, if it is
  /// named.
  void add(Term subject, Term predicate, Term object, Bag& bag, Term id = {});

  /// Makes `reifier` reify the triple, as in RDF 1.2.
  void annotate(Term reifier, Term subject, Term predicate, Term object);

  void append_to_list(List& list, Term item);
  /// Returns the list's head.
  Term close_list(const List& list);

  /// Between these, exactly one statement must be added. It is not asserted, but becomes a term.
  void open_triple_term() { captured_.push_back(0); }
  Term close_triple_term();

  /// Forgets the open triple terms, after an error.
  void abandon() { captured_.clear(); }

 private:
  std::string spell_triple(Term subject, Term predicate, Term object) const;

  const Source& source_;
  TermStack& terms_;
  PendingStatements& pending_;
  const XmlReader& reader_;
  std::uint64_t nodes_ = 0;

  std::vector<std::size_t> captured_;  ///< How many statements each open triple term has had.
  std::string triple_;                 ///< The latest of them.
  ParseError triple_error_ = ParseError::kNone;
};

}  // namespace kognac
