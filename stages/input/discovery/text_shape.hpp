#pragma once

#include <string_view>

namespace kognac {

/// What the start of a file looks like. In doubt it is RDF, which the parsers then judge.
struct TextShape {
  enum Kind {
    kRdf,
    kNoData,  ///< It cannot be RDF, nor stand in the place of any: a program, say.
    kOther,   ///< A table, another syntax or a server's error page, say.
  };

  Kind kind = kRdf;
  std::string_view name;  ///< For people.
};

TextShape shape_of_text(std::string_view head);

}  // namespace kognac
