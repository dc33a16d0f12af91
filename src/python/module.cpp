// lineconst._native, which lineconst/_native.pyi describes.

#include "python/answer.hpp"

namespace lineconst::python {
namespace {

// NOLINTNEXTLINE(performance-unnecessary-value-param): pybind11 fixes the signature.
void translate(std::exception_ptr thrown) {
  try {
    if (thrown) std::rethrow_exception(thrown);
  } catch (const InputError& error) {
    const py::object raised = py::module_::import("lineconst._errors")
                                  .attr("input_error")(fields_of(error.diagnostics()));
    py::set_error(py::type::handle_of(raised), raised);
  }
}

}  // namespace

py::str decoded(std::string_view text) {
  PyObject* result =
      PyUnicode_DecodeUTF8(text.data(), static_cast<Py_ssize_t>(text.size()), "replace");
  if (result == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::str>(result);
}

py::list fields_of(const std::vector<Diagnostic>& diagnostics) {
  py::list all;
  for (const Diagnostic& diagnostic : diagnostics) {
    const py::dict fields;
    fields["severity"] = diagnostic.severity == Severity::error ? "error" : "warning";
    fields["code"] = diagnostic.code;
    fields["message"] = decoded(diagnostic.message);
    fields["remedy"] = decoded(diagnostic.remedy);
    fields["path"] = decoded(diagnostic.path);
    fields["file"] = decoded(diagnostic.location.file);
    fields["line"] = diagnostic.location.line;
    fields["column"] = diagnostic.location.column;
    fields["text"] = decoded(to_text(diagnostic));
    all.append(fields);
  }
  return all;
}

}  // namespace lineconst::python

PYBIND11_MODULE(_native, native) {  // NOLINT: the macro's own code.
  using namespace lineconst::python;
  py::register_local_exception_translator(translate);
  native.attr("version") = lineconst::version();
  bind_inputs(native);
  bind_constants(native);
  bind_studies(native);
}
