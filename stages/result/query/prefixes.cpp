#include "result/query/prefixes.hpp"

#include <utility>

namespace kognac {
namespace {

constexpr std::pair<std::string_view, std::string_view> kWellKnownPrefixes[] = {
    {"dbc:", "http://dbpedia.org/resource/Category:"},
    {"dbo:", "http://dbpedia.org/ontology/"},
    {"dbp:", "http://dbpedia.org/property/"},
    {"dbr:", "http://dbpedia.org/resource/"},
    {"dc:", "http://purl.org/dc/elements/1.1/"},
    {"dcat:", "http://www.w3.org/ns/dcat#"},
    {"dct:", "http://purl.org/dc/terms/"},
    {"dcterms:", "http://purl.org/dc/terms/"},
    {"foaf:", "http://xmlns.com/foaf/0.1/"},
    {"geo:", "http://www.opengis.net/ont/geosparql#"},
    {"geo:", "http://www.w3.org/2003/01/geo/wgs84_pos#"},
    {"gn:", "http://www.geonames.org/ontology#"},
    {"gn:", "https://www.geonames.org/ontology#"},
    {"obo:", "http://purl.obolibrary.org/obo/"},
    {"owl:", "http://www.w3.org/2002/07/owl#"},
    {"p:", "http://www.wikidata.org/prop/"},
    {"pq:", "http://www.wikidata.org/prop/qualifier/"},
    {"prov:", "http://www.w3.org/ns/prov#"},
    {"ps:", "http://www.wikidata.org/prop/statement/"},
    {"rdf:", "http://www.w3.org/1999/02/22-rdf-syntax-ns#"},
    {"rdfs:", "http://www.w3.org/2000/01/rdf-schema#"},
    {"schema:", "http://schema.org/"},
    {"schema:", "https://schema.org/"},
    {"sh:", "http://www.w3.org/ns/shacl#"},
    {"skos:", "http://www.w3.org/2004/02/skos/core#"},
    {"ub:", "http://swat.cse.lehigh.edu/onto/univ-bench.owl#"},
    {"up:", "http://purl.uniprot.org/core/"},
    {"void:", "http://rdfs.org/ns/void#"},
    {"wd:", "http://www.wikidata.org/entity/"},
    {"wdt:", "http://www.wikidata.org/prop/direct/"},
    {"wikibase:", "http://wikiba.se/ontology#"},
    {"xsd:", "http://www.w3.org/2001/XMLSchema#"},
    {"yago:", "http://yago-knowledge.org/resource/"},
};

}  // namespace

std::vector<std::string> expand_prefix(std::string_view text) {
  const std::size_t carets = text.starts_with('"') ? text.rfind("\"^^") : std::string_view::npos;
  const std::string literal(carets == std::string_view::npos ? "" : text.substr(0, carets + 3));
  std::string_view name = text == "a" ? "rdf:type" : text.substr(literal.size());
  if (name.starts_with('<') && name.ends_with('>')) name = name.substr(1, name.size() - 2);

  std::vector<std::string> expanded;
  for (const auto& [prefix, space] : kWellKnownPrefixes) {
    if (!name.starts_with(prefix)) continue;
    const std::string iri = std::string(space).append(name.substr(prefix.size()));
    expanded.push_back(literal.empty() ? iri
                                       : std::string(literal).append("<").append(iri).append(">"));
  }
  return expanded;
}

}  // namespace kognac
