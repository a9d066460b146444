#pragma once

#include <nanobind/nanobind.h>

#include <string_view>

// The parts of `kognac._core`, whose interface is stated in kognac/_core.pyi.

namespace kognac::python {

namespace nb = nanobind;

void bind_pipeline(nb::module_& module);
void bind_result(nb::module_& module);

/// For messages and file names, which need not be UTF-8.
nb::str lenient_str(std::string_view text);

/// Runs Python's signal handlers, and throws what they raise. Needs the GIL.
void check_signals();

}  // namespace kognac::python
