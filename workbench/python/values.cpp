// Automata, answers and trees as values: their parts, copies and pickles.
#include "values.hpp"

#include "internal/requests/drawing.hpp"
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

py::object place_value(const Location& place) {
  if (place.file.empty()) return py::none();
  return py::dict("file"_a = place.file, "line"_a = place.line, "column"_a = place.column);
}

Location place_from(const py::handle& place) {
  if (place.is_none()) return {};
  return {place["file"].cast<std::string>(),
          place["line"].cast<std::size_t>(),
          place["column"].cast<std::size_t>(),
          {}};
}

// As --json has them.
template <auto Changes>
py::list changes_of(const PyAnswer& answer) {
  py::list all;
  if (!answer.report.of_schemas) return all;
  for (const SchemaChange& it : (*answer.report.of_schemas).*Changes) {
    py::dict change("message"_a = it.message, "elements"_a = it.elements,
                    "old"_a = place_value(it.old_place), "new"_a = place_value(it.new_place));
    if (!it.witness.empty())
      change.attr("update")("path"_a = it.path, "witness"_a = it.witness, "reason"_a = it.reason);
    all.append(change);
  }
  return all;
}

std::vector<SchemaChange> changes_from(const py::object& list) {
  std::vector<SchemaChange> all;
  all.reserve(py::len(list));
  for (const py::handle it : list) {
    const auto text = [&](const char* key) { return it.attr("get")(key, "").cast<std::string>(); };
    all.push_back({text("message"), it["elements"].cast<std::vector<std::string>>(),
                   place_from(it["old"]), place_from(it["new"]), text("witness"), text("path"),
                   text("reason")});
  }
  return all;
}

std::string changes_page(const PyAnswer& answer) {
  auto page = answer.report.picture ? viz::changes_page(*answer.report.picture) : std::nullopt;
  if (!page) throw Error("only a no for two schemas has a page of changes");
  return std::move(*page);
}

// The picture refers to the operands, and stays behind.
py::tuple answer_state(const PyAnswer& answer) {
  const requests::AnswerReport& it = answer.report;
  const auto proof = answer.proof ? std::optional(PyProof{*answer.proof, {}}) : std::nullopt;
  return py::make_tuple(it.yes(), it.property, it.witness, it.reason, it.node, it.accepted_by_first,
                        it.differences, it.warnings, proof,
                        changes_of<&SchemaAnswer::changes>(answer),
                        changes_of<&SchemaAnswer::undecided>(answer));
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
  if (state.size() > 10) {
    it.of_schemas = std::make_shared<const SchemaAnswer>(
        SchemaAnswer{{}, changes_from(state[9]), changes_from(state[10])});
  }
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
      .def_property_readonly("changes", changes_of<&SchemaAnswer::changes>,
                             "For two schemas: each breaking change, with a witness of its own.")
      .def_property_readonly("undecided", changes_of<&SchemaAnswer::undecided>)
      .def("html", changes_page, "For two schemas: a page with all changes.")
      .def(py::pickle(&answer_state, &answer_from));
  // These never change, so a copy is the object itself.
  for (const char* name : {"Automaton", "Answer", "Run", "Selection"}) {
    py::reinterpret_borrow<py::class_<Drawable>>(module.attr(name))
        .def("__copy__", [](const py::object& self) { return self; })
        .def("__deepcopy__", [](const py::object& self, const py::object&) { return self; });
  }
}

}  // namespace hedgerow::python
