// decide, and the class Decision.
#include "internal/requests/decide.hpp"

#include "binding.hpp"

namespace hedgerow::python {
namespace {

struct PyDecision : Drawable {
  MonaDecision decision;
  std::string text;
};

PyDecision decided(const py::object& source, const std::string& encoding) {
  Text given(source);
  // Each MONA text has a semicolon.
  given.is_path = given.is_path || given.content.find(';') == std::string::npos;
  return call([&](Context& context) {
    requests::DecisionReport report =
        given.is_path ? requests::decide_file(never_a_stream(given.content), {encoding}, context)
                      : requests::decide_text(given.content, context);
    PyDecision result{drawable(std::move(report.picture)), std::move(report.decision),
                      std::move(report.text)};
    result.files.insert(report.included.begin(), report.included.end());
    return made_from(std::move(result), given);
  });
}

py::object value_in_python(const MonaValue& value, bool is_on_trees) {
  if (value.order == 0) return py::bool_(!value.positions.empty());
  py::list positions;
  for (const std::string& path : value.positions)
    positions.append(is_on_trees ? py::cast(requests::position_name(path, true))
                                 : py::cast(path.size()));
  if (value.order == 1) return positions[0];
  return positions;
}

template <auto Which>
py::object values_in_python(const PyDecision& it) {
  const std::optional<MonaExample>& example = it.decision.*Which;
  if (!example) return py::none();
  py::dict values;
  for (const MonaValue& value : example->values)
    values[py::str(value.name)] = value_in_python(value, it.decision.is_on_trees);
  return values;
}

template <auto Property>
bool holds_of_examples(const PyDecision& it) {
  const auto holds = [](const std::optional<MonaExample>& one) { return !one || (*one).*Property; };
  return holds(it.decision.example) && holds(it.decision.counterexample);
}

}  // namespace

void bind_decide(py::module_& module) {
  py::class_<PyDecision, Drawable>(module, "Decision", py::is_final(),
                                   "The verdict on a MONA file. It is true if that is valid.")
      .def_property_readonly(
          "verdict",
          [](const PyDecision& it) { return requests::verdict_name(it.decision.verdict); })
      .def_property_readonly("example", values_in_python<&MonaDecision::example>)
      .def_property_readonly("counterexample", values_in_python<&MonaDecision::counterexample>)
      .def_property_readonly("smallest", holds_of_examples<&MonaExample::is_smallest>)
      .def_property_readonly("fully_checked", holds_of_examples<&MonaExample::is_fully_checked>)
      .def("__bool__",
           [](const PyDecision& it) { return it.decision.verdict == MonaVerdict::Valid; })
      .def("__repr__", [](const PyDecision& it) { return it.text; });
  module.def("decide", decided, "source"_a, py::kw_only(), "encoding"_a = "",
             "Decides a MONA file. A string with a semicolon is the file's text.");
}

}  // namespace hedgerow::python
