#include "model/random_graph.hpp"

#include "model/random_values.hpp"

namespace kognac::model {
namespace {

class TermSource {
 public:
  TermSource(Dice& dice, const GraphShape& shape) : dice_(dice), shape_(shape) {}

  Term any_of(const std::vector<Term>& terms) { return terms[dice_.below(terms.size())]; }

  Term a_class() {
    if (dice_.one_in(20)) return "<http://www.w3.org/2000/01/rdf-schema#Class>";
    if (dice_.one_in(20)) return entity();
    return "<http://e/" + name("C", dice_.below(shape_.classes)) + ">";
  }

  Term predicate() { return "<http://e/" + name("p", skewed(shape_.predicates)) + ">"; }

  /// Often one of the schema's own predicates, which may have domains and ranges too.
  Term property() { return dice_.one_in(12) ? any_of(shape_.vocabulary.type) : predicate(); }

  Term subject() {
    if (dice_.one_in(30)) return dice_.one_in(2) ? a_class() : property();
    return entity();
  }

  Term object() {
    const std::size_t number = skewed(2 * shape_.entities);
    const std::string text = name(number % 5 == 0 ? "ሀ\\n" : "", number);
    switch (dice_.below(8)) {
      case 0:
        return '"' + text + '"';
      case 1:
        return '"' + text + "\"@en";
      case 2:
        return '"' + text + "\"^^<http://e/unit>";
      case 3:
        return "<http://f/" + name("", number) + ">";
      default:
        return subject();
    }
  }

 private:
  std::size_t skewed(std::size_t limit) { return dice_.below(dice_.below(limit) + 1); }

  /// Padding goes before some numbers and after others, for long prefixes and long suffixes.
  std::string name(const std::string& stem, std::size_t number) const {
    const std::string padding(shape_.padding, 'x');
    return stem + (number % 16 == 3 ? padding : "") + std::to_string(number) +
           (number % 16 == 4 ? padding : "");
  }

  Term entity() {
    const std::size_t number = skewed(shape_.entities);
    if (number % 7 == 6) return "_:" + name("b", number);
    return "<http://e/" + name(number % 5 == 0 ? "é" : "e", number) + ">";
  }

  Dice& dice_;
  const GraphShape& shape_;
};

}  // namespace

GraphShape random_shape(Dice& dice, std::size_t most_facts) {
  GraphShape shape;
  shape.facts = dice.below(most_facts + 1);
  shape.entities = 1 + dice.below(shape.facts + 1);
  shape.values = shape.facts / 8;
  shape.classes = 1 + dice.below(25);
  shape.predicates = 1 + dice.below(dice.one_in(4) ? 100 : 10);
  shape.subclass_triples = dice.below(2 * shape.classes);
  shape.property_triples = dice.one_in(3) ? 0 : dice.below(12);
  shape.padding = dice.one_in(4) ? 200 : 0;
  if (dice.one_in(4)) {
    // Roles with several predicates, and predicates with several roles.
    shape.vocabulary.type.emplace_back("<http://e/isA>");
    shape.vocabulary.subclass.emplace_back(dice.one_in(2) ? "<http://e/isA>" : "<http://e/below>");
    shape.vocabulary.domain.emplace_back("<http://e/joins>");
    shape.vocabulary.range.emplace_back("<http://e/joins>");
  }
  return shape;
}

Graph random_graph(Dice& dice, const GraphShape& shape) {
  TermSource terms(dice, shape);
  const Vocabulary& vocabulary = shape.vocabulary;
  Graph graph;
  for (std::size_t fact = 0; fact < shape.facts; ++fact) {
    if (fact > 0 && dice.one_in(12)) {
      graph.push_back(graph[dice.below(fact)]);
    } else if (dice.one_in(6)) {
      graph.push_back({terms.subject(), terms.any_of(vocabulary.type), terms.a_class()});
    } else {
      graph.push_back({terms.subject(), terms.predicate(), terms.object()});
    }
  }
  for (std::size_t triple = 0; triple < shape.subclass_triples; ++triple) {
    graph.push_back({terms.a_class(), terms.any_of(vocabulary.subclass),
                     dice.one_in(30) ? terms.object() : terms.a_class()});
  }
  for (std::size_t triple = 0; triple < shape.property_triples; ++triple) {
    const auto& role = dice.one_in(2) ? vocabulary.domain : vocabulary.range;
    graph.push_back({terms.property(), terms.any_of(role), terms.a_class()});
  }
  for (std::size_t value = 0; value < shape.values; ++value) {
    graph.push_back({terms.subject(), terms.predicate(), random_value(dice)});
  }
  return graph;
}

std::string to_ntriples(const Graph& graph) {
  std::string text;
  for (const auto& [subject, predicate, object] : graph) {
    text.append(subject).append(" ").append(predicate).append(" ").append(object).append(" .\n");
  }
  return text;
}

}  // namespace kognac::model
