#include "job.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <future>
#include <nlohmann/json.hpp>
#include <sstream>

#include "hedgerow/xml/trees.hpp"
#include "output.hpp"

namespace hedgerow::driver {

namespace {

void refuse_to_overwrite_a_store(const std::string& path) {
  if (Store::is_database(path))
    throw Error("this is a database, which is not overwritten", "choose another name",
                {path, 0, 0, {}});
}

bool is_large_file(const std::string& path) {
  constexpr std::uintmax_t kWorthAThread = 100'000;
  std::error_code error;
  return std::filesystem::file_size(path, error) >= kWorthAThread && !error;
}

}  // namespace

std::string json_line(const Json& object) {
  // A file's name need not be UTF-8.
  return object.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n";
}

Job::Job(const Options& options, Budget& budget, Watch& watch)
    : options_(options), budget_(budget), watch_(watch) {
  const auto pipes = std::count(options.automata.begin(), options.automata.end(), "-") +
                     std::count(options.documents.begin(), options.documents.end(), "-") +
                     static_cast<int>(options.input_file == "-" || options.batch_file == "-" ||
                                      options.schema == "-");
  if (pipes > 1) throw Error("standard input can be read only once", "put one operand in a file");
  require_writable(options.output);
  refuse_to_overwrite_a_store(options.output);
  if (!options.store.empty() && options.store == options.output)
    throw Error("-o names the store itself", "choose another name");
  if (options.drawing.empty()) return;
  image_format_of(options.drawing);
  require_writable(options.drawing);
  if (options.drawing == options.output) {
    throw Error("-o and --draw name the same file", "give the picture a name of its own");
  }
}

template <class Read>
auto Job::timed(Read read) {
  const auto begin = Clock::now();
  auto result = read();
  reading_ += Clock::now() - begin;
  return result;
}

XmlOptions Job::xml_options() {
  return {options_.reading.encoding, options_.allowed_paths,
          [this](const std::string& message) { warn(message); }};
}

Operand Job::noted(Operand operand, const std::string& name) {
  if (const auto* dtd = std::get_if<Dtd>(&operand)) return dtd->rooted_at(options_.root);
  for (const std::string& warning : std::get<Spec>(operand).warnings)
    warn(fmt::format("{}: {}", name, warning));
  return operand;
}

Operand Job::operand(const std::string& name) {
  return noted(timed([&] { return load_spec_or_dtd(name, xml_options(), budget_); }), name);
}

std::pair<Operand, Operand> Job::operands() {
  const std::string& first = options_.automata[0];
  const std::string& second = options_.automata[1];
  // Two large files are read at once. The watch enforces the limits on the second thread.
  const bool together = is_large_file(first) && is_large_file(second) && !first.ends_with(".dtd");
  Budget spare(options_.limits);
  auto later = std::async(together ? std::launch::async : std::launch::deferred, [&] {
    return load_spec_or_dtd(second, xml_options(), together ? spare : budget_);
  });
  Operand one = operand(first);
  return {std::move(one), noted(timed([&] { return later.get(); }), second)};
}

Spec Job::spec_of(Operand operand) {
  const auto* dtd = std::get_if<Dtd>(&operand);
  return dtd != nullptr ? Spec{to_sta(*dtd, budget_)} : std::get<Spec>(std::move(operand));
}

Titled Job::titled(Operand operand, const std::string& name) {
  Spec spec = spec_of(std::move(operand));
  if (spec.name.empty() && name != "-") spec.name = std::filesystem::path(name).filename();
  return {std::move(spec.automaton), std::move(spec.name)};
}

XmlSource Job::input_source() {
  if (options_.input_text) return XmlSource::text(*options_.input_text, "-e");
  if (!options_.input_file)
    throw Error("no input was given", "name a file, or write it out with -e");
  return XmlSource::file(*options_.input_file);
}

XmlOptions Job::input_options() {
  XmlOptions options = xml_options();
  if (options_.input_text) options.encoding.clear();
  return options;
}

Input Job::input(Kind kind) {
  return timed([&] { return read_input(input_source(), kind, input_options(), budget_); });
}

std::optional<Dtd> Job::schema() {
  if (options_.schema.empty()) return std::nullopt;
  return timed(
      [&] { return load_dtd(options_.schema, xml_options(), budget_).rooted_at(options_.root); });
}

Document Job::document(const std::string& path) {
  return timed([&] { return load_document(XmlSource::file(path), xml_options(), budget_); });
}

void Job::report_table(const Json& object) {
  std::string text;
  for (const auto& [key, value] : object.items()) {
    std::string name = key + ":";
    std::replace(name.begin(), name.end(), '_', ' ');
    std::string shown = value.is_string() ? value.get<std::string>() : value.dump();
    if (value.is_null()) shown = "unknown";
    if (value.is_boolean()) shown = value ? "yes" : "no";
    if (value.is_number_float()) shown = fmt::format("{:.6g}", value.get<double>());
    text += fmt::format("{}{:<20}{}", text.empty() ? "" : "\n", name, shown);
  }
  report(text, object);
}

void Job::report(const std::string& text, const Json& object) {
  lines_ += options_.json ? json_line(object) : text.empty() ? "" : text + "\n";
}

void Job::write(const std::string& path, const std::function<void(std::ostream&)>& fill) {
  const auto begin = Clock::now();
  written_ = written_ || path == options_.output;
  write_output(path, fill, [this] {
    watch_.lift_limits();
    watch_.clear_progress();
  });
  writing_ += Clock::now() - begin;
}

void Job::write(const Spec& spec, Format format) {
  std::vector<std::string> warnings;
  write(options_.output, [&](std::ostream& out) {
    if (!options_.json) {
      warnings = write_spec(spec, format, out, budget_);
      return;
    }
    std::ostringstream whole;
    warnings = write_spec(spec, format, whole, budget_);
    std::string text = std::move(whole).str();
    if (format != Format::Json) {
      out << json_line({{"text", text}});
      return;
    }
    std::erase(text, '\n');
    out << text << '\n';
  });
  for (const std::string& warning : warnings) warn(warning);
}

void Job::write(const Diagram& diagram, const std::string& path) {
  budget_.begin("drawing");
  const std::string bytes = diagram.render(image_format_of(path));
  const bool wrap = options_.json && path.empty();
  write(path, [&](std::ostream& out) { out << (wrap ? json_line({{"text", bytes}}) : bytes); });
  if (!diagram.omission().empty()) note("in the picture: " + diagram.omission());
}

void Job::write_run(const Titled& subject, const Input& input, const std::string& path) {
  if (image_format_of(path) != ImageFormat::Html)
    return write(draw_run(subject, input, budget_), path);
  const std::string page = run_page(subject, input, budget_);
  write(path, [&](std::ostream& out) { out << page; });
}

void Job::finish() {
  if (!written_) write(options_.output, [&](std::ostream& out) { out << lines_; });
  if (!options_.time) return;
  const auto seconds = [](Clock::duration time) {
    return std::chrono::duration<double>(time).count();
  };
  std::fprintf(stderr, "seconds: reading %.6f, computing %.6f, writing %.6f\n", seconds(reading_),
               seconds(Clock::now() - start_ - reading_ - writing_), seconds(writing_));
}

void Job::note_nothing_to_draw() {
  if (!options_.drawing.empty())
    note("there is no witness to draw, so " + options_.drawing + " is not written");
}

void Job::warn(const std::string& message) {
  note("warning: " + message);
}

void Job::note(const std::string& message) {
  watch_.clear_progress();
  std::fputs((message + "\n").c_str(), stderr);
}

}  // namespace hedgerow::driver
