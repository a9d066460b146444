#pragma once

#include <cstdint>
#include <initializer_list>
#include <random>
#include <string>

#include "model/graph.hpp"
#include "storage/settings.hpp"

namespace kognac::model {

/// Seeded choices that are the same with every standard library.
class Dice {
 public:
  explicit Dice(std::uint64_t seed) : engine_(seed) {}

  std::size_t below(std::size_t limit) { return engine_() % limit; }
  bool one_in(std::size_t odds) { return below(odds) == 0; }

  template <class T>
  T one_of(std::initializer_list<T> choices) {
    return choices.begin()[below(choices.size())];
  }

  template <class T>
  void shuffle(std::vector<T>& items) {
    for (std::size_t size = items.size(); size > 1; --size) {
      std::swap(items[size - 1], items[below(size)]);
    }
  }

 private:
  std::mt19937_64 engine_;
};

struct GraphShape {
  std::size_t facts = 200;
  std::size_t entities = 60;
  std::size_t classes = 12;
  std::size_t predicates = 6;
  std::size_t subclass_triples = 14;  ///< More than `classes` makes cycles likely.
  std::size_t property_triples = 6;   ///< Domains and ranges.
  std::size_t padding = 0;            ///< Bytes added to a few terms.
  std::size_t values = 0;             ///< Further facts, whose objects are numbers and dates.
  Vocabulary vocabulary;
};

GraphShape random_shape(Dice& dice, std::size_t most_facts);

/// The facts, the schema, then the values. Any term may turn up in any role that the grammar
/// allows.
Graph random_graph(Dice& dice, const GraphShape& shape);

std::string to_ntriples(const Graph& graph);

}  // namespace kognac::model
