#pragma once

#include <cstdint>
#include <string_view>

#include "bench/generator/random.hpp"
#include "bench/generator/triple_writer.hpp"

namespace kognac::bench {

inline constexpr std::string_view kType = "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>";
inline constexpr std::string_view kSubclass = "<http://www.w3.org/2000/01/rdf-schema#subClassOf>";
inline constexpr std::string_view kDomain = "<http://www.w3.org/2000/01/rdf-schema#domain>";
inline constexpr std::string_view kRange = "<http://www.w3.org/2000/01/rdf-schema#range>";
inline constexpr std::string_view kLabel = "<http://www.w3.org/2000/01/rdf-schema#label>";

/// A class or property of the Lehigh University Benchmark.
inline Text ub(std::string_view name) {
  return Text("<http://swat.cse.lehigh.edu/onto/univ-bench.owl#", name, ">");
}

void write_lubm_schema(TripleWriter& out);

// Each writes one item of a shape.
void write_university(std::uint64_t number, Random& random, TripleWriter& out);
void write_abstract(std::uint64_t number, Random& random, TripleWriter& out);
void write_mixed(std::uint64_t number, Random& random, TripleWriter& out);
void write_about_one_subject(std::uint64_t number, Random& random, TripleWriter& out);
void write_distinct_terms(std::uint64_t number, Random& random, TripleWriter& out);
void write_long_prefixes(std::uint64_t number, Random& random, TripleWriter& out);
void write_predicate(std::uint64_t number, Random& random, TripleWriter& out);
void write_chain_link(std::uint64_t number, Random& random, TripleWriter& out);
void write_tangled_class(std::uint64_t number, Random& random, TripleWriter& out);
void write_class(std::uint64_t number, Random& random, TripleWriter& out);

}  // namespace kognac::bench
