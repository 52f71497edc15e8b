#include "job.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <csignal>
#include <filesystem>
#include <fstream>
#include <future>
#include <iomanip>
#include <nlohmann/json.hpp>
#include <sstream>
#include <utility>

#include "commands.hpp"
#include "guard.hpp"
#include "hedgerow/formats/output.hpp"
#include "hedgerow/xml/trees.hpp"
#include "hints.hpp"

namespace hedgerow::driver {

namespace {

bool is_large_file(const std::string& path) {
  constexpr std::uintmax_t kWorthAThread = 100'000;
  std::error_code error;
  return std::filesystem::file_size(path, error) >= kWorthAThread && !error;
}

}  // namespace

void print_message(const std::string& message) {
  try {
    write_output("/dev/stderr", [&](std::ostream& out) { out << message + "\n"; });
  } catch (const Error&) {
    return;  // there is nowhere left to say so
  }
}

std::string json_line(const Json& object) {
  // A file's name need not be UTF-8.
  return object.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n";
}

Job::Job(const Options& options, Budget& budget, Watch& watch)
    : options_(options), budget_(budget), watch_(watch) {
  const auto pipes = std::count(options.automata.begin(), options.automata.end(), "-") +
                     std::count(options.documents.begin(), options.documents.end(), "-") +
                     static_cast<int>(options.input_file == "-" || options.batch_file == "-") +
                     static_cast<int>(options.schema == "-");
  if (pipes > 1) throw Error("standard input can be read only once", "put one operand in a file");
  guard_outputs(options);
}

template <class Read>
auto Job::timed(Read read) {
  const auto begin = Clock::now();
  auto result = read();
  reading_ += Clock::now() - begin;
  return result;
}

XmlOptions Job::xml_options() {
  XmlOptions options{options_.reading.encoding, options_.allowed_paths,
                     [this](const std::string& message) { warn(message); }};
  options.on_file = [this](const std::string& path) {
    const std::lock_guard lock(reading_mutex_);
    parts_read_.insert(path);
  };
  return options;
}

void Job::keep_parts_from(const std::string& output) const {
  if (!parts_read_.empty()) require_writable(output, {parts_read_.begin(), parts_read_.end()});
}

Dtd Job::accepted(const Dtd& dtd) {
  usage_.dtd = true;
  const bool validates = options_.command == validate_command;
  // These two have the errors in their results.
  if (options_.command != check_command && (!validates || options_.well_formed)) {
    const std::vector<std::string> errors = dtd.errors();
    if (!errors.empty() && options_.asks && !validates)
      throw Error(errors[0], "mend the DTD first; hedgerow check lists all its errors");
    for (const std::string& error : errors) warn(error);
  }
  return dtd.rooted_at(options_.root);
}

Operand Job::noted(Operand operand, const std::string& name) {
  usage_.text_file = true;
  if (const auto* dtd = std::get_if<Dtd>(&operand)) {
    usage_.root = options_.element.empty();
    return accepted(*dtd);
  }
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
  usage_.text_file = true;
  return open_input(*options_.input_file, "to give the input itself, put -e before it");
}

// A stream cannot be looked at beforehand, and a term has no "<" where it starts.
bool Job::input_may_be_xml() const {
  if (options_.command == insert_command) return true;
  std::string start = options_.input_text.value_or("");
  if (std::error_code ignored; options_.input_file) {
    if (!std::filesystem::is_regular_file(*options_.input_file, ignored)) return true;
    std::ifstream(*options_.input_file) >> std::setw(2) >> start;
  }
  return start.empty() || std::isalnum(static_cast<unsigned char>(start[0])) == 0 ||
         start == "Lo";  // "<?" in EBCDIC
}

XmlOptions Job::input_options() {
  XmlOptions options = input_may_be_xml() ? document_options() : xml_options();
  if (options_.input_text) options.encoding.clear();
  return options;
}

Input Job::input(Kind kind) {
  const XmlSource source = input_source();
  const XmlOptions options = input_options();
  return timed([&] { return read_input(source, kind, options, budget_); });
}

const std::optional<Dtd>& Job::schema() {
  if (!schema_ && !options_.schema.empty()) {
    usage_.text_file = true;
    schema_ = accepted(timed([&] { return load_dtd(options_.schema, xml_options(), budget_); }));
  }
  return schema_;
}

XmlSource Job::document_source(const std::string& path) {
  usage_.text_file = usage_.document = true;
  return open_input(path, "name a file, or give - and send the document to standard input");
}

XmlOptions Job::document_options() {
  usage_.document = true;
  XmlOptions options = xml_options();
  if (const std::optional<Dtd>& dtd = schema()) options.schema = std::make_shared<const Dtd>(*dtd);
  options.xinclude = options_.xinclude;
  return options;
}

Document Job::document(const std::string& path) {
  const XmlOptions options = document_options();
  return timed([&] { return load_document(document_source(path), options, budget_); });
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
  keep_parts_from(path);
  write_output(path, fill, [this] {
    watch_.lift_limits();
    watch_.clear_progress();
  });
  writing_ += Clock::now() - begin;
}

void Job::stream(const std::function<void(std::ostream&)>& fill) {
  written_ = true;
  write_output(options_.output, [&](std::ostream& out) {
    fill(out);
    keep_parts_from(options_.output);
  });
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

void Job::committed(std::string done) {
  watch_.lift_limits();
  std::signal(SIGPIPE, SIG_IGN);
  committed_ = std::move(done);
}

void Job::finish() {
  for (const std::string& warning : idle_options(options_, usage_)) warn(warning);
  try {
    if (!written_) write(options_.output, [&](std::ostream& out) { out << lines_; });
  } catch (const Error& error) {
    if (committed_.empty()) throw;
    throw Error(fmt::format("{}; {}", error.cause(), committed_),
                "only the report is lost, so do not run the command again", error.location());
  }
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
  constexpr std::size_t kMostKept = 1000;
  const std::lock_guard lock(reading_mutex_);
  if (warnings_.size() < kMostKept) warnings_.push_back(message);
  note("warning: " + message);
}

std::vector<std::string> Job::take_warnings() {
  const std::lock_guard lock(reading_mutex_);
  return std::exchange(warnings_, {});
}

void Job::note(const std::string& message) {
  watch_.clear_progress();
  print_message(message);
}

}  // namespace hedgerow::driver
