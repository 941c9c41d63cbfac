#include "python/core/bindings.hpp"

namespace kugi::python {
namespace {

// A message may quote bytes of a file that are no UTF-8.
template <class Error>
void bind_error(nb::module_& module, const char* name, nb::handle base, const char* meaning) {
  PyObject* const type =
      PyErr_NewExceptionWithDoc((std::string("kugi._core.") + name).c_str(), meaning, base.ptr(), nullptr);
  module.attr(name) = nb::handle(type);
  nb::register_exception_translator(
      [](const std::exception_ptr& thrown, void* raised) {
        try {
          std::rethrow_exception(thrown);
        } catch (const Error& error) {
          const std::string_view message = error.what();
          const nb::object text =
              nb::steal(PyUnicode_DecodeUTF8(message.data(), std::ssize(message), "replace"));
          PyErr_SetObject(static_cast<PyObject*>(raised), text.ptr());
        }
      },
      type);
}

}  // namespace
}  // namespace kugi::python

NB_MODULE(_core, module) {
  using namespace kugi::python;
  // A notebook keeps objects alive until the very end, which is no leak.
  nb::set_leak_warnings(false);
  module.attr("version") = KUGI_VERSION;
  bind_error<kugi::InputError>(module, "InputError", PyExc_ValueError,
                               "Bad input, with the command line's message.");
  bind_error<kugi::Stopped>(module, "Stopped", PyExc_RuntimeError,
                            "A limit ended a call that has no partial result.");
  bind_settings(module);
  bind_events(module);
  bind_problem(module);
  bind_bounds(module);
  bind_search(module);
}
