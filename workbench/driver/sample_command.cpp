#include "sample_command.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "internal/output.hpp"
#include "internal/requests/samples.hpp"

namespace hedgerow::driver {
namespace {

std::string sample_path(const std::string& folder, std::size_t number) {
  return (std::filesystem::path(folder) / fmt::format("sample-{:03}.xml", number)).string();
}

// Nothing is written until all documents are there, so a limit leaves the folder as it was.
Outcome sample_into_folder(const requests::Operand& schema, const SampleOptions& wanted,
                           Invocation& call) {
  if (call.options.json) throw Error("--json writes one file", "name a file after -o");
  const std::string& folder = call.options.output;
  std::vector<std::pair<std::string, std::string>> files;
  const Outcome outcome =
      requests::sample_schema(schema, wanted, call.context, [&](const requests::Report& report) {
        files.emplace_back(sample_path(folder, files.size() + 1), report.text + "\n");
      });
  std::error_code fault;
  if (!files.empty()) std::filesystem::create_directory(folder, fault);
  if (fault) throw OutputFailed(folder, fault);
  for (const auto& file : files) require_writable(file.first, call.options.automata);
  call.output.write_files(files);
  if (const std::string next = sample_path(folder, files.size() + 1);
      std::filesystem::exists(next, fault)) {
    call.context.warn(next + " and those after it were there before, and are not from this run");
  }
  return outcome;
}

}  // namespace

bool samples_into_folder(const Options& options) {
  std::error_code ignored;
  return options.command == "sample" && !options.given.contains("--size") &&
         (options.output.ends_with('/') || std::filesystem::is_directory(options.output, ignored));
}

Outcome sample_documents_command(const requests::Operand& schema, Invocation& call) {
  const Options& options = call.options;
  if (schema.schema() == nullptr)
    throw Error("--size is required for an automaton", "only a schema can do without");
  const SampleOptions wanted{options.first, options.random.seed};
  if (samples_into_folder(options)) return sample_into_folder(schema, wanted, call);
  std::uint64_t documents = 0;
  const Outcome outcome = call.output.stream([&](const requests::ReportSink& sink) {
    return requests::sample_schema(schema, wanted, call.context, [&](const requests::Report& it) {
      ++documents;
      sink(it);
    });
  });
  if (documents > 1 && !options.json && !options.output.empty() && options.output != "-")
    call.context.hint(
        "all documents are in that one file; -o FOLDER/ gives each a file of its own");
  return outcome;
}

}  // namespace hedgerow::driver
