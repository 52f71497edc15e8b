// Automata, answers and trees as values: their parts, copies and pickles.
#include "values.hpp"

#include "internal/requests/terms.hpp"

namespace hedgerow::python {
namespace {

void bind_terms(py::module_& module) {
  module.def("_canonical_term", [](const std::string& text) {
    return call([&](Context& context) { return requests::canonical_term(text, context.budget); });
  });
  module.def("_join_term", [](const std::string& label, const std::vector<std::string>& children) {
    return call(
        [&](Context& context) { return requests::join_term(label, children, context.budget); });
  });
  module.def("_split_term", [](const std::string& text) {
    const requests::SplitTerm parts =
        call([&](Context& context) { return requests::split_term(text, context.budget); });
    return py::make_tuple(parts.label, parts.children, parts.size);
  });
}

// The picture refers to the operands, and stays behind.
py::tuple answer_state(const PyAnswer& answer) {
  const requests::AnswerReport& it = answer.report;
  const auto proof = answer.proof ? std::optional(PyProof{*answer.proof, {}}) : std::nullopt;
  return py::make_tuple(it.yes(), it.property, it.witness, it.reason, it.node, it.accepted_by_first,
                        it.differences, it.warnings, proof);
}

PyAnswer answer_from(const py::tuple& state) {
  requests::AnswerReport it;
  it.outcome = state[0].cast<bool>() ? requests::Outcome::Yes : requests::Outcome::No;
  it.property = state[1].cast<std::string>();
  it.witness = state[2].cast<std::optional<std::string>>();
  it.reason = state[3].cast<std::string>();
  it.node = state[4].cast<std::string>();
  it.accepted_by_first = state[5].cast<bool>();
  it.differences = state[6].cast<std::vector<std::string>>();
  it.warnings = state[7].cast<std::vector<std::string>>();
  PyAnswer answer = answer_of(std::move(it));
  if (state.size() > 8 && !state[8].is_none()) answer.proof = state[8].cast<PyProof>().proof;
  return answer;
}

}  // namespace

py::object input_value(const std::string& text) {
  if (!call([&](Context& context) { return requests::is_term(text, context.budget); }))
    return py::str(text);
  return py::module_::import("hedgerow._trees").attr("Tree").attr("_from_term")(text);
}

void bind_values(py::module_& module) {
  bind_terms(module);
  auto automaton = py::reinterpret_borrow<AutomatonClass>(module.attr("Automaton"));
  for (const char* key : {"states", "rules", "alphabet", "initial", "final"}) {
    automaton.def_property_readonly(
        key,
        [key](const py::object& self) {
          return self.attr("to_dict")().attr("get")(key, py::list());
        },
        "A copy of that part of the spec.");
  }
  automaton.def("__contains__", [](const py::object& self, const py::object& input) {
    return self.attr("accepts")(input);
  });
  py::reinterpret_borrow<py::class_<PyAnswer, Drawable>>(module.attr("Answer"))
      .def(py::pickle(&answer_state, &answer_from));
  // These never change, so a copy is the object itself.
  for (const char* name : {"Automaton", "Answer", "Run", "Selection"}) {
    py::reinterpret_borrow<py::class_<Drawable>>(module.attr(name))
        .def("__copy__", [](const py::object& self) { return self; })
        .def("__deepcopy__", [](const py::object& self, const py::object&) { return self; });
  }
}

}  // namespace hedgerow::python
