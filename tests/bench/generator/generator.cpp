#include "bench/generator/generator.hpp"

#include <algorithm>
#include <array>

#include "bench/generator/shapes.hpp"
#include "storage/fail.hpp"

namespace kognac::bench {

std::span<const Shape> graph_shapes() {
  static constexpr auto kShapes = std::to_array<Shape>({
      {"lubm", "N universities, of about 138,000 statements each", write_university},
      {"abstracts", "N statements of long literals in many scripts, with escapes", write_abstract},
      {"mixed", "N statements of typed, linked entities: two terms for every three", write_mixed},
      {"one-subject", "N statements about one subject", write_about_one_subject},
      {"distinct", "N statements that share no term", write_distinct_terms},
      {"long-prefixes", "N statements of IRIs that share their first 1,000 bytes",
       write_long_prefixes},
      {"predicates", "N predicates, each used once, some with a domain and a range",
       write_predicate},
      {"chain", "N subclass links in one chain, with a few instances", write_chain_link},
      {"classes", "N classes with one or two superclasses and an instance each", write_class},
      {"tangled", "N classes in deep graphs with cycles, and entities with up to 48 types",
       write_tangled_class},
  });
  return kShapes;
}

void generate(const GraphRequest& request, const TextSink& sink) {
  const auto shapes = graph_shapes();
  const auto shape = std::ranges::find(shapes, request.shape, &Shape::name);
  if (shape == shapes.end()) fail(Failure::kUsage, "there is no shape called '{}'", request.shape);

  TripleWriter out(sink);
  for (std::uint64_t done = 0; done < request.items; ++done) {
    const std::uint64_t number = request.first_item + done;
    Random random(request.seed, number);
    shape->write_item(number, random, out);
  }
  out.flush();
}

std::string generate_text(const GraphRequest& request) {
  std::string text;
  generate(request, [&](std::string_view lines) { text += lines; });
  return text;
}

}  // namespace kognac::bench
