#pragma once

#include <functional>
#include <memory>
#include <string_view>

#include "input/rdf/term.hpp"

namespace kognac {

/// raptor's RDF/XML parser. The library is loaded on first use: with the network libraries that it
/// links, it would double the memory and the starting time of every other run.
class RaptorParser {
 public:
  /// A blank node's label starts with one of these.
  static constexpr char kWrittenLabel = 'w';
  static constexpr char kMadeUpLabel = 'm';

  struct Term {
    TermKind kind = TermKind::kIri;
    std::string_view value;

    std::string_view datatype;
  };

  using OnTriple = std::function<void(const Term&, const Term&, const Term&)>;
  /// Must throw. Also called for the warnings that mean that something was left out.
  using OnError = std::function<void(std::string_view)>;

  RaptorParser(bool strict, OnTriple on_triple, OnError on_error);
  ~RaptorParser();

  /// Throws what the handlers throw.
  void feed(std::string_view xml, bool ends = false);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace kognac
