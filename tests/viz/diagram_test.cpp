#include "hedgerow/viz/diagram.hpp"

#include "reference/support.hpp"

namespace hedgerow::reference {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

std::string dot_of_run(const std::string& spec, const std::string& text) {
  const Automaton a = shipped(spec);
  return draw_run({a, ""}, input_for(a, text), unlimited()).render(ImageFormat::Dot);
}

TEST(Diagrams, MergeParallelRules) {
  const std::string dot =
      draw_automaton({shipped("has-b-leaf.json"), ""}, unlimited()).render(ImageFormat::Dot);
  EXPECT_THAT(dot,
              AllOf(HasSubstr("open b, * : g"), HasSubstr("peripheries=2"), HasSubstr("dashed")));
}

TEST(Diagrams, CutALargeAutomatonAndSaySo) {
  RandomOptions options;
  options.states = 5000;
  const Diagram diagram =
      draw_automaton({random_automaton(Kind::Nwa, options, unlimited()), ""}, unlimited());
  EXPECT_THAT(diagram.omission(), HasSubstr("60 of 5000 states"));
  EXPECT_THAT(diagram.render(ImageFormat::Dot), HasSubstr("60 of 5000 states"));
}

TEST(Diagrams, MarkWhereARunDied) {
  EXPECT_THAT(dot_of_run("dtd-sta.json", "a(b)"),
              AllOf(HasSubstr("Accepted"), Not(HasSubstr("✗"))));
  EXPECT_THAT(dot_of_run("dtd-pfa.json", "a(b, b)"), AllOf(HasSubstr("Rejected"), HasSubstr("✗")));
  std::string word;
  for (int i = 0; i < 500; ++i) word += "<work ";
  EXPECT_THAT(dot_of_run("lock-discipline.json", word + "unlock " + word),
              AllOf(HasSubstr("✗"), HasSubstr("Cut to letters")));
}

TEST(Diagrams, EverySmallRunCanBeDrawn) {
  for (std::size_t kind = 0; kind < std::variant_size_v<Automaton>; ++kind) {
    for (const std::uint64_t seed : {5U, 8U, 23U}) {
      const Automaton a = sample(static_cast<Kind>(kind), seed);
      const auto& inputs = small_inputs(kind_of(a));
      for (std::size_t i = 0; i < inputs.size(); i += 7) {
        ASSERT_THAT(draw_runs({a, "A"}, {a, "B"}, inputs[i], unlimited()).render(ImageFormat::Dot),
                    AllOf(HasSubstr(accepts(a, inputs[i]) ? "Accepted" : "Rejected"),
                          Not(HasSubstr("nan"))));
      }
    }
  }
}

}  // namespace
}  // namespace hedgerow::reference
