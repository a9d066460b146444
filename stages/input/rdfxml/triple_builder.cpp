#include "input/rdfxml/triple_builder.hpp"

#include <fmt/core.h>

#include <utility>

namespace kognac {
namespace {

constexpr std::string_view kNotOneTriple =
    "a property with rdf:parseType=\"Triple\" must hold exactly one triple";

ParseError first_error_of(std::initializer_list<TermStack::Term> terms) {
  for (const TermStack::Term& term : terms) {
    if (term.error != ParseError::kNone) return term.error;
  }
  return ParseError::kNone;
}

}  // namespace

void TripleBuilder::add(Term subject, Term predicate, Term object) {
  const ParseError error = first_error_of({subject, predicate, object});
  if (!captured_.empty()) {
    if (++captured_.back() > 1) throw RdfXmlError{kNotOneTriple};
    triple_ = spell_triple(subject, predicate, object);
    triple_error_ = error;
    return;
  }
  // The sink would find this too, but only after the statement was read back from its file.
  if (subject.size + predicate.size + object.size > LongLineMemory::term_room(source_.longest_term))
    source_.refuse_long_statement(reader_.position());
  pending_.add({terms_.text(subject), terms_.text(predicate), terms_.text(object)}, error,
               error == ParseError::kNone ? reader_.cursor() : reader_.position());
}

void TripleBuilder::add(Term subject, Term predicate, Term object, Bag& bag, Term id) {
  add(subject, predicate, object);
  if (bag.name) {
    if (!id) id = new_node();
    add(bag.name, member_property(++bag.size), id);
  }
  if (!id) return;
  const Term type = rdf("type");
  add(id, type, rdf("Statement"));
  add(id, rdf("subject"), subject);
  add(id, rdf("predicate"), predicate);
  add(id, rdf("object"), object);
}

std::string TripleBuilder::spell_triple(Term subject, Term predicate, Term object) const {
  return fmt::format("<<( {} {} {} )>>", terms_.text(subject), terms_.text(predicate),
                     terms_.text(object));
}

void TripleBuilder::annotate(Term reifier, Term subject, Term predicate, Term object) {
  Term triple = terms_.verbatim({spell_triple(subject, predicate, object)});
  triple.error = first_error_of({subject, predicate, object});
  add(reifier, rdf("reifies"), triple);
}

TripleBuilder::Term TripleBuilder::close_triple_term() {
  if (captured_.back() == 0) throw RdfXmlError{kNotOneTriple};
  captured_.pop_back();
  Term triple = terms_.verbatim({std::exchange(triple_, {})});
  triple.error = triple_error_;
  return triple;
}

void TripleBuilder::append_to_list(List& list, Term item) {
  const Term node = new_node();
  add(node, rdf("first"), item);
  if (list.first == 0) {
    list.first = nodes_;
  } else {
    const Term last = terms_.unlabelled_node(list.last);
    add(last, rdf("rest"), node);
  }
  list.last = nodes_;
}

TripleBuilder::Term TripleBuilder::close_list(const List& list) {
  const Term nil = rdf("nil");
  if (list.first == 0) return nil;
  const Term last = terms_.unlabelled_node(list.last);
  add(last, rdf("rest"), nil);
  return terms_.unlabelled_node(list.first);
}

}  // namespace kognac
