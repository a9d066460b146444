// Graphs that strain one part of an encoder each.

#include <algorithm>
#include <string>

#include "bench/generator/shapes.hpp"

namespace kognac::bench {
namespace {

/// Numbers are scrambled one to one, so that no shape arrives in sorted order.
Text example(std::string_view kind, std::uint64_t number) {
  return Text("<http://example.org/", kind, "/", mix64(number), ">");
}

Text property(std::uint64_t number) { return example("property", number); }
Text some_class(std::uint64_t number) { return example("class", number); }
Text entity(std::uint64_t number) { return example("entity", number); }

}  // namespace

void write_mixed(std::uint64_t number, Random& random, TripleWriter& out) {
  constexpr std::uint64_t kClasses = 200;
  if (number == 0) {
    for (std::uint64_t child = 1; child < kClasses; ++child) {
      out(some_class(child), kSubclass, some_class(child / 4));
    }
    out(property(0), kDomain, some_class(0));
    out(property(1), kRange, some_class(1));
  }
  const std::uint64_t owner = number / 6;
  const Text subject = entity(owner);
  switch (number % 6) {
    case 0:
      return out(subject, kType, some_class(random.skewed_below(kClasses)));
    case 1:
      return out(subject, kLabel, Text("\"Entity ", mix64(owner), "\"@en"));
    case 2:
      return out(subject, property(0),
                 Text("\"", owner, "\"^^<http://www.w3.org/2001/XMLSchema#integer>"));
    case 3:
      return out(subject, property(1), example("page", owner));
    case 4:
      return out(subject, property(2), entity(random.skewed_below(owner + 1)));
    default:
      const Text predicate = property(3 + random.skewed_below(100));
      return out(subject, predicate, entity(random.below(owner + 1)));
  }
}

void write_about_one_subject(std::uint64_t number, Random& random, TripleWriter& out) {
  out("<http://example.org/hub>", property(random.below(8)), entity(number));
}

void write_distinct_terms(std::uint64_t number, Random& /*random*/, TripleWriter& out) {
  out(entity(number), property(number), Text("\"", mix64(number), "\""));
}

void write_long_prefixes(std::uint64_t number, Random& random, TripleWriter& out) {
  static const std::string prefix(1000, 'x');
  const Text predicate = property(random.below(8));
  out(example(prefix, number), predicate, example(prefix, random.below(number + 1)));
}

void write_predicate(std::uint64_t number, Random& random, TripleWriter& out) {
  constexpr std::uint64_t kClasses = 100;
  const Text predicate = property(number);
  out(entity(number / 4), predicate, entity(random.below(number / 4 + 1)));
  if (number % 4 != 0) return;
  out(predicate, kDomain, some_class(random.below(kClasses)));
  out(predicate, kRange, some_class(random.below(kClasses)));
}

void write_chain_link(std::uint64_t number, Random& /*random*/, TripleWriter& out) {
  out(some_class(number + 1), kSubclass, some_class(number));
  if (number % 16 == 0) out(entity(number), kType, some_class(number));
}

void write_class(std::uint64_t number, Random& random, TripleWriter& out) {
  const Text self = some_class(number);
  const int superclasses = number == 0 ? 0 : random.one_in(5) ? 2 : 1;
  for (int done = 0; done < superclasses; ++done) {
    out(self, kSubclass, some_class(random.skewed_below(number)));
  }
  out(entity(number), kType, self);
}

// Eight graphs side by side, in which each class is below some of the few before it. So a class
// has a large share of all earlier ones as its superclasses.
void write_tangled_class(std::uint64_t number, Random& random, TripleWriter& out) {
  constexpr std::uint64_t kGraphs = 8;
  const Text self = some_class(number);
  for (auto edges = number < kGraphs ? 0 : random.between(1, 3); edges > 0; --edges) {
    const std::uint64_t back = random.between(1, std::min<std::uint64_t>(number / kGraphs, 16));
    const Text above = some_class(number - back * kGraphs);
    out(self, kSubclass, above);
    if (random.one_in(100)) out(above, kSubclass, self);
  }
  for (auto types = random.one_in(10) ? random.between(12, 48) : 1; types > 0; --types) {
    out(entity(number), kType, some_class(random.below(number + 1)));
  }
}

}  // namespace kognac::bench
