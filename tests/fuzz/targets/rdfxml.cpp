// RDF/XML. The first byte picks the settings, the rest is the file.

#include "fuzz/targets/targets.hpp"
#include "input/input_reader.hpp"
#include "input/rdf/term.hpp"
#include "storage/files/file.hpp"
#include "support/files.hpp"

namespace kognac::fuzz {
namespace {

/// The terms and the rejects' reasons, in order.
std::string read_rdfxml(std::string_view xml, const ParseSettings& settings) {
  const InputFile file{scratch_file("graph", xml), "graph", Syntax::kRdfXml, "http://e/a/b"};
  ReadContext context(settings, Budget::divide(Budget::kLeastMemory, 1));
  InputReader reader(file, context);
  std::string terms;
  std::string reasons;
  for (Batch batch; reader.next(batch);) {
    for (const auto& [subject, predicate, object] : batch.statements) {
      for (const std::string_view term : {subject, predicate, object}) {
        require(canonical_term(term) == term, "terms are canonical");
        terms.append(term) += '\n';
      }
    }
    for (const Reject& reject : batch.rejects) reasons += reject.reason;
  }
  return terms + reasons;
}

bool run_rdfxml(std::string_view input) {
  if (input.empty()) return false;
  const auto choice = static_cast<unsigned char>(input[0]);
  const ParseSettings settings{.strict = (choice & 1U) != 0,
                               .shared_blank_nodes = (choice & 2U) != 0};
  std::string xml(input.substr(1));
  std::string read;
  if (!accepts([&] { read = read_rdfxml(xml, settings); })) return false;
  // libxml2 reads 4,000 bytes at a time, so this puts the end of a read within a short document.
  if (xml.starts_with("<r:RDF ")) {
    xml.insert(xml.find(' '), 4000 - 4 * std::size_t{choice}, ' ');
    require(read_rdfxml(xml, settings) == read, "the ends of reads change nothing");
  }
  return true;
}

std::vector<std::string> rdfxml_seeds() {
  const std::string root =
      "<r:RDF xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns='e:' xmlns:e='e:'>";
  const std::string document =
      root + "<C r:ID='i' r:bagID='b' e:1='a' xml:base='../c' xml:lang='en' r:version='1.2'>" +
      "<r:li r:parseType='Collection'><C/></r:li><p r:parseType='Resource' r:ID='j'/>" +
      "<p r:parseType='Literal'><e:b a='&lt;'/><!--c--><?p i?><![CDATA[<]]></p>" +
      "<p r:parseType='Triple' r:annotationNodeID='n.'><C/></p><p r:datatype='d'>&#233;</p>" +
      "<p r:nodeID='n' r:type='t'/></C></r:RDF>";
  std::vector<std::string> seeds{
      '0' + document, '1' + document,
      "0<w:a xmlns:w='w:'><?xml version='1.0'?>" + document + "</w:a>\nkey\t" + document,
      "0<!DOCTYPE r [<!ENTITY a 'x'><!ENTITY b '<C e:p=\"&a;\"/>'><!ENTITY % c SYSTEM 'c'>"
      "<!ELEMENT C (p|q)*><!ATTLIST C e:q CDATA 'v'>]>" +
          root + "&b;</r:RDF>"};
  for (const auto& entry :
       fs::recursive_directory_iterator(testing::source_folder() / "tests/cases")) {
    const fs::path& path = entry.path();
    if (path.extension() == ".rdf" && fs::exists(path.parent_path() / "expected.nt"))
      seeds.push_back('0' + read_file(path));
  }
  return seeds;
}

}  // namespace

Target rdfxml_target() { return {"rdfxml", run_rdfxml, rdfxml_seeds}; }

}  // namespace kognac::fuzz
