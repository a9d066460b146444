#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>

namespace kognac::bench {

/// A graph to make. Each item depends only on the seed and its number, and item 0 brings the
/// schema, so the texts of adjoining ranges join into the text of the whole.
struct GraphRequest {
  std::string_view shape = "lubm";
  std::uint64_t items = 1;
  std::uint64_t seed = 0;
  std::uint64_t first_item = 0;
};

class Random;
class TripleWriter;

struct Shape {
  std::string_view name;
  std::string_view summary;  ///< What N items are.
  void (*write_item)(std::uint64_t number, Random& random, TripleWriter& out);
};

std::span<const Shape> graph_shapes();

using TextSink = std::function<void(std::string_view)>;

/// Hands N-Triples to `sink`, whole lines at a time. Throws `Failure::kUsage` for an unknown shape.
void generate(const GraphRequest& request, const TextSink& sink);

std::string generate_text(const GraphRequest& request);

}  // namespace kognac::bench
