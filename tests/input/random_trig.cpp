#include "random_trig.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "input/rdf/blank_nodes.hpp"
#include "input/rdf/parse_error.hpp"

namespace kognac::testing {
namespace {

/// Writes the text and, beside it, what the text means.
class TrigWriter {
 public:
  explicit TrigWriter(std::mt19937& random)
      : random_(random), line_end_(std::array{"\n", "\r\n", "\r"}[random() % 3]) {}

  Sample write_file() {
    for (std::size_t prefix = 0; prefix < namespaces_.size(); ++prefix) declare(prefix);
    for (auto left = random_() % 300; left > 0; --left) {
      const auto kind = random_() % 40;
      if (kind == 0) {
        in_graph_ ? write("}\n") : write(one_in(2) ? "GRAPH p0:g {\n" : "{\n");
        in_graph_ = !in_graph_;
      } else if (kind == 1 && !in_graph_) {
        declare(random_() % namespaces_.size());
      } else if (kind == 2 && !in_graph_) {
        base_ = fmt::format("http://b{}/", random_() % 3);
        write("BASE <" + base_ + ">\n");
      } else if (kind == 3) {
        write_bad_statement();
      } else {
        write_predicates(one_in(5) ? anonymous("[]") : iri(), 0);
        write(one_in(8) ? " . " : " .\n");
      }
    }
    if (in_graph_) write("}");
    return sample_;
  }

 private:
  bool one_in(unsigned count) { return random_() % count == 0; }

  void write(std::string_view text) {
    for (const char c : text) {
      sample_.text += c == '\n' ? line_end_ : std::string(1, c);
      column_ = c == '\n' ? 1 : column_ + 1;
      line_ += c == '\n' ? 1 : 0;
    }
  }

  void gap() { write(one_in(20) ? " # p0:s p0:p \"\"\" .\n" : one_in(6) ? "\n  " : " "); }

  void reject_here(ParseError error) {
    sample_.rejects += fmt::format(":{}:{} {}\n", line_, column_, describe(error));
  }

  void add(const std::string& subject, const std::string& predicate, const std::string& object) {
    sample_.statements += fmt::format("{} {} {} .\n", subject, predicate, object);
  }

  static std::string rdf(std::string_view name) {
    return fmt::format("<http://www.w3.org/1999/02/22-rdf-syntax-ns#{}>", name);
  }

  void declare(std::size_t prefix) {
    namespaces_.at(prefix) = fmt::format("e:{}/", random_() % 3);
    write(fmt::format("@prefix p{}: <{}> .\n", prefix, namespaces_.at(prefix)));
  }

  std::string iri() {
    const auto prefix = random_() % (namespaces_.size() + 1);
    const bool relative = prefix == namespaces_.size();
    const auto name = random_() % 100;
    write(relative ? fmt::format("<n{}>", name) : fmt::format("p{}:n{}", prefix, name));
    return fmt::format("<{}n{}>", relative ? base_ : namespaces_.at(prefix), name);
  }

  std::string anonymous(std::string_view written) {
    write(written);
    return fmt::format("{}{}", scope_.made_up_prefix(), ++anonymous_nodes_);
  }

  std::string long_string() {
    constexpr std::array kLines{"p0:s p0:p [] .", "@prefix p0: <e:wrong> .", "}", "# .", "''' ."};
    const std::string escaped_end = line_end_ == "\n"   ? "\\n"
                                    : line_end_ == "\r" ? "\\r"
                                                        : "\\r\\n";
    std::string term = "\"";
    write("\"\"\"");
    for (auto left = random_() % 12; left > 0; --left) {
      const std::string line = kLines.at(random_() % kLines.size());
      write(line + "\n");
      term += line + escaped_end;
    }
    write("\"\"\"");
    return term + '"';
  }

  void write_bad_statement() {
    write("p0:s p0:p [ p0:q ");
    long_string();
    write(" ]" + repeat(", p1:o", one_in(5) ? 300 : 1) + " ");
    reject_here(ParseError::kNoSeparator);
    write("p0:stray ;\n  p0:q 'one . two' .\n");
  }

  void write_predicates(const std::string& subject, int depth) {
    for (auto predicates = 1 + random_() % 2; predicates > 0; --predicates) {
      gap();
      const std::string predicate = iri();
      for (auto objects = depth == 0 && one_in(150) ? 200 : 1 + random_() % 2; objects > 0;) {
        gap();
        const std::string object = write_object(subject, predicate, depth);
        if (!object.empty() && one_in(30)) annotate(subject, predicate, object, depth);
        if (--objects > 0) write(",");
      }
      if (predicates > 1) write(";");
    }
  }

  void annotate(const std::string& subject, const std::string& predicate, const std::string& object,
                int depth) {
    const std::string reifier = anonymous(" {|");
    add(reifier, rdf("reifies"), fmt::format("<<( {} {} {} )>>", subject, predicate, object));
    write_predicates(reifier, depth + 1);
    write(" |}");
  }

  /// Empty if the object is bad.
  std::string write_object(const std::string& subject, const std::string& predicate, int depth) {
    const auto kind = depth > 2 ? 20 : random_() % 20;
    if (kind == 0) {
      write("'");
      reject_here(ParseError::kUnknownEscape);
      write("\\a'");
      return {};
    }
    std::string object = kind == 1   ? anonymous("[")
                         : kind == 2 ? anonymous("(")
                         : kind < 6  ? long_string()
                                     : iri();
    if (kind == 3) {
      gap();
      write("@EN");
      object += "@en";
    }
    add(subject, predicate, object);
    if (kind == 1) {
      write_predicates(object, depth + 1);
      write("]");
    }
    if (kind == 2) write_items(object, depth + 1);
    return object;
  }

  void write_items(std::string cell, int depth) {
    for (auto left = 1 + random_() % 3; left > 0; --left) {
      gap();
      write_object(cell, rdf("first"), depth);
      const std::string next = left > 1 ? anonymous("") : rdf("nil");
      add(std::exchange(cell, next), rdf("rest"), next);
    }
    write(")");
  }

  std::mt19937& random_;
  const std::string line_end_;
  const BlankScope scope_{"input", "", true};
  Sample sample_;
  std::size_t line_ = 1;
  std::size_t column_ = 1;
  std::array<std::string, 3> namespaces_;
  std::string base_;
  std::size_t anonymous_nodes_ = 0;
  bool in_graph_ = false;
};

}  // namespace

Sample random_trig(std::mt19937& random) { return TrigWriter(random).write_file(); }

}  // namespace kognac::testing
