// The module itself, with errors, limits and pictures.
#include <sstream>

#include "internal/output.hpp"
#include "internal/requests/drawing.hpp"
#include "values.hpp"

namespace hedgerow::python {
namespace {

thread_local std::vector<Limits> limits_in_force;

std::string rendered(const Diagram& diagram, ImageFormat format) {
  return call([&](Context&) { return diagram.render(format); });
}

PyDiagram drawn(const Drawable& subject, std::optional<bool> table = {},
                const std::optional<std::string>& around = {}, bool caption = true) {
  if (!subject.picture) throw Error("there is no witness to draw");
  return call([&](Context& context) {
    const requests::Picture picture = subject.picture(context);
    const auto* automaton = std::get_if<requests::AutomatonPicture>(&picture);
    const char* why = ", since the picture is not of an automaton";
    if (automaton == nullptr && table.has_value()) context.warn_unused("table", why);
    if (automaton == nullptr && around) context.warn_unused("around", why);
    DrawOptions options{.around = around.value_or("")};
    if (table.has_value()) options.view = *table ? RuleView::Table : RuleView::Graph;
    const Diagram diagram = automaton != nullptr
                                ? viz::draw_rules(*automaton, options, context.budget)
                                : viz::draw_picture(picture, context.budget);
    return PyDiagram{caption ? diagram : diagram.without_caption(), subject.files};
  });
}

void save(const PyDiagram& picture, const Path& path) {
  const std::string bytes = rendered(picture.diagram, image_format_of(never_a_stream(path)));
  save_file(path, picture.files, [&](std::ostream& out) { out << bytes; });
}

}  // namespace

std::string never_a_stream(const Path& path) {
  return (path.is_absolute() ? path : "." / path).string();
}

void save_file(const Path& path, const std::set<std::string>& kept,
               const std::function<void(std::ostream&)>& write) {
  try {
    call([&](Context&) {
      require_writable(never_a_stream(path), {kept.begin(), kept.end()});
      write_output(never_a_stream(path), write);
      return true;
    });
  } catch (const OutputFailed& failure) {
    errno = failure.code().value();
    PyErr_SetFromErrnoWithFilename(PyExc_OSError, path.c_str());
    throw py::error_already_set();
  }
}

Call::Call()
    : budget_(limits_in_force.empty() ? Limits() : limits_in_force.back()),
      context_(budget_, {.check_command = "check()"}) {
  context_.on_message = [this](requests::Message kind, const std::string& message) {
    if (kind != requests::Message::Note) warnings_.push_back(message);
  };
  budget_.on_progress([](const Progress&) {
    const py::gil_scoped_acquire locked;
    if (PyErr_CheckSignals() != 0) throw py::error_already_set();
  });
}

py::dict call_for_dict(const std::function<requests::Report(Context&)>& request) {
  return py::module_::import("json").attr("loads")(call([&](Context& context) {
    context.settings.json = true;
    return request(context).json;
  }));
}

std::string call_for_text(const std::function<requests::Report(Context&)>& request) {
  return call([&](Context& context) {
    std::ostringstream out;
    request(context).write(out, context);
    return std::move(out).str();
  });
}

XmlOptions xml_options(Context& context, const std::string& encoding,
                       const std::vector<Path>& allowed) {
  return {encoding, {allowed.begin(), allowed.end()}, [&context](const std::string& message) {
            context.warn(message);
          }};
}

std::optional<requests::Operand> schema_of(const PyAutomaton* schema) {
  return schema == nullptr ? std::nullopt : std::optional(schema->operand);
}

requests::XmlInput xml_input(Context& context, const Text& text, const PyAutomaton* schema,
                             bool xinclude, const std::string& encoding,
                             const std::vector<Path>& allowed) {
  XmlOptions options = xml_options(context, text.encoding(encoding), allowed);
  options.xinclude = xinclude;
  return {{}, text.source(), std::move(options), schema_of(schema)};
}

Drawable drawable(std::optional<requests::Picture> picture) {
  if (!picture) return {};
  return {[kept = std::move(*picture)](Context&) { return kept; }};
}

PyAnswer answer_of(requests::AnswerReport report) {
  Drawable shown = drawable(report.picture);
  return {std::move(shown), std::move(report)};
}

void Call::issue_warnings() const {
  for (const std::string& message : warnings_) {
    if (PyErr_WarnEx(PyExc_UserWarning, message.c_str(), 1) != 0) throw py::error_already_set();
  }
}

Text::Text(const py::object& given) : is_path(!py::isinstance<py::str>(given)) {
  content =
      py::module_::import("os").attr(is_path ? "fsencode" : "fspath")(given).cast<std::string>();
}

Text Text::document(const py::object& given) {
  Text text(given);
  const std::size_t start = text.content.find_first_not_of(" \t\r\n\xEF\xBB\xBF");
  text.is_path = text.is_path || start == std::string::npos || text.content[start] != '<';
  return text;
}

XmlSource Text::source() const {
  return is_path ? XmlSource::file(content) : XmlSource::text(content);
}

void bind_basics(py::module_& module) {
  py::register_exception<Error>(module, "Error", PyExc_ValueError).doc() =
      "Unusable input, or an operation that the operands do not have.";
  py::register_exception<LimitReached>(module, "LimitReached", PyExc_RuntimeError).doc() =
      "The work was given up, so the answer is unknown.";

  py::class_<Limits>(module, "limits", py::is_final(),
                     "Bounds each call in a with block: seconds, states, and the process's bytes.")
      .def(py::init<std::optional<double>, std::optional<std::uint64_t>,
                    std::optional<std::uint64_t>>(),
           py::kw_only(), "timeout"_a = py::none(), "max_states"_a = py::none(),
           "max_memory"_a = py::none())
      .def("__enter__", [](const Limits& limits) { limits_in_force.push_back(limits); })
      .def("__exit__", [](const Limits&, const py::args&) {
        if (!limits_in_force.empty()) limits_in_force.pop_back();
      });

  py::class_<PyDiagram>(module, "Diagram", py::is_final(), "A picture.")
      .def(
          "render",
          [](const PyDiagram& picture, const std::string& format) {
            return py::bytes(rendered(picture.diagram, image_format_of("picture." + format)));
          },
          "format"_a = "svg")
      .def("save", save, "path"_a,
           "The ending chooses the format. No input and no store is replaced.")
      .def("_repr_svg_",
           [](const PyDiagram& picture) { return rendered(picture.diagram, ImageFormat::Svg); });

  py::class_<Drawable>(module, "_Drawable")
      .def("draw", drawn, py::kw_only(), "table"_a = py::none(), "around"_a = py::none(),
           "caption"_a = true,
           "The picture. For an automaton, table=True gives a table of rules, table=False a graph, "
           "and around one state's neighbourhood.")
      .def("_repr_svg_", [](const Drawable& subject) {
        return subject.picture ? std::optional(rendered(drawn(subject).diagram, ImageFormat::Svg))
                               : std::nullopt;
      });

  py::class_<PyAnswer, Drawable>(module, "Answer", py::is_final(),
                                 "True or false, with a witness where there is one.")
      .def_property_readonly("witness",
                             [](const PyAnswer& it) {
                               return it.report.witness ? input_value(*it.report.witness)
                                                        : py::object(py::none());
                             })
      .def_property_readonly("proof",
                             [](const PyAnswer& it) -> std::optional<PyProof> {
                               if (!it.proof) return std::nullopt;
                               return PyProof{*it.proof, it.files};
                             })
      .def_property_readonly("reason", [](const PyAnswer& it) { return it.report.reason; })
      .def_property_readonly("node", [](const PyAnswer& it) { return it.report.node; })
      .def_property_readonly("accepted_by_first",
                             [](const PyAnswer& it) { return it.report.accepted_by_first; })
      .def_property_readonly("differences",
                             [](const PyAnswer& it) { return it.report.differences; })
      .def_property_readonly("warnings", [](const PyAnswer& it) { return it.report.warnings; })
      .def("__bool__", [](const PyAnswer& it) { return it.report.yes(); })
      .def("__repr__", [](const PyAnswer& it) { return it.report.summary(); });
}

}  // namespace hedgerow::python

PYBIND11_MODULE(_native, module) {
  module.attr("__version__") = HEDGEROW_VERSION;
  hedgerow::python::bind_proof(module);
  hedgerow::python::bind_basics(module);
  hedgerow::python::bind_run_results(module);
  hedgerow::python::bind_automata(module);
  hedgerow::python::bind_verify(module);
  hedgerow::python::bind_decide(module);
  hedgerow::python::bind_random(module);
  hedgerow::python::bind_validation(module);
  hedgerow::python::bind_queries(module);
  hedgerow::python::bind_xpath(module);
  hedgerow::python::bind_store(module);
  hedgerow::python::bind_ltree(module);
  hedgerow::python::bind_values(module);
}
