// The module itself, with errors, limits and pictures.
#include "binding.hpp"
#include "hedgerow/formats/output.hpp"

namespace hedgerow::python {
namespace {

thread_local std::vector<Limits> limits_in_force;

std::string rendered(const Diagram& diagram, ImageFormat format) {
  return call([&](Call&) { return diagram.render(format); });
}

Picture drawn(const Drawable& subject) {
  if (!subject.picture) throw Error("there is no witness to draw");
  return call([&](Call& one) {
    one.warn(subject.errors);
    return Picture{subject.picture(one.budget), subject.files};
  });
}

void save(const Picture& picture, const Path& given) {
  // To the library, "" and "-" are standard output.
  const std::string path = (given.is_absolute() ? given : "." / given).string();
  const std::string bytes = rendered(picture.diagram, image_format_of(path));
  try {
    call([&](Call&) {
      require_writable(path, {picture.files.begin(), picture.files.end()});
      write_output(path, [&](std::ostream& out) { out << bytes; });
      return true;
    });
  } catch (const OutputFailed& failure) {
    errno = failure.code().value();
    PyErr_SetFromErrnoWithFilename(PyExc_OSError, given.c_str());
    throw py::error_already_set();
  }
}

}  // namespace

Call::Call() : budget(limits_in_force.empty() ? Limits() : limits_in_force.back()) {
  budget.on_progress([](const Progress&) {
    const py::gil_scoped_acquire locked;
    if (PyErr_CheckSignals() != 0) throw py::error_already_set();
  });
}

XmlOptions Call::xml_options(const std::string& encoding, const std::vector<Path>& allowed) {
  return {encoding, {allowed.begin(), allowed.end()}, [this](const std::string& message) {
            warnings.push_back(message);
          }};
}

void Call::warn(const std::vector<std::string>& messages) {
  warnings.insert(warnings.end(), messages.begin(), messages.end());
}

void require_sound(const Subject* subject) {
  if (subject != nullptr && !subject->errors.empty())
    throw Error(subject->errors[0], "mend the DTD first; check() lists all its errors");
}

std::optional<Dtd> dtd_in(const Subject* schema) {
  if (schema != nullptr && !schema->dtd) throw Error("a schema must be a DTD");
  return schema == nullptr ? std::nullopt : schema->dtd;
}

XmlOptions document_options(Call& one, XmlOptions options, const Subject* schema, bool xinclude) {
  if (const std::optional<Dtd> dtd = dtd_in(schema)) {
    one.warn(dtd->errors());
    options.schema = std::make_shared<const Dtd>(*dtd);
  }
  options.xinclude = xinclude;
  return options;
}

void Call::issue_warnings() const {
  for (const std::string& message : warnings) {
    if (PyErr_WarnEx(PyExc_UserWarning, message.c_str(), 1) != 0) throw py::error_already_set();
  }
}

Text::Text(const py::object& given) : is_path(!py::isinstance<py::str>(given)) {
  content =
      py::module_::import("os").attr(is_path ? "fsencode" : "fspath")(given).cast<std::string>();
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

  py::class_<Picture>(module, "Diagram", py::is_final(), "A picture.")
      .def(
          "render",
          [](const Picture& picture, const std::string& format) {
            return py::bytes(rendered(picture.diagram, image_format_of("picture." + format)));
          },
          "format"_a = "svg")
      .def("save", save, "path"_a,
           "The ending chooses the format. No input and no store is replaced.")
      .def("_repr_svg_",
           [](const Picture& picture) { return rendered(picture.diagram, ImageFormat::Svg); });

  py::class_<Drawable>(module, "_Drawable")
      .def("draw", drawn)
      .def("_repr_svg_", [](const Drawable& subject) {
        return subject.picture ? std::optional(rendered(drawn(subject).diagram, ImageFormat::Svg))
                               : std::nullopt;
      });

  py::class_<Verdict, Drawable>(module, "Answer", py::is_final(), py::multiple_inheritance(),
                                "True or false, with a witness where there is one.")
      .def_readonly("witness", &Verdict::witness)
      .def_readonly("reason", &Verdict::reason)
      .def_readonly("node", &Verdict::node)
      .def_readonly("accepted_by_first", &Verdict::accepted_by_first)
      .def_readonly("differences", &Verdict::differences)
      .def_readonly("warnings", &Verdict::warnings)
      .def("__bool__", [](const Verdict& answer) { return answer.yes; })
      .def("__repr__", [](const Verdict& answer) {
        return (answer.yes ? "" : "not ") + answer.property +
               (answer.witness ? "; witness: " + *answer.witness : "");
      });
}

}  // namespace hedgerow::python

PYBIND11_MODULE(_native, module) {
  module.attr("__version__") = HEDGEROW_VERSION;
  hedgerow::python::bind_basics(module);
  hedgerow::python::bind_automata(module);
  hedgerow::python::bind_documents(module);
}
