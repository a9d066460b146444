#pragma once

#include <nanobind/ndarray.h>

#include <cstdint>
#include <memory>
#include <vector>

#include "bindings/python/module.hpp"

namespace kognac::python {

using IdsIn = nb::ndarray<const std::int64_t, nb::ndim<1>, nb::c_contig, nb::device::cpu>;

template <class Value>
using ArrayOut = nb::ndarray<nb::numpy, Value>;

/// Hands `values` to NumPy without a copy, as rows of `width`, or as one dimension if that is 1.
template <class Value>
ArrayOut<Value> to_numpy(std::vector<Value> values, std::size_t width = 1) {
  const std::size_t shape[]{values.size() / width, width};
  auto held = std::make_unique<std::vector<Value>>(std::move(values));
  held->reserve(1);  // Even an empty array needs an address.
  const nb::capsule owner(
      held.get(), [](void* vector) noexcept { delete static_cast<std::vector<Value>*>(vector); });
  return ArrayOut<Value>(held.release()->data(), width == 1 ? 1 : 2, shape, owner);
}

}  // namespace kognac::python
