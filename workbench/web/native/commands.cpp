// The page's commands. Each turns its parameters into a request.
#include <fstream>
#include <map>
#include <sstream>

#include "call.hpp"
#include "hedgerow/operations/run.hpp"
#include "internal/requests/closures.hpp"
#include "internal/requests/language.hpp"
#include "internal/typed_words.hpp"

namespace hedgerow::web {
namespace {

using requests::Context;
using requests::Operand;

class TypedInput final : public requests::InputSource {
 public:
  TypedInput(Operand reader, std::string text)
      : reader_(std::move(reader)), text_(std::move(text)) {}

  Input read(Kind /*kind*/, requests::Use /*use*/, Context& context) const override {
    return parse_input_for(reader_.automaton(context.budget), text_, "input", context.budget);
  }
  RunResult stream_through(const Automaton& automaton, Context& context) const override {
    return run(automaton, read(reader_.kind(), requests::Use::Question, context), context.budget);
  }

 private:
  Operand reader_;
  std::string text_;
};

std::string written(const requests::BuiltReport& report, Context& context) {
  std::ostringstream text;
  report.write(text, context);
  return text.str();
}

void give_built(const requests::BuiltReport& report, Call& call) {
  call["spec"] = written(report, call.context);
  call.give({.picture = requests::AutomatonPicture{report.result}});
}

void give_answer(const requests::AnswerReport& report, Call& call) {
  if (report.witness) call["inputs"] = Json::array({*report.witness});
  call.give(report);
}

requests::ReportSink input_collector(Call& call) {
  call["inputs"] = Json::array();
  return [&call](const requests::Report& input) { call["inputs"].push_back(input.text); };
}

std::optional<std::string> joining_constant(const Call& call) {
  const std::string at = call.text("at");
  return at.empty() ? std::nullopt : std::optional(at);
}

template <auto Ask>
void question(Call& call) {
  give_answer(Ask(call.first(), call.context), call);
}

template <auto Ask>
void comparison(Call& call) {
  const Operand a = call.first();
  give_answer(Ask(a, call.second(), call.context), call);
}

template <auto Request>
void with_input(Call& call) {
  const Operand a = call.first();
  call.give(Request(a, TypedInput(a, call.text("input")), call.context));
}

template <requests::UnaryConstruction Make>
void construction(Call& call) {
  give_built(requests::build(Make, call.first(), call.context), call);
}

template <requests::BinaryConstruction Make>
void combination(Call& call) {
  const Operand a = call.first();
  give_built(requests::build(Make, a, call.second(), call.context), call);
}

void draw_command(Call& call) {
  call.show(requests::picture_of(call.first(), nullptr, {}, call.context));
}

void check_command(Call& call) {
  call.give(requests::check_operand(call.first(), call.context));
}

void info_command(Call& call) {
  call.give(requests::show_info(call.first(), call.context));
}

void list_command(Call& call) {
  requests::list_language(call.first(), call.number("first"), call.context, input_collector(call));
}

void count_command(Call& call) {
  call.give(requests::count_language(call.first(), call.number("size"), call.context));
}

void sample_command(Call& call) {
  call["outcome"] =
      requests::sample_language(call.first(), call.number("size"), call.number("first"),
                                call.number("seed"), call.context, input_collector(call));
}

void concat_command(Call& call) {
  const Operand a = call.first();
  give_built(requests::build_concatenation(a, call.second(), joining_constant(call), call.context),
             call);
}

void star_command(Call& call) {
  give_built(requests::build_star(call.first(), joining_constant(call), call.context), call);
}

template <bool Inverse>
void relabel_command(Call& call) {
  std::vector<std::string> maps;
  std::istringstream lines(call.text("map"));
  for (std::string line; std::getline(lines, line);) {
    if (line.find_first_not_of(' ') != std::string::npos) maps.push_back(line);
  }
  if (maps.empty()) throw Error("relabel needs a map", "give one such as a=b");
  give_built(requests::build_relabelled(call.first(), maps, Inverse, call.context), call);
}

void convert_command(Call& call) {
  const Operand a = call.first();
  const std::string via = call.text("via");
  give_built(via.empty() ? requests::convert_to(a, call.text("to"), call.context)
                         : requests::convert_via(a, call.text("to"), via, call.context),
             call);
}

void memory_command(Call& call) {
  give_built(requests::build_memories(call.first(), call.text("state"), call.context), call);
}

void json_command(Call& call) {
  call.context.settings.compact = false;
  call["spec"] = written(requests::convert_to(call.first(), "json", call.context), call.context);
}

// Gives each automaton of a text that has several. Only a file has names to choose by, so the text
// goes into the worker's own file system, which is in memory.
void split_command(Call& call) {
  const std::string path = "opened";
  std::ofstream(path) << call.text("spec");
  const std::vector<std::string> names = operands_in(path, {});
  call["automata"] = Json::array();
  if (names.size() < 2) return;
  for (const std::string& name : names) {
    try {
      const Operand one(load_spec(name, {}, call.context.budget), name);
      call.context.warn(one.warnings());
      const std::string spec =
          written(requests::convert_to(one, "json", call.context), call.context);
      call["automata"].push_back({{"name", name.substr(path.size() + 1)}, {"spec", spec}});
    } catch (const Error& error) {
      call.context.warn(error.what());
    }
  }
}

}  // namespace

void carry_out(const std::string& command, Call& call) {
  static const std::map<std::string, void (*)(Call&)> commands{
      {"draw", draw_command},
      {"check", check_command},
      {"info", info_command},
      {"json", json_command},
      {"split", split_command},
      {"run", with_input<requests::run_input>},
      {"select", with_input<requests::select_nodes>},
      {"empty", question<requests::ask_empty>},
      {"universal", question<requests::ask_universal>},
      {"included", comparison<requests::ask_included>},
      {"equivalent", comparison<requests::ask_equivalent>},
      {"list", list_command},
      {"count", count_command},
      {"sample", sample_command},
      {"determinize", construction<determinize>},
      {"complement", construction<complement>},
      {"complete", construction<complete>},
      {"trim", construction<trim>},
      {"reduce", construction<reduce>},
      {"minimize", construction<minimize>},
      {"reverse", construction<reverse>},
      {"union", combination<unite>},
      {"intersect", combination<intersect>},
      {"difference", combination<subtract>},
      {"concat", concat_command},
      {"star", star_command},
      {"relabel", relabel_command<false>},
      {"relabel-inverse", relabel_command<true>},
      {"convert", convert_command},
      {"memory", memory_command},
  };
  commands.at(command)(call);
}

}  // namespace hedgerow::web
