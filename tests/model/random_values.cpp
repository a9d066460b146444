#include "model/random_values.hpp"

namespace kognac::model {
namespace {

/// Joins one choice from each list.
std::string pick(Dice& dice, std::initializer_list<std::initializer_list<const char*>> parts) {
  std::string text;
  for (const auto& choices : parts) text += dice.one_of(choices);
  return text;
}

std::string random_integer(Dice& dice) {
  return pick(dice, {{"", "", "-", "+", "-0"},
                     {"0",
                      "1",
                      "9",
                      "10",
                      "127",
                      "128",
                      "129",
                      "255",
                      "256",
                      "32767",
                      "32768",
                      "65536",
                      "16777217",
                      "2147483647",
                      "2147483648",
                      "4294967296",
                      "9007199254740992",
                      "9007199254740993",
                      "9223372036854775807",
                      "9223372036854775808",
                      "18446744073709551615",
                      "18446744073709551616",
                      ""}});
}

std::string random_decimal(Dice& dice) {
  const std::string whole =
      dice.one_in(2) ? random_integer(dice) : pick(dice, {{"", "-"}, {"", "0"}});
  return whole + pick(dice, {{"", ".", ".0", ".1", ".10", ".01", ".5", ".10000000000000001",
                              ".1000000001"}});
}

std::string random_binary(Dice& dice) {
  if (dice.one_in(8)) return dice.one_of({"INF", "+INF", "-INF", "NaN", "-NaN", "inf", "0x10"});
  const std::string mantissa = random_decimal(dice);
  return mantissa + pick(dice, {{"", "", "e0", "E1", "e-1", "e+38", "e-45", "e308", "e-323",
                                 "e99999999999999999999", "e-999", "e"}});
}

std::string random_date(Dice& dice, bool with_time) {
  std::string text =
      pick(dice, {{"", "", "-"},
                  {"0000", "0001", "0999", "1000", "1900", "1999", "2000", "9999", "10000",
                   "99999999999999999999", "100000000000000000000", "02000", "200"},
                  {"-01-01", "-01-01", "-12-31", "-12-31", "-02-28", "-02-29", "-03-01", "-04-31",
                   "-13-01", "-00-10", "-06-00"}});
  if (with_time) {
    text += pick(dice, {{"T00:00:00", "T10:00:00", "T14:00:00", "T23:59:59", "T24:00:00",
                         "T24:00:01", "T23:59:60"},
                        {"", "", "", ".0", ".5", ".50", ".05", "."}});
  }
  return text + pick(dice, {{"", "", "Z", "+00:00", "-00:01", "+10:00", "-10:00", "+14:00",
                             "-14:00", "+14:01", "+1:00"}});
}

}  // namespace

Term xsd_literal(const std::string& text, const std::string& datatype) {
  return '"' + text + "\"^^<http://www.w3.org/2001/XMLSchema#" + datatype + ">";
}

Term random_value(Dice& dice) {
  const std::vector<std::string> integers{"integer",
                                          "nonNegativeInteger",
                                          "positiveInteger",
                                          "nonPositiveInteger",
                                          "negativeInteger",
                                          "long",
                                          "int",
                                          "short",
                                          "byte",
                                          "unsignedLong",
                                          "unsignedInt",
                                          "unsignedShort",
                                          "unsignedByte"};
  const std::vector<std::string> types{
      integers[dice.below(integers.size())], "decimal", "float", "double", "date", "dateTime"};
  const std::size_t kind = dice.below(types.size());
  const std::string text = kind == 0   ? random_integer(dice)
                           : kind == 1 ? random_decimal(dice)
                           : kind <= 3 ? random_binary(dice)
                                       : random_date(dice, kind == 5);
  return xsd_literal(text, types[dice.one_in(12) ? dice.below(types.size()) : kind]);
}

}  // namespace kognac::model
