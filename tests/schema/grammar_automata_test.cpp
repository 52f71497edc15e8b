// A grammar's STA against its validator, its content models, and its facts.
#include <fmt/core.h>

#include "core/dice.hpp"
#include "hedgerow/xml/trees.hpp"
#include "schema/automata/automata.hpp"
#include "schema/automata/labels.hpp"
#include "schema/grammars.hpp"

namespace hedgerow::reference {
namespace {

using schema::Grammar;
using schema::NameClass;
using testing::ElementsAre;
using testing::HasSubstr;
using Texts = std::vector<std::string>;

Automaton sta_of(const Grammar& grammar, Texts* warnings = nullptr) {
  return schema::to_sta(grammar, NameClass::anything(), unlimited(), warnings);
}

bool has_tree_of(const Automaton& sta, const std::string& document) {
  return run(sta, XmlSource::text(document), {}, unlimited()).accepted;
}

template <class Value>
Value fact_of(const Grammar& grammar, const std::string& key) {
  const std::vector<schema::Fact> facts = schema::facts_of(grammar);
  return std::get<Value>(std::ranges::find(facts, key, &schema::Fact::key)->value);
}

// The documents that have `tree`, with one of `attributes` on each element. There are none if text
// has children or stands beside text.
Texts documents_with(const Term& tree, const Texts& attributes) {
  if (tree.label == "#text") return tree.children.empty() ? Texts{"1", "x"} : Texts{};
  Texts documents;
  for (const std::string& some : attributes)
    documents.push_back(fmt::format("<{} {}>", tree.label, some));
  for (std::size_t at = 0; at < tree.children.size(); ++at) {
    const Term& child = tree.children[at];
    if (at > 0 && child.label == "#text" && tree.children[at - 1].label == "#text") return {};
    Texts longer;
    for (const std::string& end : documents_with(child, attributes)) {
      for (const std::string& start : documents) longer.push_back(start + end);
    }
    documents = std::move(longer);
  }
  for (std::string& document : documents) document += "</" + tree.label + ">";
  return documents;
}

void compare_on_small_trees(Grammar written, const Texts& attributes, BothAnswers& seen) {
  static const std::vector<Input> trees = all_trees({"a", "b", "#text"}, 4);
  const auto grammar = std::make_shared<const Grammar>(std::move(written));
  const Automaton sta = sta_of(*grammar);
  schema::HedgeAutomaton automaton(grammar, NameClass::anything());
  for (const Input& tree : trees) {
    const Term term = term_of(std::get<Tree>(tree));
    const Texts documents = term.label == "a" ? documents_with(term, attributes) : Texts{};
    if (documents.empty()) continue;
    const bool valid = std::ranges::any_of(
        documents, [&](const std::string& document) { return passes(automaton, document); });
    ASSERT_EQ(accepts(sta, tree), seen(valid)) << documents[0];
  }
}

std::string drawn_from(Dice& dice, const Texts& options) {
  return options[dice.below(count(options))];
}

std::string random_children(Dice& dice, int depth) {
  const std::string mark = drawn_from(dice, {"", "", "?", "*", "+"});
  if (depth == 0 || dice.chance(0.25))
    return drawn_from(dice, {"t0", "t1", "t1", "t2", "t2", "t3", "text", "empty"}) + mark;
  const std::string first = random_children(dice, depth - 1);
  const std::string joint = drawn_from(dice, {",", ",", "|", "|", "&"});
  return fmt::format("({} {} {}){}", first, joint, random_children(dice, depth - 1), mark);
}

std::string random_relax_ng(Dice& dice) {
  std::string text = drawn_from(dice, {"start = t0\n", "start = t0 | t1\n"});
  for (Id type = 0; type < 4; ++type) {
    const std::string names = type == 0 ? "a" : drawn_from(dice, {"a", "b", "b", "*", "* - a"});
    std::string content = random_children(dice, 2);
    content += drawn_from(
        dice, {"", "", "", "", " | xsd:int", " | 'x'", " | ''", " | list { xsd:int* }",
               " | (attribute x { text }, t2)", ", attribute x { xsd:int }", ", notAllowed"});
    text += fmt::format("t{} = element {} {{ {} }}\n", type, names, content);
  }
  return text;
}

std::string random_particle(Dice& dice, int depth) {
  const std::string occurs =
      drawn_from(dice, {"", "minOccurs='0'", "minOccurs='0'", "minOccurs='0' maxOccurs='unbounded'",
                        "maxOccurs='2'", "minOccurs='2' maxOccurs='3'"});
  if (depth == 0) {
    const std::string what = drawn_from(
        dice, {"element ref='a'", "element name='b' type='T'", "element name='b' type='xs:int'",
               "element name='b' type='U' nillable='true'", "element name='a' type='xs:string'",
               "element name='b' type='T' block='extension'", "element name='b'",
               "element name='b' type='xs:int' default='1'", "any processContents='lax'",
               "any processContents='skip'"});
    return fmt::format("<xs:{} {}/>", what, occurs);
  }
  std::string parts = random_particle(dice, 0);
  if (dice.chance(0.6)) parts += random_particle(dice, dice.chance(0.2) ? depth - 1 : 0);
  return fmt::format("<xs:{0} {1}>{2}</xs:{0}>", dice.chance(0.5) ? "sequence" : "choice", occurs,
                     parts);
}

std::string random_xsd(Dice& dice) {
  const std::string mixed = dice.chance(0.3) ? "mixed='true'" : "";
  std::string text = dice.chance(0.3) ? "<xs:element name='a' type='T' nillable='true'/>"
                                      : "<xs:element name='a' type='T'/>";
  const std::string abstract = dice.chance(0.2) ? "abstract='true'" : "";
  text += fmt::format("<xs:complexType name='T' {} {}>{}</xs:complexType>", mixed, abstract,
                      random_particle(dice, 2));
  return text + fmt::format(
                    "<xs:complexType name='U' {}><xs:complexContent><xs:extension base='T'>{}"
                    "</xs:extension></xs:complexContent></xs:complexType>",
                    mixed, random_particle(dice, 1));
}

// Many random schemas break a rule of their language.
template <class Read>
std::optional<Grammar> if_correct(Read read) {
  try {
    return read();
  } catch (const Error&) {
    return std::nullopt;
  }
}

TEST(GrammarSta, HasTheTreesThatRelaxNgAllows) {
  BothAnswers seen;
  BothAnswers single_type;
  for (std::uint64_t seed = 1; seed <= 120 && !HasFailure(); ++seed) {
    Dice dice(seed);
    const std::string text = random_relax_ng(dice);
    SCOPED_TRACE(text);
    auto grammar = if_correct([&] { return relax_ng_of(text); });
    if (!grammar) continue;
    if (single_type(fact_of<bool>(*grammar, "single_type"))) {
      EXPECT_TRUE(info(sta_of(*grammar), unlimited()).deterministic);
    }
    compare_on_small_trees(std::move(*grammar), {"", "x='1'"}, seen);
  }
}

TEST(GrammarSta, HasTheTreesThatXmlSchemaAllows) {
  BothAnswers seen;
  const std::string xsi = "xmlns:i='http://www.w3.org/2001/XMLSchema-instance' ";
  const Texts attributes{"", xsi + "i:type='T'", xsi + "i:type='U'",
                         xsi + "i:type='U' i:nil='true'"};
  for (std::uint64_t seed = 1; seed <= 120 && !HasFailure(); ++seed) {
    Dice dice(seed);
    const std::string text = random_xsd(dice);
    SCOPED_TRACE(text);
    if (auto grammar = if_correct([&] { return xsd_of(text); }))
      compare_on_small_trees(std::move(*grammar), attributes, seen);
  }
}

TEST(GrammarSta, NeedsRoomForTheIdOfAReference) {
  const Automaton sta = sta_of(relax_ng_of(
      "element a { attribute to { xsd:IDREF }, element b { attribute id { xsd:ID }? }? }"));
  EXPECT_FALSE(has_tree_of(sta, "<a/>"));
  EXPECT_TRUE(has_tree_of(sta, "<a><b/></a>"));
}

TEST(GrammarSta, KnowsWhichValuesCanBeBlank) {
  const auto takes = [](const std::string& value, const std::string& document) {
    return has_tree_of(sta_of(relax_ng_of("element a { " + value + " }")), document);
  };
  EXPECT_TRUE(takes("xsd:string { minLength = '3' }", "<a/>"));
  EXPECT_FALSE(takes("xsd:token { minLength = '3' }", "<a/>"));
  EXPECT_FALSE(takes("xsd:token - ''", "<a/>"));
  EXPECT_FALSE(takes("xsd:string { maxLength = '0' }", "<a>x</a>"));
  EXPECT_TRUE(takes("xsd:string { maxLength = '1' }", "<a>x</a>"));
}

TEST(GrammarSta, GivesDifferentNamesDifferentLabels) {
  const Grammar grammar = relax_ng_of(
      "default namespace = 'urn:d' namespace p = 'urn:p' namespace none = '' "
      "element a { element p:a { empty }, element none:b { empty }, element b { empty } }");
  const Automaton sta = sta_of(grammar);
  const Names& labels = std::get<Sta>(sta).parts().labels;
  for (const char* label : {"a", "p:a", "b", "{urn:d}b"}) EXPECT_NE(labels.find(label), kNone);
  EXPECT_EQ(schema::TreeLabels(grammar).of({Grammar::kNoNamespace, grammar.strings.find("a")}),
            "{}a");
}

TEST(GrammarSta, WarnsOfWhatItLeavesOut) {
  Texts warnings;
  sta_of(xsd_of("<xs:element name='a'><xs:complexType><xs:sequence><xs:any namespace='##other'/>"
                "</xs:sequence></xs:complexType><xs:key name='k'><xs:selector xpath='*'/>"
                "<xs:field xpath='@n'/></xs:key></xs:element>"),
         &warnings);
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("identity constraints"), HasSubstr("wildcard")));
}

std::string interleave_of(int parts, const std::string& mark) {
  std::string text = "element a { empty";
  while (parts-- > 0) text += fmt::format(" & element e{} {{ empty }}{}", parts, mark);
  return text + " }";
}

TEST(GrammarSta, NamesTheElementThatIsTooLarge) {
  const auto complaint = [](const Grammar& grammar) -> std::string {
    try {
      sta_of(grammar);
    } catch (const LimitReached& limit) {
      return limit.what();
    }
    return "none";
  };
  EXPECT_THAT(complaint(relax_ng_of(interleave_of(30, "?"))),
              testing::AllOf(HasSubstr("\"a\" (test.rnc:1)"), HasSubstr("30 parts in any order")));
  EXPECT_EQ(complaint(relax_ng_of(interleave_of(30, "*"))), "none");
  EXPECT_THAT(
      complaint(xsd_of("<xs:element name='a'><xs:complexType><xs:sequence><xs:element name='b' "
                       "maxOccurs='9999999'/></xs:sequence></xs:complexType></xs:element>")),
      HasSubstr("counts up to 9999999"));
}

TEST(ContentModels, ShowEachTypeOfAName) {
  const Grammar grammar = relax_ng_of(
      "start = element list { attribute n { text }, (full | bare)+, element end { empty }? }\n"
      "full = element item { text }\nbare = element item { empty }");
  const auto model = [&](const char* name) {
    return schema::content_model(grammar, name, unlimited());
  };
  const Spec list = model("list");
  EXPECT_EQ(list.description, "list = item+, end?");
  EXPECT_EQ(std::get<Nwa>(list.automaton).parts().states.size(), 3);
  EXPECT_EQ(std::get<Nwa>(list.automaton).parts().internals.size(), 3);
  EXPECT_EQ(model("{}item").description, "{}item (full) = #text\n{}item (bare) = empty");
  EXPECT_EQ(model("bare").description, "bare = empty");
  EXPECT_THAT(error_of([&] { model("lisst"); }), HasSubstr("did you mean \"list\""));
}

TEST(ContentModels, AreDrawnLooselyIfTheyAreTooLarge) {
  const Spec spec = schema::content_model(relax_ng_of(interleave_of(30, "?")), "a", unlimited());
  EXPECT_EQ(std::get<Nwa>(spec.automaton).parts().states.size(), 1);
  EXPECT_THAT(spec.warnings, ElementsAre(HasSubstr("30 parts in any order")));
}

TEST(GrammarFacts, CountNamesAndTypes) {
  const Grammar grammar = relax_ng_of(
      "namespace p = 'urn:p' element a { attribute p:n { xsd:int }, element b { text }, "
      "element b { empty } }");
  EXPECT_EQ(fact_of<std::uint64_t>(grammar, "element_names"), 2);
  EXPECT_EQ(fact_of<std::uint64_t>(grammar, "element_types"), 3);
  EXPECT_EQ(fact_of<std::uint64_t>(grammar, "attribute_names"), 1);
  EXPECT_EQ(fact_of<Texts>(grammar, "namespaces"), Texts{"urn:p"});
  EXPECT_EQ(fact_of<Texts>(grammar, "roots"), Texts{"a"});
  EXPECT_FALSE(fact_of<bool>(grammar, "single_type"));
}

}  // namespace
}  // namespace hedgerow::reference
