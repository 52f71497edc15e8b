// Times a DTD's own validator, automaton and inclusion beside the general ones on its grammar.
//
//     dtd_paths DTD ROOT DOCUMENT
//     dtd_paths included OLD NEW ROOT
//
// It prints a line for each job: its name, and the least CPU seconds of both. Reading the DTD does
// not count, and lowering it does.
#include <algorithm>
#include <ctime>
#include <iostream>

#include "hedgerow/xml/dtd.hpp"
#include "schema/automata/automata.hpp"
#include "schema/dtd/lowering.hpp"
#include "schema/inclusion/engines.hpp"
#include "schema/validate/grammar_validator.hpp"

namespace {

using namespace hedgerow;

template <class Job>
double seconds_of(Job job) {
  const std::clock_t start = std::clock();
  job();
  return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

template <class Own, class General>
void compare(const char* job, Own own, General general) {
  double least_own = seconds_of(own);
  double least_general = seconds_of(general);
  for (int round = 1; round < 15; ++round) {
    least_own = std::min(least_own, seconds_of(own));
    least_general = std::min(least_general, seconds_of(general));
  }
  std::cout << job << ' ' << least_own << ' ' << least_general << '\n';
}

void require_valid(const Validation& result) {
  if (result.problem_count > 0) throw Error(to_text(result.problems[0]));
}

void compare_paths(const std::string& name, const std::string& root, const std::string& document) {
  Budget budget;
  const Dtd dtd = load_dtd(name, {}, budget).rooted_at(root);
  const auto roots_of = [&](const schema::Grammar& grammar) {
    return schema::NameClass::just({schema::Grammar::kNoNamespace, grammar.strings.find(root)});
  };
  compare(
      "validate", [&] { require_valid(validate(XmlSource::file(document), dtd, {}, budget)); },
      [&] {
        const auto grammar =
            std::make_shared<const schema::Grammar>(schema::lowered(dtd.declarations(), budget));
        schema::HedgeAutomaton automaton(grammar, roots_of(*grammar));
        XmlOptions options;
        options.schema = std::make_shared<const Dtd>(dtd);
        Validation result;
        xml::read(XmlSource::file(document).bytes(), xml::ExternalDtd::Required, options,
                  *schema::grammar_validator(automaton, result, budget), budget);
        require_valid(result);
      });
  compare(
      "convert", [&] { to_sta(dtd, budget); },
      [&] {
        const schema::Grammar grammar = schema::lowered(dtd.declarations(), budget);
        schema::to_sta(grammar, roots_of(grammar), budget);
      });
}

void compare_inclusions(const std::string& before, const std::string& after,
                        const std::string& root) {
  Budget budget;
  const Dtd first = load_dtd(before, {}, budget).rooted_at(root);
  const Dtd second = load_dtd(after, {}, budget).rooted_at(root);
  compare(
      "included", [&] { schema::compare_dtds(first, second, budget); },
      [&] { schema::compare_grammars(Schema(first), Schema(second), {}, budget); });
}

}  // namespace

int main(int count, char** arguments) {
  try {
    if (count == 4) {
      compare_paths(arguments[1], arguments[2], arguments[3]);
    } else if (count == 5) {
      compare_inclusions(arguments[2], arguments[3], arguments[4]);
    } else {
      throw Error("usage: dtd_paths DTD ROOT DOCUMENT, or dtd_paths included OLD NEW ROOT");
    }
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
}
