#include "internal/requests/closures.hpp"

#include "core/text.hpp"
#include "hedgerow/formats/input.hpp"
#include "requests/automata/reporting.hpp"

namespace hedgerow::requests {
namespace {

const Automaton& closure_operand(const Operand& operand, Context& context) {
  admit(operand, Use::Other, context);
  return operand.automaton(context.budget);
}

BuiltReport closure_report(Built built, Context& context) {
  context.warn(built.warnings);
  return make_built_report(Operand(Spec{std::move(built.automaton)}), Format::Json, context);
}

// The places of = outside quotes.
std::vector<std::size_t> equals_signs(const std::string& text) {
  std::vector<std::size_t> places;
  bool quoted = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (quoted && text[at] == '\\') {
      ++at;
    } else if (text[at] == '"') {
      quoted = !quoted;
    } else if (!quoted && text[at] == '=') {
      places.push_back(at);
    }
  }
  return places;
}

LabelMap label_map_in(const std::string& text, Budget& budget) {
  const std::string form = "write a=b, or for a ta f(x,y)=g(y,h(x))";
  const std::vector<std::size_t> signs = equals_signs(text);
  if (signs.size() != 1) {
    throw Error("the map " + quote(text) + " must have one =",
                signs.empty() ? form : "give each equation as a map of its own");
  }
  const auto side = [&](const std::string& name, std::string term) {
    const std::string place = "the " + name + " side of the map " + quote(text);
    if (term.find_first_not_of(" \t") == std::string::npos) throw Error(place + " is empty", form);
    try {
      Input input = parse_input(std::move(term), Kind::Ta, "map", budget);
      if (auto* tree = std::get_if<Tree>(&input)) return std::move(*tree);
    } catch (const Error& error) {
      throw Error("in " + place + ": " + error.cause(), form);
    }
    throw Error(place + " has < or >", "a=b renames the calls and returns of a label too");
  };
  return {side("left", text.substr(0, signs[0])), side("right", text.substr(signs[0] + 1))};
}

}  // namespace

BuiltReport build_from_all(ManyOperandConstruction make, const std::vector<Operand>& operands,
                           Context& context) {
  std::vector<Automaton> automata;
  automata.reserve(operands.size());
  for (const Operand& operand : operands) automata.push_back(closure_operand(operand, context));
  return closure_report(make(automata, context.budget), context);
}

BuiltReport build_over_alphabet(UnaryConstruction make, const Operand& operand,
                                const Operand* alphabet, Context& context) {
  Automaton automaton = closure_operand(operand, context);
  if (alphabet != nullptr)
    automaton = with_alphabet_of(automaton, closure_operand(*alphabet, context), context.budget);
  return closure_report(make(automaton, context.budget), context);
}

BuiltReport build_relabelled(const Operand& operand, const std::vector<std::string>& maps,
                             bool inverse, Context& context) {
  std::vector<LabelMap> equations;
  equations.reserve(maps.size());
  for (const std::string& text : maps) equations.push_back(label_map_in(text, context.budget));
  const auto make = inverse ? relabel_inverse : relabel;
  return closure_report(make(closure_operand(operand, context), equations, context.budget),
                        context);
}

BuiltReport build_concatenation(const Operand& first, const Operand& second,
                                const std::optional<std::string>& at, Context& context) {
  const Automaton& a = closure_operand(first, context);
  const Automaton& b = closure_operand(second, context);
  return closure_report(
      at ? concatenate_at(a, b, *at, context.budget) : concatenate(a, b, context.budget), context);
}

BuiltReport build_star(const Operand& operand, const std::optional<std::string>& at,
                       Context& context) {
  const Automaton& a = closure_operand(operand, context);
  return closure_report(at ? star_at(a, *at, context.budget) : star(a, context.budget), context);
}

BuiltReport convert_via(const Operand& operand, const std::string& target, const std::string& via,
                        Context& context) {
  constexpr std::array<std::string_view, 2> kEncodings{"curry", "siblings"};
  if (via != kEncodings[0] && via != kEncodings[1])
    throw Error("there is no encoding " + quote(via), one_of(via, kEncodings));
  if (target != "ta" && target != "sta") {
    throw Error("an encoding does not lead to " + quote(target),
                "it leads to ta, or from a ta back to sta");
  }
  const auto make = target == "ta" ? encode_as_binary : decode_from_binary;
  const TreeEncoding encoding = via == kEncodings[0] ? TreeEncoding::Curry : TreeEncoding::Siblings;
  return closure_report(make(closure_operand(operand, context), encoding, context.budget), context);
}

}  // namespace hedgerow::requests
