#include "job.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <future>
#include <nlohmann/json.hpp>
#include <sstream>

#include "hedgerow/formats/input.hpp"
#include "output.hpp"

namespace hedgerow::driver {

namespace {

Titled titled(Spec spec, const std::string& operand) {
  if (spec.name.empty() && operand != "-") spec.name = std::filesystem::path(operand).filename();
  return {std::move(spec.automaton), std::move(spec.name)};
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
                     static_cast<int>(options.input_file == "-" || options.batch_file == "-");
  if (pipes > 1) throw Error("standard input can be read only once", "put one operand in a file");
  require_writable(options.output);
  if (options.drawing.empty()) return;
  image_format_of(options.drawing);
  require_writable(options.drawing);
  if (options.drawing == options.output) {
    throw Error("-o and --draw name the same file", "give the picture a name of its own");
  }
}

Spec Job::noted(Spec spec, const std::string& operand) {
  for (const std::string& warning : spec.warnings) warn(fmt::format("{}: {}", operand, warning));
  return spec;
}

Spec Job::load(const std::string& operand) {
  const auto begin = Clock::now();
  Spec spec = load_spec(operand, options_.reading, budget_);
  reading_ += Clock::now() - begin;
  return noted(std::move(spec), operand);
}

Titled Job::automaton() {
  return titled(load(options_.automata[0]), options_.automata[0]);
}

std::pair<Titled, Titled> Job::automata() {
  const std::string& first = options_.automata[0];
  const std::string& second = options_.automata[1];
  // Two large files are read at once. The watch enforces the limits on the second thread.
  const bool together = is_large_file(first) && is_large_file(second);
  Budget spare(options_.limits);
  auto later = std::async(together ? std::launch::async : std::launch::deferred, [&] {
    return load_spec(second, options_.reading, together ? spare : budget_);
  });
  Titled one = titled(load(first), first);
  const auto begin = Clock::now();
  Spec other = later.get();
  reading_ += Clock::now() - begin;
  return {std::move(one), titled(noted(std::move(other), second), second)};
}

Input Job::input(Kind kind) {
  if (!has_input()) throw Error("no input was given", "name a file, or write it out with -e");
  const auto begin = Clock::now();
  Input input = options_.input_text
                    ? parse_input(*options_.input_text, kind, "-e", budget_)
                    : load_input(options_.input_file.value_or(""), kind, options_.reading, budget_);
  reading_ += Clock::now() - begin;
  return input;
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

void Job::finish() {
  if (!written_) write(options_.output, [&](std::ostream& out) { out << lines_; });
  if (!options_.time) return;
  const auto seconds = [](Clock::duration time) {
    return std::chrono::duration<double>(time).count();
  };
  fmt::print(stderr, "seconds: reading {:.6f}, computing {:.6f}, writing {:.6f}\n",
             seconds(reading_), seconds(Clock::now() - start_ - reading_ - writing_),
             seconds(writing_));
}

void Job::warn(const std::string& message) {
  note("warning: " + message);
}

void Job::note(const std::string& message) {
  watch_.clear_progress();
  fmt::print(stderr, "{}\n", message);
}

}  // namespace hedgerow::driver
