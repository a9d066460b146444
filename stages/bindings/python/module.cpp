#include "bindings/python/module.hpp"

#include <stdexcept>

#include "driver/pipeline/errors.hpp"

namespace kognac::python {
namespace {

void raise_in_python(const std::exception_ptr& thrown, void* /*payload*/) {
  const nb::module_ errors = nb::module_::import_("kognac.errors");
  nb::object raised;
  try {
    std::rethrow_exception(thrown);
  } catch (const std::out_of_range& unknown) {
    raised = errors.attr("UnknownIdError")(unknown.what());
  } catch (...) {
    const Error error = driver::current_error();
    raised = errors.attr("Error")(lenient_str(error.what()), static_cast<int>(error.failure()));
  }
  PyErr_SetObject(raised.type().ptr(), raised.ptr());
}

}  // namespace

nb::str lenient_str(std::string_view text) {
  PyObject* const decoded = PyUnicode_DecodeUTF8(text.data(), std::ssize(text), "backslashreplace");
  if (decoded == nullptr) throw nb::python_error();
  return nb::steal<nb::str>(decoded);
}

void check_signals() {
  if (PyErr_CheckSignals() != 0) throw nb::python_error();
}

}  // namespace kognac::python

NB_MODULE(_core, module) {
  nanobind::register_exception_translator(kognac::python::raise_in_python);
  kognac::python::bind_pipeline(module);
  kognac::python::bind_result(module);
}
