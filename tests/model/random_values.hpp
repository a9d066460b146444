#pragma once

#include "model/random_graph.hpp"

namespace kognac::model {

Term xsd_literal(const std::string& text, const std::string& datatype);

/// A number or date near some edge of its datatype, and often just beyond it.
Term random_value(Dice& dice);

}  // namespace kognac::model
