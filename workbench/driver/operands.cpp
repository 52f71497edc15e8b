#include "operands.hpp"

#include <algorithm>
#include <filesystem>
#include <future>

#include "hints.hpp"
#include "internal/requests/decide.hpp"

namespace hedgerow::driver {
namespace {

bool is_large_file(const std::string& path) {
  constexpr std::uintmax_t kWorthAThread = 100'000;
  std::error_code error;
  return std::filesystem::file_size(path, error) >= kWorthAThread && !error;
}

}  // namespace

using requests::Operand;
using requests::XmlInput;

Operands::Operands(const Options& options, requests::Context& context, Output& output)
    : options_(options), context_(context), output_(output) {
  const auto pipes = std::count(options.automata.begin(), options.automata.end(), "-") +
                     std::count(options.documents.begin(), options.documents.end(), "-") +
                     static_cast<int>(options.input_file == "-" || options.batch_file == "-") +
                     static_cast<int>(options.schema == "-") +
                     static_cast<int>(options.proof_to_verify == "-") +
                     static_cast<int>(options.alphabet == "-");
  if (pipes > 1) throw Error("standard input can be read only once", "put one operand in a file");
}

XmlOptions Operands::xml_options() {
  return {.encoding = options_.reading.encoding,
          .allowed_paths = options_.allowed_paths,
          .warn = [this](const std::string& message) { context_.warn(message); },
          .on_file = [this](const std::string& path) { output_.protect(path); }};
}

Operand Operands::record(Operand operand) {
  usage_.text_file = true;
  if (operand.schema() != nullptr) {
    usage_.schema = true;
    usage_.root = options_.element.empty();
  }
  for (const std::string& warning : operand.warnings())
    context_.warn(operand.name() + ": " + warning);
  return operand;
}

Operand Operands::load(const std::string& name) {
  if (requests::is_mona_file(name)) context_.hint("the command for a MONA file is decide");
  return record(context_.timed_reading(
      [&] { return requests::load_operand(name, options_.root, xml_options(), context_.budget); }));
}

Operand Operands::read_compared(const std::string& name, Budget& budget) {
  return requests::load_compared_operand(name, options_.root, options_.mapped_namespaces,
                                         xml_options(), budget);
}

Operand Operands::load_compared(const std::string& name) {
  return record(context_.timed_reading([&] { return read_compared(name, context_.budget); }));
}

std::string Operands::formula_file() {
  if (options_.automata[0].ends_with(".json"))
    context_.hint("decide reads MONA files; for a spec with a formula, use empty or universal");
  usage_.text_file = true;
  return options_.automata[0];
}

Operand Operands::first() {
  if (!first_) first_ = load(options_.automata[0]);
  return *first_;
}

std::pair<Operand, Operand> Operands::both() {
  const std::string& a = options_.automata[0];
  const std::string& b = options_.automata[1];
  // Two large files are read at once. The watchdog enforces the limits on the second thread.
  const bool together = is_large_file(a) && is_large_file(b) && !a.ends_with(".dtd");
  const bool compares = options_.command == "included" || options_.command == "equivalent";
  Budget spare(options_.limits);
  auto later = std::async(together ? std::launch::async : std::launch::deferred, [&] {
    Budget& budget = together ? spare : context_.budget;
    return compares ? read_compared(b, budget)
                    : requests::load_operand(b, options_.root, xml_options(), budget);
  });
  Operand one = load(a);
  return {std::move(one), record(context_.timed_reading([&] { return later.get(); }))};
}

requests::InputFor Operands::input() {
  return {first(), input_with(options_.input_file
                                  ? requests::file_may_be_xml(*options_.input_file)
                                  : requests::text_may_be_xml(options_.input_text.value_or("")))};
}

XmlInput Operands::input_with(bool document_options) {
  if (!has_input()) throw Error("no input was given", "name a file, or write it out with -e");
  const std::string name = options_.input_file.value_or("-e");
  std::error_code ignored;
  if (is_picture_name(name) && !std::filesystem::exists(name, ignored)) {
    context_.hint(std::string("to write a picture, put ") +
                  (options_.command == "draw" ? "-o" : "--draw") + " before its name");
  }
  XmlInput opened(name,
                  options_.input_text
                      ? XmlSource::text(*options_.input_text, name)
                      : open_input(name, "to give the input itself, put -e before it"),
                  xml_options(), {});
  if (options_.input_text) {
    opened.options.encoding.clear();
  } else {
    usage_.text_file = true;
  }
  if (document_options) {
    usage_.document = true;
    opened.schema = schema();
    opened.options.xinclude = options_.xinclude;
  }
  return opened;
}

std::string Operands::batch_file() {
  usage_.text_file = true;
  return options_.batch_file.value_or("");
}

XmlInput Operands::document(const std::string& path) {
  usage_.text_file = usage_.document = true;
  const std::optional<Operand>& under = schema();
  XmlOptions options = xml_options();
  options.xinclude = options_.xinclude;
  return {path, open_input(path, "name a file, or give - and send the document to standard input"),
          std::move(options), under};
}

requests::OpenDocument Operands::document_opener() {
  return [this](const std::string& path) { return document(path); };
}

const std::optional<Operand>& Operands::schema() {
  if (!schema_ && !options_.schema.empty()) {
    usage_.text_file = usage_.schema = true;
    schema_ = context_.timed_reading([&] {
      return requests::load_schema(options_.schema, options_.root, xml_options(), context_.budget);
    });
  }
  return schema_;
}

const std::optional<Operand>& Operands::rooted_schema() {
  usage_.root = schema().has_value();
  return schema_;
}

}  // namespace hedgerow::driver
