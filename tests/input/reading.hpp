#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "input/input_reader.hpp"

namespace kognac::testing {

struct HowToRead {
  std::string name = "input";
  Syntax syntax = Syntax::kDetect;
  std::string base;
  std::string charset;
  bool strict = false;
  bool shared_blank_nodes = true;
  std::size_t batch_text = 128 * kKiB;
  std::size_t longest_term = 4 * kMiB;
  unsigned threads = 1;
  std::vector<InputRange> done;
};

struct Piece {
  InputRange range;
  std::string statements;  ///< As N-Triples.
  std::string rejects;     ///< A line each: "member:line:column reason".
};

struct Reading {
  std::vector<Piece> pieces;  ///< In the order of the input, as are the next two.
  std::string statements;     ///< With "_:new" for the scope of made-up labels.
  std::string rejects;
  std::vector<std::string> reject_texts;
  InputFacts facts;
  std::string error;  ///< What was thrown, after its exit code.
};

/// A text, with what reading it must give.
struct Sample {
  std::string text;
  std::string statements;
  std::string rejects;
};

/// Reads a file of these bytes.
Reading read_bytes(std::string_view bytes, const HowToRead& how = {});

std::string repeat(std::string_view text, std::size_t times);

}  // namespace kognac::testing
