#include "output_checks.hpp"

#include <array>
#include <filesystem>

#include "hedgerow/viz/diagram.hpp"
#include "internal/output.hpp"
#include "sample_command.hpp"

namespace hedgerow::driver {
namespace {

constexpr std::array kJournals{"-journal", "-wal", "-shm"};

// FILE.ats:NAME is in FILE.ats.
std::string file_of(const std::string& operand) {
  std::error_code ignored;
  return std::filesystem::exists(operand, ignored) ? operand
                                                   : operand.substr(0, operand.rfind(':'));
}

// Such a result is XML that was made from the document, and may take its place.
bool rewrites_its_document(const Options& options) {
  return options.command == "query" && options.documents.size() == 1 && !options.json &&
         !options.querying.count_only && !options.paths && !options.numbers && !options.values;
}

void check_proof_file(const std::string& path, const Options& options,
                      std::vector<std::string> kept) {
  if (path.empty()) throw Error("--proof names no file", "give a name, or - for standard output");
  if (path == "-") return;
  if (path == options.output || path == options.drawing) {
    throw Error(
        std::string(path == options.output ? "-o" : "--draw") + " and --proof name the same file",
        "give the proof a name of its own");
  }
  if (options.output != "-") kept.push_back(options.output);
  kept.push_back(options.drawing);
  require_writable(path, kept);
}

}  // namespace

void check_outputs(const Options& options) {
  if (options.command == "store create") {
    // A new store clears away whatever has the names of its journals.
    for (const char* ending : kJournals) {
      std::error_code ignored;
      if (std::filesystem::equivalent(options.store + ending, options.documents[0], ignored))
        require_writable(options.store + ending, options.documents);
    }
  }
  if (options.output.empty() && options.drawing.empty() && !options.proof) return;
  if (samples_into_folder(options)) return;
  std::vector<std::string> kept{options.schema, options.proof_to_verify,
                                options.input_file.value_or(""), options.batch_file.value_or("")};
  if (!options.store.empty()) {
    kept.push_back(options.store);
    for (const char* ending : kJournals) kept.push_back(options.store + ending);
  }
  std::vector<std::string> inputs = kept;
  inputs.insert(inputs.end(), options.documents.begin(), options.documents.end());
  if (!rewrites_its_document(options)) kept = inputs;
  for (const std::string& operand : options.automata) inputs.push_back(file_of(operand));
  inputs.push_back(file_of(options.alphabet));

  const bool keeps_operands = options.command == "draw" || options.command == "sample";
  require_writable(options.output, keeps_operands ? inputs : kept);
  if (options.proof) check_proof_file(*options.proof, options, inputs);
  if (options.drawing.empty()) return;
  image_format_of(options.drawing);
  if (options.drawing == options.output)
    throw Error("-o and --draw name the same file", "give the picture a name of its own");
  if (options.output != "-") inputs.push_back(options.output);
  require_writable(options.drawing, inputs);
}

}  // namespace hedgerow::driver
