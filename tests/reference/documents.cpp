#include "reference/documents.hpp"

#include "core/words.hpp"
#include "reference/inputs.hpp"

namespace hedgerow::reference {
namespace {

std::string one_of(Dice& dice, std::initializer_list<const char*> options) {
  return options.begin()[dice.below(static_cast<Id>(options.size()))];
}

std::string xml_of(const Term& tree) {
  std::string text = "<" + tree.label + ">";
  for (const Term& child : tree.children) text += xml_of(child);
  return text + "</" + tree.label + ">";
}

std::string random_path(Dice& dice, QueryShape shape, int depth);

std::string random_predicate(Dice& dice, QueryShape shape, int depth) {
  const Id choice = dice.below(12);
  if (choice == 0) return "not(" + random_predicate(dice, shape, depth) + ")";
  if (choice == 1) return "not(" + random_path(dice, shape, depth) + ")";
  if (choice >= 9 && shape.positions) {
    return one_of(dice, {"1", "2", "last()", "last() - 1", "position() > 1", "position() != 2",
                         "position() = last() and a", "count(*)"});
  }
  std::string text = random_path(dice, shape, depth);
  if (choice == 2 || choice == 3) text += one_of(dice, {" and ", " or ", " | "});
  if ((choice == 4 || choice == 5) && shape.strings) {
    text += one_of(dice, {" = ", " != "});
    if (choice == 4) return text + one_of(dice, {"'1'", "'2'", "''"});
  } else if (choice != 2 && choice != 3) {
    return text;
  }
  return text + random_path(dice, shape, depth);
}

std::string random_step(Dice& dice, QueryShape shape, int depth) {
  if (dice.chance(0.06)) return one_of(dice, {".", ".."});
  std::string step;
  if (shape.attributes && dice.chance(0.08)) {
    step = one_of(dice, {"@x", "@*", "@y"});
  } else {
    step = one_of(dice, {"", "", "", "descendant::", "descendant-or-self::", "parent::",
                         "ancestor::", "ancestor-or-self::", "self::", "following::", "preceding::",
                         "following-sibling::", "preceding-sibling::"});
    step += shape.leaves && dice.chance(0.25)
                ? one_of(dice, {"node()", "node()", "text()", "comment()"})
                : one_of(dice, {"a", "b", "*", "*"});
  }
  while (depth > 0 && dice.chance(0.3))
    step += "[" + random_predicate(dice, shape, depth - 1) + "]";
  return step;
}

std::string random_path(Dice& dice, QueryShape shape, int depth) {
  std::string path = dice.chance(0.05) ? one_of(dice, {"/", "//"}) : "";
  path += random_step(dice, shape, depth);
  while (dice.chance(0.3)) {
    path += one_of(dice, {"/", "/", "//"});
    path += random_step(dice, shape, depth);
  }
  if (depth > 0 && dice.chance(0.04)) {
    path = "(" + path + " | " + one_of(dice, {"a", "..", "*"}) + ")";
    path += dice.chance(0.5) ? "[" + random_predicate(dice, shape, depth - 1) + "]"
                             : "/" + random_step(dice, shape, 0);
  }
  return path;
}

}  // namespace

Document document_of(const std::string& text) {
  Budget budget;
  return load_document(XmlSource::text(text), {}, budget);
}

Dtd dtd_of(const std::string& text, const std::string& root) {
  Budget budget;
  return parse_dtd(XmlSource::text(text, "test.dtd"), {}, budget).rooted_at(root);
}

bool is_valid(const std::string& document, const Dtd& dtd) {
  static Budget budget;
  return validate(XmlSource::text(document), dtd, {}, budget).problem_count == 0;
}

std::vector<Id> selected_by(const Query& query, const Document& document,
                            const QueryOptions& options) {
  static Budget budget;
  return std::get<NodeList>(evaluate(query, document, options, budget).value).ids();
}

std::string random_document(Dice& dice, Id elements) {
  const std::string name = one_of(dice, {"a", "a", "b", "c"});
  std::string text = "<" + name + one_of(dice, {"", "", " x='1'", " x='2' y='1'"}) + ">";
  for (Id left = elements - 1;;) {
    text += one_of(dice, {"", "", "", "1", "2", "<!--1-->", "<?p 2?>"});
    if (left == 0) return text.append("</").append(name).append(">");
    const Id size = 1 + dice.below(1 + dice.below(left));
    text += random_document(dice, size);
    left -= size;
  }
}

std::vector<std::string> all_documents(std::size_t most) {
  std::vector<std::string> documents;
  for (const Input& tree : all_trees({"a", "b", "c"}, most))
    documents.push_back(xml_of(term_of(as_tree(tree))));
  return documents;
}

std::string random_content_model(Dice& dice, int depth) {
  const std::string joint = one_of(dice, {",", "|"});
  std::string model = "(";
  for (Id items = 1 + dice.below(3); items-- > 0;) {
    if (depth > 0 && dice.chance(0.3)) {
      model += random_content_model(dice, depth - 1);
    } else {
      model += one_of(dice, {"a", "b", "c"});
      model += one_of(dice, {"", "?", "?", "*", "+"});
    }
    model += items == 0 ? ")" : joint;
  }
  return model + one_of(dice, {"", "", "?", "*", "+"});
}

std::string random_dtd(Dice& dice) {
  std::string text;
  for (const std::string name : {"a", "b", "c"}) {
    text += "<!ELEMENT " + name + " ";
    text += dice.chance(name == "a" ? 0.9 : 0.4)
                ? random_content_model(dice, 1)
                : one_of(dice, {"EMPTY", "EMPTY", "ANY", "(#PCDATA)", "(#PCDATA|b|c)*"});
    text += ">";
  }
  return text;
}

std::string random_query(Dice& dice, QueryShape shape, int depth) {
  const std::string start = one_of(dice, {"//", "//", "//*/", "/*/"});
  const std::string path = random_path(dice, shape, depth);
  return path[0] == '(' || path[0] == '/' ? path : start + path;
}

}  // namespace hedgerow::reference
