#pragma once

#include <serd/serd.h>

#include <exception>
#include <memory>
#include <string_view>

#include "input/turtle_guard.hpp"

namespace kognac {

inline std::string_view text_of(const SerdNode& node) {
  return {reinterpret_cast<const char*>(node.buf), node.n_bytes};
}

/// Runs serd over a `TurtleGuard`, with exceptions in place of status codes. serd gets a byte at a
/// time, so the guard's token is always the one that serd is at, or the one just after.
class SerdDriver {
 public:
  struct Triple {
    const SerdNode* graph;  ///< Null if absent, as are the last two.
    const SerdNode& subject;
    const SerdNode& predicate;
    const SerdNode& object;
    const SerdNode* datatype;
    const SerdNode* language;
  };

  SerdDriver(TurtleGuard& guard, Syntax syntax);
  virtual ~SerdDriver() = default;

  /// Reads a directive, a statement or a graph; false at the end. Throws `TurtleError`, and what
  /// the guard and the handlers throw.
  bool read_statement();

 protected:
  virtual void on_base(std::string_view iri) = 0;
  virtual void on_prefix(std::string_view name, std::string_view iri) = 0;
  virtual void on_triple(const Triple& triple) = 0;

  /// Of the token that serd has come to.
  TextPosition position() const;

 private:
  struct Callbacks;

  TurtleGuard& guard_;
  std::unique_ptr<SerdReader, void (*)(SerdReader*)> reader_;
  std::string_view token_;
  std::size_t passed_ = 0;
  TextPosition previous_token_at_;
  std::exception_ptr error_;
  bool started_ = false;
};

}  // namespace kognac
