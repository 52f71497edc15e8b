// Runs, selections and questions about automata.
#include "binding.hpp"
#include "hedgerow/formats/input.hpp"
#include "internal/requests/drawing.hpp"
#include "internal/requests/grading.hpp"
#include "internal/requests/typed_input.hpp"

namespace hedgerow::python {
namespace {

struct PyRun : Drawable {
  RunResult result;
  std::string text;
  requests::RunPicture run;
};

struct PySelection : Drawable {
  bool accepted;
  std::vector<std::vector<std::string>> paths;
};

struct PyDerivation : Drawable {
  std::vector<std::tuple<std::string, std::string, std::vector<Id>>> steps;
  std::string conclusion;
};

PyAnswer proved_answer_of(const requests::ProvedReport& report) {
  PyAnswer answer = answer_of(report);
  answer.proof = report.proof;
  return answer;
}

PyAnswer emptiness(const PyAutomaton& a, bool proof) {
  return call([&](Context& context) {
    return made_from(proof ? proved_answer_of(requests::ask_empty_with_proof(a.operand, context))
                           : answer_of(requests::ask_empty(a.operand, context)),
                     a);
  });
}

PyAnswer universality(const PyAutomaton& a, const PyAutomaton* alphabet, bool proof) {
  const auto ask = [&](Context& context) {
    if (proof) {
      return proved_answer_of(
          requests::ask_universal_with_proof(a.operand, operand_of(alphabet), context));
    }
    return answer_of(alphabet == nullptr
                         ? requests::ask_universal(a.operand, context)
                         : requests::ask_universal_over(a.operand, alphabet->operand, context));
  };
  return made_from(call(ask), a, alphabet);
}

template <requests::Relation Asked>
PyAnswer comparison(const PyAutomaton& a, const PyAutomaton& b, bool proof,
                    const std::vector<std::string>& ignored,
                    const std::map<std::string, std::string>& mapped) {
  const auto ask =
      Asked == requests::Relation::Inclusion ? requests::ask_included : requests::ask_equivalent;
  return call([&](Context& context) {
    context.settings.ignored_attributes = ignored;
    context.settings.mapped_namespaces = mapped;
    return made_from(
        proof ? proved_answer_of(requests::compare_with_proof(Asked, a.operand, b.operand, context))
              : answer_of(ask(a.operand, b.operand, context)),
        a, b);
  });
}

bool accepts(const PyAutomaton& a, const py::object& given, const PyAutomaton* schema,
             bool xinclude) {
  const Text text(given);
  return call([&](Context& context) {
    return requests::run_input(
               a.operand, requests::InputFor(a.operand, xml_input(context, text, schema, xinclude)),
               context)
        .yes();
  });
}

PyRun run_on(const PyAutomaton& a, const py::object& given, const PyAutomaton* schema,
             bool xinclude) {
  const Text text(given);
  return call([&](Context& context) {
    context.settings.picture = true;
    const requests::RunReport report = requests::run_input(
        a.operand, requests::InputFor(a.operand, xml_input(context, text, schema, xinclude)),
        context);
    // NOLINTNEXTLINE(bugprone-unchecked-optional-access): the settings have asked for it
    const auto& shown = std::get<requests::RunPicture>(report.picture.value());
    return made_from(PyRun{drawable(shown), report.result, report.text, shown}, a, text, schema);
  });
}

// A run is made again from its automaton and its input.
py::tuple pickled_run(const PyRun& it) {
  return py::make_tuple(automaton_of(it.run.operand),
                        to_text(*it.run.input, it.run.operand.kind()));
}

PyRun unpickled_run(const py::tuple& state) {
  return run_on(state[0].cast<PyAutomaton>(), state[1], nullptr, false);
}

py::tuple pickled_selection(const PySelection& it) {
  return py::make_tuple(it.accepted, it.paths);
}

PySelection unpickled_selection(const py::tuple& state) {
  return {{}, state[0].cast<bool>(), state[1].cast<std::vector<std::vector<std::string>>>()};
}

PySelection select_in(const PyAutomaton& a, const py::object& given, const PyAutomaton* schema,
                      bool xinclude) {
  const Text text(given);
  return call([&](Context& context) {
    requests::SelectionReport report = requests::select_nodes(
        a.operand, requests::InputFor(a.operand, xml_input(context, text, schema, xinclude)),
        context);
    return made_from(PySelection{drawable(report.picture), report.yes(), std::move(report.paths)},
                     a, text, schema);
  });
}

PyDerivation derivation_for(const PyAutomaton& a) {
  const requests::DerivationPicture found =
      call([&](Context& context) { return requests::derive_emptiness(a.operand, context); });
  PyDerivation result{drawable(found), {}, found.derivation.conclusion};
  for (const DerivationStep& step : found.derivation.steps)
    result.steps.emplace_back(step.clause, step.reason, step.premises);
  return made_from(std::move(result), a);
}

py::list trace_of(const PyRun& it) {
  py::list steps;
  for (const TraceStep& step :
       call([&](Context& context) { return requests::steps_of(it.run, context); })) {
    steps.append(py::dict("place"_a = step.place, "rule"_a = step.rule, "state"_a = step.state,
                          "memory"_a = step.memory));
    if (!step.possible.empty()) steps[steps.size() - 1]["possible"] = step.possible;
  }
  return steps;
}

}  // namespace

void bind_run_results(py::module_& module) {
  py::class_<PyRun, Drawable>(module, "Run", py::is_final(), "True if the input is accepted.")
      .def_property_readonly("accepted", [](const PyRun& it) { return it.result.accepted; })
      .def_property_readonly("reason", [](const PyRun& it) { return it.result.reason; })
      .def_property_readonly("died_at", [](const PyRun& it) { return it.result.died_at; })
      .def_property_readonly("expected", [](const PyRun& it) { return it.result.expected; })
      .def("trace", trace_of)
      .def(py::pickle(&pickled_run, &unpickled_run))
      .def(
          "html",
          [](const PyRun& it) {
            return call([&](Context& context) {
              return viz::stepping_page(it.run, context.budget).value_or("");
            });
          },
          "A page that steps through the run.")
      .def("__bool__", [](const PyRun& it) { return it.result.accepted; })
      .def("__repr__", [](const PyRun& it) { return it.text; });
  py::class_<PySelection, Drawable>(module, "Selection", py::is_final(),
                                    "The selected tuples of nodes. True if there are any.")
      .def_readonly("accepted", &PySelection::accepted)
      .def(py::pickle(&pickled_selection, &unpickled_selection))
      .def_readonly("paths", &PySelection::paths)
      .def("__bool__", [](const PySelection& it) { return !it.paths.empty(); })
      .def("__repr__", [](const PySelection& it) { return py::repr(py::cast(it.paths)); });
  py::class_<PyDerivation, Drawable>(
      module, "Derivation", py::is_final(),
      "Each step is a clause, its reason, and the indices of its premises.")
      .def_readonly("steps", &PyDerivation::steps)
      .def_readonly("conclusion", &PyDerivation::conclusion)
      .def("__repr__", [](const PyDerivation& it) { return it.conclusion; });
}

void bind_questions(AutomatonClass& automaton) {
  constexpr auto kIncluded = comparison<requests::Relation::Inclusion>;
  const py::arg_v proof = "proof"_a.noconvert() = false;
  const py::arg_v ignored = "ignore_attributes"_a = py::tuple();
  const py::arg_v mapped = "map_namespaces"_a = py::dict();
  automaton
      .def("accepts", accepts, "input"_a, py::kw_only(), "schema"_a = py::none(),
           "xinclude"_a = false,
           "The input is a tree, a nested word or XML as a string, or a pathlib.Path.")
      .def("run", run_on, "input"_a, py::kw_only(), "schema"_a = py::none(), "xinclude"_a = false)
      .def("select", select_in, "input"_a, py::kw_only(), "schema"_a = py::none(),
           "xinclude"_a = false)
      .def("is_empty", emptiness, py::kw_only(), proof,
           "With proof=True, here and in the other questions, a yes has its proof.")
      .def("is_universal", universality, py::kw_only(), "alphabet"_a = py::none(), proof,
           "The inputs may also have the labels of the automaton alphabet.")
      .def("is_included", kIncluded, "other"_a, py::kw_only(), proof, ignored, mapped,
           "Whether other accepts all that this accepts. Two schemas are compared by their "
           "documents, and map_namespaces goes from this one's to the other's.")
      .def(
          "__le__",
          [](const PyAutomaton& a, const PyAutomaton& b) { return kIncluded(a, b, false, {}, {}); },
          py::is_operator())
      .def("is_equivalent", comparison<requests::Relation::Equivalence>, "other"_a, py::kw_only(),
           proof, ignored, mapped)
      .def("explain_emptiness", derivation_for, "For a VTAM, the saturation behind is_empty.");
}

}  // namespace hedgerow::python
