#include "assign/typed/value_keys.hpp"

#include "assign/typed/key_bytes.hpp"
#include "assign/typed/lexical_forms.hpp"

namespace kognac::assign {

bool make_value_key(std::string_view term, std::string& key) {
  constexpr std::string_view kXsd = "\"^^<http://www.w3.org/2001/XMLSchema#";
  if (!term.starts_with('"') || !term.ends_with('>')) return false;
  const std::size_t quote = term.rfind('"');
  if (!term.substr(quote).starts_with(kXsd)) return false;
  const std::string_view text = term.substr(1, quote - 1);
  std::string_view datatype = term.substr(quote + kXsd.size());
  datatype.remove_suffix(1);

  const bool is_date = datatype.starts_with("date");
  key.assign(1, is_date ? kDateKey : kNumberKey);
  return is_date ? append_date(text, datatype, key) : append_number(text, datatype, key);
}

}  // namespace kognac::assign
