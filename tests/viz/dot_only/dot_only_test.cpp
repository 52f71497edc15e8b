#include <gmock/gmock.h>

#include "hedgerow/formats/input.hpp"
#include "hedgerow/viz/diagram.hpp"

namespace hedgerow {
namespace {

using testing::AllOf;
using testing::EndsWith;
using testing::HasSubstr;
using testing::StartsWith;

class DotOnly : public testing::Test {
 protected:
  Titled shipped(const std::string& name, const std::string& title = "") {
    return {load_spec(HEDGEROW_SPECS "/" + name, {}, budget).automaton, title};
  }

  Budget budget;
};

TEST_F(DotOnly, DrawsEveryKindForDotToLayOut) {
  for (const char* name : {"dtd-sta.json", "dtd-pfa.json", "lock-discipline.json",
                           "true-formulas.json", "balanced.json"}) {
    EXPECT_THAT(draw_automaton(shipped(name), budget).render(ImageFormat::Dot),
                AllOf(StartsWith("digraph hedgerow {"), HasSubstr(R"(layout="dot")"),
                      HasSubstr(R"(peripheries="2")"), HasSubstr(" -> "), EndsWith("}\n")))
        << name;
  }
}

TEST_F(DotOnly, GivesTheNodesOfARunTheirPlaces) {
  const Input tree = parse_input("a(b)", Kind::Sta, "input", budget);
  EXPECT_THAT(draw_run(shipped("dtd-sta.json"), tree, budget).render(ImageFormat::Dot),
              AllOf(HasSubstr(R"(layout="nop2")"), HasSubstr("pos="), HasSubstr("Accepted.")));
}

TEST_F(DotOnly, KeepsTextAsText) {
  EXPECT_THAT(
      draw_automaton(shipped("dtd-sta.json", R"(a"];b\N&lt;\)"), budget).render(ImageFormat::Dot),
      HasSubstr(R"(label="a\"];b\\N&amp;lt;\\\n)"));
}

TEST_F(DotOnly, RefusesWhatNeedsALayout) {
  const Diagram diagram = draw_automaton(shipped("dtd-sta.json"), budget);
  for (const auto format :
       {ImageFormat::Svg, ImageFormat::Png, ImageFormat::Pdf, ImageFormat::Html})
    EXPECT_THROW(static_cast<void>(diagram.render(format)), Error);
}

}  // namespace
}  // namespace hedgerow
