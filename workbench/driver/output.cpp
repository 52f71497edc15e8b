#include "output.hpp"

#include <fmt/core.h>

#include <csignal>
#include <filesystem>

#include "hedgerow/viz/diagram.hpp"
#include "internal/output.hpp"
#include "internal/requests/drawing.hpp"

namespace hedgerow::driver {

void print_message(const std::string& message) {
  try {
    write_output("/dev/stderr", [&](std::ostream& out) { out << message + "\n"; });
  } catch (const Error&) {
    return;  // there is nowhere left to say so
  }
}

Output::Output(const Options& options, requests::Context& context, Watchdog& watchdog)
    : options_(options), context_(context), watchdog_(watchdog) {
  context.on_message = [this](requests::Message kind, const std::string& message) {
    const char* prefix = kind == requests::Message::Warning ? "warning: "
                         : kind == requests::Message::Hint  ? "hint: "
                                                            : "";
    watchdog_.clear_progress();
    print_message(prefix + message);
  };
  // The change cannot be taken back, so neither a limit nor a closed pipe may hide it.
  context.on_commit = [this](const std::string& done) {
    watchdog_.lift_limits();
    std::signal(SIGPIPE, SIG_IGN);
    committed_ = done;
  };
}

std::string Output::lines_of(const requests::Report& report) const {
  return options_.json ? report.json : report.text.empty() ? "" : report.text + "\n";
}

Outcome Output::print(const requests::Report& report) {
  if (report.picture && !options_.drawing.empty()) write_picture(*report.picture, options_.drawing);
  if (report.write) {
    write(options_.output, [&](std::ostream& out) { report.write(out, context_); });
  } else {
    lines_ += lines_of(report);
  }
  return report.outcome;
}

Outcome Output::print_with_proof(const requests::ProvedReport& report) {
  const std::string path = options_.proof.value_or("-");
  if (!report.proof) {
    require_unprotected(path);
    requests::withdraw_proof(path, context_);
    return print(report);
  }
  // On standard output the proof takes the answer's place, so that it can be piped.
  const bool alone = path == "-" && (options_.output.empty() || options_.output == "-");
  const std::string file = alone ? options_.output : path;
  write(file, [&proof = *report.proof](std::ostream& out) { write_proof(proof, out); });
  std::error_code fault;
  if (const auto size = std::filesystem::file_size(file, fault); !fault && size > 1ULL << 31)
    context_.warn("the proof is larger than the limit of 2 GiB, so verify cannot read it");
  return alone ? report.outcome : print(report);
}

requests::ReportSink Output::sink() {
  return [this](const requests::Report& report) { print(report); };
}

Outcome Output::stream(const std::function<Outcome(const requests::ReportSink&)>& request) {
  written_ = true;
  Outcome outcome = Outcome::Yes;
  write_output(options_.output, [&](std::ostream& out) {
    outcome = request([&](const requests::Report& report) {
      if (report.write) return report.write(out, context_);
      out << lines_of(report);
    });
    require_unprotected(options_.output);
  });
  return outcome;
}

void Output::write_picture(const requests::Picture& picture, const std::string& path) {
  const ImageFormat format = image_format_of(path);
  if (format == ImageFormat::Html) {
    if (const auto page = viz::changes_page(picture))
      return write(path, [&](std::ostream& out) { out << *page; });
    if (const auto page = viz::stepping_page(picture, context_.budget)) {
      if (options_.no_caption)
        context_.warn_unused("no-caption", " on a page that steps through a run");
      return write(path, [&](std::ostream& out) { out << *page; });
    }
  }
  const RuleView view = options_.table   ? RuleView::Table
                        : options_.graph ? RuleView::Graph
                                         : RuleView::Automatic;
  const auto* automaton = std::get_if<requests::AutomatonPicture>(&picture);
  Diagram diagram = automaton != nullptr
                        ? viz::draw_rules(*automaton, {view, options_.around}, context_.budget)
                        : viz::draw_picture(picture, context_.budget);
  if (options_.no_caption) diagram = diagram.without_caption();
  context_.budget.begin("drawing");
  const std::string bytes = diagram.render(format);
  const bool wrap = options_.json && path.empty();
  write(path, [&](std::ostream& out) { out << (wrap ? requests::text_as_json(bytes) : bytes); });
  const std::string& omission = diagram.omission_in(format);
  if (!omission.empty()) context_.note("in the picture: " + omission);
}

void Output::write_files(const std::vector<std::pair<std::string, std::string>>& files) {
  written_ = true;
  for (const auto& file : files) require_unprotected(file.first);
  for (const auto& file : files) write(file.first, [&](std::ostream& out) { out << file.second; });
}

void Output::finish() {
  try {
    if (!written_) write(options_.output, [&](std::ostream& out) { out << lines_; });
  } catch (const Error& error) {
    if (committed_.empty()) throw;
    throw Error(fmt::format("{}; {}", error.cause(), committed_),
                "only the report is lost, so do not run the command again", error.location());
  }
}

void Output::protect(const std::string& path) {
  const std::lock_guard lock(protected_mutex_);
  protected_.insert(path);
}

void Output::require_unprotected(const std::string& path) const {
  if (!protected_.empty()) require_writable(path, {protected_.begin(), protected_.end()});
}

void Output::write(const std::string& path, const std::function<void(std::ostream&)>& fill) {
  const auto begin = requests::Context::Clock::now();
  written_ = written_ || path == options_.output;
  require_unprotected(path);
  write_output(path, fill, [this] {
    watchdog_.lift_limits();
    watchdog_.clear_progress();
  });
  writing_time_ += requests::Context::Clock::now() - begin;
}

}  // namespace hedgerow::driver
