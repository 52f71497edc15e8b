// What the parts of the Python module share.
#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>
#include <pybind11/stl/filesystem.h>

#include <mutex>

#include "hedgerow/viz/documents.hpp"

namespace hedgerow::python {

namespace py = pybind11;
using namespace py::literals;
using Path = std::filesystem::path;

/// One call into the library, made without the GIL, under the limits in force, and open to Ctrl-C.
class Call {
 public:
  Call();

  Budget budget;
  /// They become Python's once the call is over.
  std::vector<std::string> warnings;

  XmlOptions xml_options(const std::string& encoding = {}, const std::vector<Path>& allowed = {});
  void issue_warnings() const;
};

template <class Work>
auto call(Work work) {
  Call one;
  auto result = [&] {
    const py::gil_scoped_release unlocked;
    return work(one);
  }();
  one.issue_warnings();
  return result;
}

/// Text that Python has decoded already, or the path of a file.
struct Text {
  std::string content;
  bool is_path;

  explicit Text(const py::object& given);
  [[nodiscard]] XmlSource source() const;
  [[nodiscard]] std::string encoding(const std::string& for_files = {}) const {
    return is_path ? for_files : "UTF-8";
  }
};

/// Whatever shows as a picture in a notebook.
struct Drawable {
  /// Empty if there is nothing to draw.
  std::function<Diagram(Budget&)> picture;
};

/// Python's Automaton. A DTD is compiled when its automaton is first needed.
struct Subject : Drawable {
  std::string name;
  std::function<Spec(Budget&)> spec;
  std::optional<Dtd> dtd;

  [[nodiscard]] Titled titled(Budget& budget) const { return {spec(budget).automaton, name}; }
};

Subject subject_of(Spec spec);

/// Python's Answer, for automata and for documents.
struct Verdict : Drawable, DocumentAnswer {
  std::string property;
};

void bind_basics(py::module_& module);
void bind_automata(py::module_& module);
void bind_documents(py::module_& module);

}  // namespace hedgerow::python
