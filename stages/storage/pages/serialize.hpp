#pragma once

#include <bit>
#include <chrono>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <tuple>
#include <type_traits>
#include <vector>

#include "storage/pages/byte_buffer.hpp"

// Turns plans and reports into bytes and back, for another process of this program. It takes
// numbers, text, paths and the standard containers, and any struct for which `fields_of` gives a
// `std::tie` of its members.

namespace kognac {
namespace serialization {

template <class T, template <class...> class Template>
inline constexpr bool kIs = false;
template <template <class...> class Template, class... Arguments>
inline constexpr bool kIs<Template<Arguments...>, Template> = true;

template <class T>
concept Number = std::is_integral_v<T> || std::is_enum_v<T>;
template <class T>
concept Text = std::is_same_v<T, std::string> || std::is_same_v<T, std::filesystem::path>;

}  // namespace serialization

template <class T>
void put_value(ByteBuffer& out, const T& value) {
  using namespace serialization;
  if constexpr (Number<T>) {
    out.put_varint(static_cast<std::uint64_t>(value));
  } else if constexpr (std::is_same_v<T, double>) {
    out.put_fixed(std::bit_cast<std::uint64_t>(value));
  } else if constexpr (Text<T>) {
    out.put_string(static_cast<const std::string&>(value));
  } else if constexpr (kIs<T, std::optional>) {
    put_value(out, value.has_value());
    if (value) put_value(out, *value);
  } else if constexpr (kIs<T, std::vector> || kIs<T, std::map>) {
    out.put_varint(value.size());
    for (const auto& item : value) put_value(out, item);
  } else if constexpr (requires { std::tuple_size<T>::value; }) {
    std::apply([&](const auto&... items) { (put_value(out, items), ...); }, value);
  } else {
    put_value(out, fields_of(const_cast<T&>(value)));
  }
}

template <class T>
void get_value(ByteReader& in, T& value) {
  using namespace serialization;
  if constexpr (Number<T>) {
    value = static_cast<T>(in.varint());
  } else if constexpr (std::is_same_v<T, double>) {
    value = in.fixed<double>();
  } else if constexpr (Text<T>) {
    value = in.string();
  } else if constexpr (kIs<T, std::optional>) {
    value.reset();
    if (in.varint() != 0) get_value(in, value.emplace());
  } else if constexpr (kIs<T, std::vector>) {
    value.clear();
    for (auto left = in.varint(); left > 0; --left) get_value(in, value.emplace_back());
  } else if constexpr (kIs<T, std::map>) {
    value.clear();
    for (auto left = in.varint(); left > 0; --left) {
      typename T::key_type key{};
      get_value(in, key);
      get_value(in, value[key]);
    }
  } else if constexpr (requires { std::tuple_size<T>::value; }) {
    std::apply([&](auto&... items) { (get_value(in, items), ...); }, value);
  } else {
    auto fields = fields_of(value);
    get_value(in, fields);
  }
}

template <class T>
std::string serialize(const T& value) {
  ByteBuffer bytes;
  put_value(bytes, value);
  return std::string(bytes.view());
}

/// Throws `DamagedFile` if the bytes end too soon.
template <class T>
T deserialize(ByteReader bytes) {
  T value{};
  get_value(bytes, value);
  return value;
}

}  // namespace kognac
