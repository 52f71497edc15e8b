#include <sstream>

#include "binding.hpp"
#include "hedgerow/formats/input.hpp"
#include "hedgerow/formats/trace.hpp"
#include "hedgerow/operations/constructions.hpp"
#include "hedgerow/operations/memory.hpp"
#include "hedgerow/operations/questions.hpp"
#include "hedgerow/xml/trees.hpp"

namespace hedgerow::python {
namespace {

struct DtdSubject : Subject {};

struct Run : Drawable, RunResult {
  Titled subject;
  std::shared_ptr<const Input> input;
};

struct Selection : Drawable {
  bool accepted;
  std::vector<std::vector<std::string>> paths;
};

struct Proof : Drawable {
  std::vector<std::tuple<std::string, std::string, std::vector<Id>>> steps;
  std::string conclusion;
};

Subject subject_with(std::string name, std::function<Spec(Budget&)> spec, std::optional<Dtd> dtd) {
  return {{[name, spec](Budget& budget) {
            return draw_automaton({spec(budget).automaton, name}, budget);
          }},
          std::move(name),
          std::move(spec),
          std::move(dtd)};
}

std::variant<Subject, DtdSubject> loaded(std::variant<Spec, Dtd> operand, const std::string& name,
                                         const std::string& root, Call& one) {
  if (auto* spec = std::get_if<Spec>(&operand)) {
    one.warn(spec->warnings);
    if (!root.empty()) one.warnings.emplace_back("root has no effect, since this is no DTD");
    if (spec->name.empty()) spec->name = name;
    return subject_of(std::move(*spec));
  }
  const Dtd dtd = std::get<Dtd>(operand).rooted_at(root);
  // Two threads may both compile it, which is better than waiting where Ctrl-C cannot reach.
  const auto compiled = std::make_shared<std::pair<std::mutex, std::optional<Sta>>>();
  const auto spec = [dtd, compiled](Budget& budget) {
    auto& [mutex, known] = *compiled;
    std::unique_lock lock(mutex);
    if (known) return Spec{*known};
    lock.unlock();
    const Sta sta = to_sta(dtd, budget);
    lock.lock();
    return Spec{known.emplace(sta)};
  };
  DtdSubject subject{subject_with(name, spec, dtd)};
  subject.errors = dtd.errors();
  return subject;
}

auto parsed(const std::string& text, const std::string& root) {
  return call([&](Call& one) {
    return loaded(parse_spec_or_dtd(XmlSource::text(text), one.xml_options("UTF-8"), one.budget),
                  {}, root, one);
  });
}

auto load(const py::object& source, const std::string& root, const std::string& encoding,
          const std::vector<Path>& allowed) {
  if (py::isinstance<py::dict>(source))
    return parsed(
        py::module_::import("json").attr("dumps")(source, "indent"_a = 1).cast<std::string>(),
        root);
  Text file(source);
  file.is_path = true;
  const std::string path = file.content;
  auto subject = call([&](Call& one) {
    return loaded(load_spec_or_dtd(path, one.xml_options(encoding, allowed), one.budget),
                  Path(path).filename(), root, one);
  });
  // FILE.ats:NAME is in FILE.ats.
  if (std::error_code ignored; !std::filesystem::exists(path, ignored))
    file.content = path.substr(0, path.rfind(':'));
  std::visit([&](Subject& it) { it.made_from(file); }, subject);
  return subject;
}

template <class Make, class... Operands>
Subject built(Make make, const Operands&... operands) {
  return call([&](Call& one) {
    (one.warn(operands.errors), ...);
    Built result = make(one.budget);
    one.warn(result.warnings);
    return made_from(subject_of({std::move(result.automaton)}), operands...);
  });
}

auto unary(Built (*make)(const Automaton&, Budget&)) {
  return [make](const Subject& a) {
    return built([&](Budget& budget) { return make(a.spec(budget).automaton, budget); }, a);
  };
}

auto binary(Built (*make)(const Automaton&, const Automaton&, Budget&)) {
  return [make](const Subject& a, const Subject& b) {
    return built(
        [&](Budget& budget) {
          return make(a.spec(budget).automaton, b.spec(budget).automaton, budget);
        },
        a, b);
  };
}

Verdict verdict_of(const char* property, const Answer& answer,
                   const std::optional<Titled>& accepting, const std::optional<Titled>& rejecting,
                   Budget& budget) {
  Verdict verdict{{}, {answer.yes, {}, {}, answer.accepted_by_first}, property};
  if (!answer.witness || (!accepting && !rejecting)) return verdict;
  const Input& witness = *answer.witness;
  const Titled& reader =
      rejecting ? *rejecting : accepting.value();  // NOLINT(bugprone-unchecked-optional-access)
  verdict.witness = to_text(witness, kind_of(reader.automaton));
  verdict.reason = run(reader.automaton, witness, budget).reason;
  verdict.picture = [=](Budget& later) {
    return accepting && rejecting ? draw_runs(*accepting, *rejecting, witness, later)
                                  : draw_run(reader, witness, later);
  };
  return verdict;
}

template <class Decide>
auto comparison(const char* property, Decide decide) {
  return [=](const Subject& a, const Subject& b) {
    require_sound(&a);
    require_sound(&b);
    Verdict found = call([&](Call& one) {
      if (a.dtd && b.dtd) {
        Verdict verdict{{}, decide(*a.dtd, *b.dtd, one.budget), property};
        const DocumentAnswer& answer = verdict;
        one.warn(answer.warnings);
        if (answer.witness)
          verdict.picture = [=](Budget& later) {
            return draw_counterexample(answer, a.titled(later), b.titled(later), later);
          };
        return verdict;
      }
      const Titled first = a.titled(one.budget);
      const Titled second = b.titled(one.budget);
      const Answer answer = decide(first.automaton, second.automaton, one.budget);
      return verdict_of(property, answer, answer.accepted_by_first ? first : second,
                        answer.accepted_by_first ? second : first, one.budget);
    });
    return made_from(std::move(found), a, b);
  };
}

XmlOptions input_options(Call& one, const Subject& a, const Text& text, const Subject* schema,
                         bool xinclude) {
  require_sound(&a);
  require_sound(schema);
  return document_options(one, one.xml_options(text.encoding()), schema, xinclude);
}

bool accepts(const Subject& a, const py::object& given, const Subject* schema, bool xinclude) {
  const Text text(given);
  return call([&](Call& one) {
    const XmlOptions options = input_options(one, a, text, schema, xinclude);
    return run(a.spec(one.budget).automaton, text.source(), options, one.budget).accepted;
  });
}

Run run_on(const Subject& a, const py::object& given, const Subject* schema, bool xinclude) {
  const Text text(given);
  return call([&](Call& one) {
    const XmlOptions options = input_options(one, a, text, schema, xinclude);
    const Titled subject = a.titled(one.budget);
    const auto input = std::make_shared<const Input>(
        read_input(text.source(), kind_of(subject.automaton), options, one.budget));
    return made_from(Run{{[=](Budget& later) { return draw_run(subject, *input, later); }},
                         run(subject.automaton, *input, one.budget),
                         subject,
                         input},
                     a, text, schema);
  });
}

Selection select_in(const Subject& a, const py::object& given, const Subject* schema,
                    bool xinclude) {
  const Text text(given);
  return call([&](Call& one) {
    const Input input = read_input(text.source(), Kind::Sta,
                                   input_options(one, a, text, schema, xinclude), one.budget);
    const auto* tree = std::get_if<Tree>(&input);
    if (tree == nullptr)
      throw Error("select takes a tree, not a nested word", "write it as a(b, c)");
    const Selected selected = select(a.spec(one.budget).automaton, *tree, one.budget);
    return made_from(Selection{{[selected, shown = *tree](Budget& later) {
                                 return draw_selection(shown, selected, later);
                               }},
                               selected.run.accepted,
                               node_paths(*tree, selected, one.budget)},
                     a, text, schema);
  });
}

std::string text_of(const Subject& a, const std::string& format) {
  return call([&](Call& one) {
    std::ostringstream out;
    one.warn(a.errors);
    one.warn(write_spec(a.spec(one.budget), format_named(format), out, one.budget));
    return std::move(out).str();
  });
}

py::dict info_of(const Subject& a) {
  const Info facts = call([&](Call& one) {
    one.warn(a.errors);
    return info(a.spec(one.budget).automaton, one.budget);
  });
  py::dict all;
  for (const auto& [name, size] : facts.sizes) all[name.c_str()] = size;
  return py::dict(**all, "deterministic"_a = facts.deterministic, "complete"_a = facts.complete,
                  "finite"_a = facts.finite);
}

std::vector<std::string> remarks_on(const Subject& a) {
  return call([&](Call& one) {
    if (a.dtd) {
      DtdReport report = check(*a.dtd, one.budget);
      report.errors.insert(report.errors.end(), report.warnings.begin(), report.warnings.end());
      return report.errors;
    }
    const Spec spec = a.spec(one.budget);
    std::vector<std::string> remarks = lint(spec.automaton, one.budget);
    for (const auto& [example, outcome] : failed_examples(spec, a.name, one.budget))
      remarks.push_back("the example " + example.text + " " + outcome);
    return remarks;
  });
}

Proof proof_for(const Subject& a) {
  const Derivation derivation =
      call([&](Call& one) { return explain_emptiness(a.spec(one.budget).automaton, one.budget); });
  Proof proof{
      {[derivation](Budget&) { return draw_derivation(derivation); }}, {}, derivation.conclusion};
  for (const DerivationStep& step : derivation.steps)
    proof.steps.emplace_back(step.clause, step.reason, step.premises);
  return made_from(std::move(proof), a);
}

void bind_results(py::module_& module) {
  py::class_<Run, Drawable>(module, "Run", py::is_final(), py::multiple_inheritance(),
                            "True if the input is accepted.")
      .def_readonly("accepted", &Run::accepted)
      .def_readonly("reason", &Run::reason)
      .def_readonly("died_at", &Run::died_at)
      .def_readonly("expected", &Run::expected)
      .def("trace",
           [](const Run& it) {
             py::list steps;
             for (const TraceStep& step : call([&](Call& one) {
                    return describe(it.subject.automaton,
                                    trace(it.subject.automaton, *it.input, one.budget), one.budget);
                  })) {
               steps.append(py::dict("place"_a = step.place, "rule"_a = step.rule,
                                     "state"_a = step.state, "memory"_a = step.memory));
               if (!step.possible.empty()) steps[steps.size() - 1]["possible"] = step.possible;
             }
             return steps;
           })
      .def(
          "html",
          [](const Run& it) {
            return call([&](Call& one) { return run_page(it.subject, *it.input, one.budget); });
          },
          "A page that steps through the run.")
      .def("__bool__", [](const Run& it) { return it.accepted; })
      .def("__repr__",
           [](const Run& it) { return it.accepted ? "accepted" : "rejected: " + it.reason; });
  py::class_<Selection, Drawable>(module, "Selection", py::is_final(),
                                  "The selected tuples of nodes. True if there are any.")
      .def_readonly("accepted", &Selection::accepted)
      .def_readonly("paths", &Selection::paths)
      .def("__bool__", [](const Selection& it) { return !it.paths.empty(); })
      .def("__repr__", [](const Selection& it) { return py::repr(py::cast(it.paths)); });
  py::class_<Proof, Drawable>(module, "Derivation", py::is_final(),
                              "Each step is a clause, its reason, and the indices of its premises.")
      .def_readonly("steps", &Proof::steps)
      .def_readonly("conclusion", &Proof::conclusion)
      .def("__repr__", [](const Proof& it) { return it.conclusion; });
}

void bind_questions(py::class_<Subject, Drawable>& automaton) {
  const auto included =
      comparison("included", [](auto&&... operands) { return is_included(operands...); });
  automaton
      .def("accepts", accepts, "input"_a, py::kw_only(), "schema"_a = py::none(),
           "xinclude"_a = false,
           "The input is a tree, a nested word or XML as a string, or a pathlib.Path.")
      .def("run", run_on, "input"_a, py::kw_only(), "schema"_a = py::none(), "xinclude"_a = false)
      .def("select", select_in, "input"_a, py::kw_only(), "schema"_a = py::none(),
           "xinclude"_a = false)
      .def("is_empty",
           [](const Subject& a) {
             require_sound(&a);
             return call([&](Call& one) {
               const Answer answer = is_empty(a.spec(one.budget).automaton, one.budget);
               return made_from(verdict_of("empty", answer, a.titled(one.budget), {}, one.budget),
                                a);
             });
           })
      .def("is_universal",
           [](const Subject& a) {
             require_sound(&a);
             return call([&](Call& one) {
               const Answer answer = is_universal(a.spec(one.budget).automaton, one.budget);
               return made_from(
                   verdict_of("universal", answer, {}, a.titled(one.budget), one.budget), a);
             });
           })
      .def("is_included", included, "other"_a,
           "Whether other accepts all that this accepts. Two DTDs are compared with their "
           "attributes.")
      .def("__le__", included, py::is_operator())
      .def("is_equivalent",
           comparison("equivalent", [](auto&&... operands) { return are_equivalent(operands...); }),
           "other"_a)
      .def("explain_emptiness", proof_for, "For a VTAM, the saturation behind is_empty.");
}

void bind_constructions(py::class_<Subject, Drawable>& automaton) {
  automaton.def("determinize", unary(determinize))
      .def("complement", unary(complement))
      .def("__invert__", unary(complement))
      .def("trim", unary(trim))
      .def("reduce", unary(reduce))
      .def("minimize", unary(minimize))
      .def("union", binary(unite), "other"_a)
      .def("__or__", binary(unite), py::is_operator())
      .def("intersect", binary(intersect), "other"_a)
      .def("__and__", binary(intersect), py::is_operator())
      .def("difference", binary(subtract), "other"_a)
      .def("__sub__", binary(subtract), py::is_operator())
      .def(
          "convert",
          [](const Subject& a, const std::string& to) {
            return built(
                [&](Budget& budget) {
                  return to == "weak-sta"
                             ? convert_to_weak_sta(a.spec(budget).automaton, budget)
                             : convert(a.spec(budget).automaton, kind_named(to), budget);
                },
                a);
          },
          "to"_a)
      .def(
          "memory",
          [](const Subject& a, const std::string& state) {
            return built(
                [&](Budget& budget) {
                  return Built{memories(a.spec(budget).automaton, state, budget), {}};
                },
                a);
          },
          "state"_a, "For a VTAM, a ta of the memories that it reaches in the state.");
}

}  // namespace

Subject subject_of(Spec spec) {
  std::string name = spec.name;
  return subject_with(std::move(name), [kept = std::move(spec)](Budget&) { return kept; }, {});
}

void bind_automata(py::module_& module) {
  bind_results(module);
  const auto kind = [](const Subject& a) {
    return a.dtd
               ? "sta"
               : kind_name(call([&](Call& one) { return kind_of(a.spec(one.budget).automaton); }));
  };
  py::class_<Subject, Drawable> automaton(
      module, "Automaton",
      "An immutable automaton. &, |, - and ~ build others, and <= asks for inclusion.");
  automaton.def_readonly("name", &Subject::name)
      .def_property_readonly("kind", kind)
      .def("info", info_of)
      .def("check", remarks_on, "What looks like a slip, and the spec's examples that fail.")
      .def("to_text", text_of, "format"_a = "json")
      .def("to_dict",
           [](const Subject& a) {
             return py::module_::import("json").attr("loads")(text_of(a, "json"));
           })
      .def("__repr__", [kind](const Subject& a) {
        return "<" + std::string(a.dtd ? "DTD" : kind(a)) + (a.name.empty() ? "" : " ") + a.name +
               ">";
      });
  bind_questions(automaton);
  bind_constructions(automaton);
  // NOLINTBEGIN(bugprone-unchecked-optional-access): such a subject always has its DTD
  py::class_<DtdSubject, Subject>(module, "Dtd", py::is_final(),
                                  "A DTD, which is an STA wherever one is wanted.")
      .def_property_readonly("root", [](const DtdSubject& a) { return a.dtd->root(); })
      .def(
          "glushkov",
          [](const DtdSubject& a, const std::string& element) {
            return call([&](Call& one) {
              one.warn(a.errors);
              return made_from(subject_of({glushkov_automaton(*a.dtd, element, one.budget),
                                           "The Glushkov automaton of " + element}),
                               a);
            });
          },
          "element"_a);
  // NOLINTEND(bugprone-unchecked-optional-access)

  module.def(
      "load", load, "source"_a, py::kw_only(), "root"_a = "", "encoding"_a = "",
      "allow_paths"_a = py::tuple(),
      "Reads a spec from a dict, or any automaton or DTD from a path or a catalog's identifier.");
  module.def("parse", parsed, "text"_a, py::kw_only(), "root"_a = "",
             "Reads an automaton or a DTD from its text.");
  module.def(
      "random",
      [](const std::string& name, Id states, std::uint64_t seed, double density, double final_share,
         std::optional<Id> labels, Id symbols, double tests, bool syntactic) {
        return built([&](Budget& budget) {
          const Kind wanted = kind_named(name);
          Built result{
              random_automaton(
                  wanted, {states, seed, density, final_share, labels, symbols, tests, syntactic},
                  budget),
              {}};
          if (wanted != Kind::Vtam && (tests != 0 || syntactic))
            result.warnings.emplace_back(
                "tests and syntactic have no effect, since only a vtam has tests");
          if (wanted == Kind::Ta && symbols != RandomOptions().symbols)
            result.warnings.emplace_back(
                "symbols has no effect, since a ta has no stack or memory");
          return result;
        });
      },
      "kind"_a, "states"_a = 5, "seed"_a = 1, py::kw_only(), "density"_a = 1.25, "final"_a = 0.35,
      "labels"_a = py::none(), "symbols"_a = 2, "tests"_a = 0.0, "syntactic"_a = false);
}

}  // namespace hedgerow::python
