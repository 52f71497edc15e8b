// validate and stats.
#include "binding.hpp"

namespace hedgerow::python {

void bind_validation(py::module_& module) {
  py::class_<Problem>(module, "Problem", py::is_final())
      .def_property_readonly("file", [](const Problem& it) { return it.location.file; })
      .def_property_readonly("line", [](const Problem& it) { return it.location.line; })
      .def_property_readonly("column", [](const Problem& it) { return it.location.column; })
      .def_readonly("path", &Problem::path)
      .def_readonly("message", &Problem::message)
      .def_readonly("expected", &Problem::expected)
      .def("__repr__", [](const Problem& it) { return to_text(it); });
  py::class_<Validation>(module, "Validation", py::is_final(),
                         "True if the document is valid. The first 1,000 errors are kept.")
      .def_readonly("well_formed", &Validation::well_formed)
      .def_readonly("error_count", &Validation::problem_count)
      .def_readonly("errors", &Validation::problems)
      .def("__bool__", [](const Validation& it) { return it.problem_count == 0; })
      .def("__repr__", [](const Validation& it) { return requests::summary_of(it); });
  module.def(
      "validate",
      [](const py::object& document, const PyAutomaton* schema, bool only_form,
         const std::string& encoding, const std::vector<Path>& allowed, bool xinclude) {
        const Text text = Text::document(document);
        const auto level =
            only_form ? requests::Conformance::WellFormed : requests::Conformance::Valid;
        return call([&](Context& context) {
          return requests::validate_document(
                     xml_input(context, text, schema, xinclude, encoding, allowed), level, context)
              .result;
        });
      },
      "document"_a, "schema"_a = py::none(), py::kw_only(), "well_formed"_a = false,
      "encoding"_a = "", "allow_paths"_a = py::tuple(), "xinclude"_a = false,
      "A document is a path, or a string that starts with <. With no schema, its own counts.");
  module.def(
      "stats",
      [](const py::object& document, const std::string& encoding, const std::vector<Path>& allowed,
         const PyAutomaton* schema, bool xinclude) {
        const Text text = Text::document(document);
        return call_for_dict([&](Context& context) {
          return requests::show_statistics(
              xml_input(context, text, schema, xinclude, encoding, allowed), context);
        });
      },
      "document"_a, py::kw_only(), "encoding"_a = "", "allow_paths"_a = py::tuple(),
      "schema"_a = py::none(), "xinclude"_a = false);
}

}  // namespace hedgerow::python
