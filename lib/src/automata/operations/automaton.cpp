#include "hedgerow/operations/automaton.hpp"

#include <array>
#include <cctype>

#include "core/text.hpp"
#include "hedgerow/core/error.hpp"

namespace hedgerow {
namespace {

constexpr std::array<std::string_view, std::variant_size_v<Automaton>> kKindNames{
    "sta", "pfa", "nwa", "ta", "vtam"};

// What the literature calls each kind, or a special case of it. Each name is between spaces.
constexpr std::array<std::string_view, kKindNames.size()> kOtherKindNames{
    " nsta dsta streaming streamingtreeautomaton hedge hedgeautomaton ha nha dha nfha dfha uta nuta"
    " duta unranked unrankedtreeautomaton ",
    " npfa dpfa forest forestautomaton pushdownforestautomaton ",
    " vpa nvpa dvpa vpda vpl idpda nnwa dnwa nestedword nestedwordautomaton visiblypushdown"
    " visiblypushdownautomaton nfa dfa fa fsa fsm enfa word finiteautomaton ",
    " nfta dfta fta nta dta bta nbta dbta buta nbuta dbuta tree treeautomaton ranked bottomup"
    " rankedtreeautomaton timbuk ",
    " tam vta vpta nvtam dvtam "};

std::string kind_hint(std::string_view name) {
  std::string word = " ";
  for (const char c : name) {
    if (c != ' ' && c != '-' && c != '_')
      word += static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  }
  word += ' ';
  for (std::size_t kind = 0; kind < kKindNames.size(); ++kind) {
    if (kOtherKindNames[kind].find(word) != std::string_view::npos)
      return "did you mean " + quote(kKindNames[kind]) + "?";
  }
  if (word == " pda " || word == " dpda " || word == " npda ")
    return R"(if the letter decides between push and pop, the kind is "nwa")";
  return one_of(name, kKindNames);
}

}  // namespace

std::string_view kind_name(Kind kind) {
  return kKindNames.at(static_cast<std::size_t>(kind));
}

Kind kind_named(std::string_view name) {
  for (std::size_t kind = 0; kind < kKindNames.size(); ++kind) {
    if (kKindNames[kind] == name) return static_cast<Kind>(kind);
  }
  throw Error("there is no kind " + quote(name), kind_hint(name));
}

}  // namespace hedgerow
