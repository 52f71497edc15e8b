#include "reference/attributed.hpp"

#include <libxml/parser.h>

#include <set>

#include "reference/documents.hpp"

namespace hedgerow::reference {
namespace {

// A declaration, and what is worth writing under it.
struct Option {
  std::string declaration;
  std::vector<std::string> samples;
};

// In a sample, a letter is that element, t is text and ! is a comment.
const std::vector<Option>& content_options(Id label) {
  static const std::array<std::vector<Option>, 3> options{
      std::vector<Option>{{"EMPTY", {""}},
                          {"(b)", {"b", " b"}},
                          {"(b?)", {"", "b", " ", "!"}},
                          {"(b, c?)", {"b", "bc"}},
                          {"(b | c)*", {"", "b", "c", "bb", "cb", "cbc"}},
                          {"(b, b, c)", {"bbc"}},
                          {"(c | d)", {"c"}},
                          {"ANY", {"", "t", "b", "cc", "btc"}}},
      std::vector<Option>{{"EMPTY", {""}},
                          {"(#PCDATA)", {"", "t", "!"}},
                          {"(c?)", {"", " ", "c"}},
                          {"(#PCDATA | c)*", {"", "c", "tc"}}},
      std::vector<Option>{{"EMPTY", {""}}, {"(#PCDATA)", {"", "t"}}, {"(d?)", {"", " ", "!"}}}};
  return options.at(label);
}

const std::vector<Option>& attribute_options() {
  static const std::vector<Option> options = [] {
    const std::vector<std::string> names{"u", "u", "v", "v", "w", "z", " u"};
    const std::vector<std::string> lists{"u", "v", "w", "u v", "u u", " v"};
    const std::vector<std::string> any{"u", "v", "w", "1", "?", "u v", " u", ""};
    std::vector<Option> all{{"", {}}};
    const auto add = [&](const std::string& type, const std::vector<std::string>& samples,
                         const std::vector<std::string>& defaults) {
      all.push_back({type + " #IMPLIED", samples});
      all.push_back({type + " #REQUIRED", samples});
      for (const std::string& value : defaults) {
        all.push_back({std::string(type).append(" '").append(value).append("'"), samples});
        all.push_back({std::string(type).append(" #FIXED '").append(value).append("'"),
                       {value, value, " " + value}});
      }
    };
    // IDs come up more often, so that references can be met.
    for (int times = 0; times < 7; ++times) add("ID", names, {});
    add("IDREF", names, {"u", "v", "w"});
    add("IDREFS", lists, {"u", "u v"});
    add("CDATA", any, {"u", " u"});
    add("NMTOKEN", {"u", "v", "w", "1", " u"}, {"u"});
    add("NMTOKENS", {"u", "w", "1", "u v", "u  v"}, {"u v"});
    add("(u|v)", {"u", "v", " v"}, {"v"});
    add("(u)", {"u"}, {});
    add("ENTITY", {"u", "v", " u"}, {"u"});
    add("ENTITIES", {"u", "v", "u v", "u u"}, {});
    add("NOTATION (u|v)", {"u", "v"}, {"u"});
    return all;
  }();
  return options;
}

template <class Items>
Id any_index(Dice& dice, const Items& items) {
  return dice.below(static_cast<Id>(items.size()));
}

std::string name_at(char first, Id offset) {
  return {static_cast<char>(static_cast<Id>(first) + offset)};
}

}  // namespace

AttributedDtd::AttributedDtd(Dice& dice) {
  for (Id label = 0; label < 3; ++label)
    contents_.at(label) = any_index(dice, content_options(label));
  for (Id draws = 2 + dice.below(6); draws-- > 0;) draw_one(dice);
}

void AttributedDtd::draw_one(Dice& dice) {
  const AttributedDtd before = *this;
  do {
    *this = before;
    const Id label = dice.below(3);
    if (dice.chance(0.1)) {
      contents_.at(label) = any_index(dice, content_options(label));
    } else if (dice.chance(0.04)) {
      has_second_entity_ = !has_second_entity_;
    } else {
      attributes_.at(label).at(dice.below(2)) = any_index(dice, attribute_options());
    }
  } while (!dtd_of(text()).errors().empty());
}

AttributedDtd AttributedDtd::changed(Dice& dice) const {
  AttributedDtd other = *this;
  for (Id draws = 1 + dice.below(2); draws-- > 0;) other.draw_one(dice);
  return other;
}

std::string AttributedDtd::text() const {
  std::string text =
      "<!NOTATION u SYSTEM 'u'><!NOTATION v SYSTEM 'v'><!ENTITY u SYSTEM 'u' NDATA u>";
  if (has_second_entity_) text += "<!ENTITY v SYSTEM 'v' NDATA u>";
  for (Id label = 0; label < 3; ++label) {
    text += "<!ELEMENT " + name_at('a', label) + " ";
    text += content_options(label)[contents_.at(label)].declaration + ">";
    for (Id at = 0; at < 2; ++at) {
      const std::string& declaration =
          attribute_options()[attributes_.at(label).at(at)].declaration;
      if (declaration.empty()) continue;
      text += "<!ATTLIST " + name_at('a', label) + " ";
      text += name_at('x', at) + " " + declaration + ">";
    }
  }
  return text;
}

std::string AttributedDtd::element(Dice& dice, Id label) const {
  std::string text = "<" + name_at('a', label);
  for (Id at = 0; at < 2; ++at) {
    const auto& [declaration, samples] = attribute_options()[attributes_.at(label).at(at)];
    if (samples.empty() || (!declaration.ends_with("#REQUIRED") && dice.chance(0.4))) continue;
    text += " " + name_at('x', at) + "='" + samples[any_index(dice, samples)] + "'";
  }
  text += ">";
  const std::vector<std::string>& samples = content_options(label)[contents_.at(label)].samples;
  for (const char child : samples[any_index(dice, samples)]) {
    text += child == 'b' || child == 'c' ? element(dice, static_cast<Id>(child - 'a'))
            : child == '!'               ? "<!--1-->"
                                         : std::string{child};
  }
  return text + "</" + name_at('a', label) + ">";
}

std::vector<std::string> AttributedDtd::valid_documents(Dice& dice, int tries) const {
  std::set<std::string> drawn;
  while (tries-- > 0) drawn.insert(element(dice, 0));
  std::erase_if(drawn, [&](const std::string& document) { return !accepts(document); });
  return {drawn.begin(), drawn.end()};
}

bool AttributedDtd::accepts(const std::string& document) const {
  const std::string whole = "<!DOCTYPE a [" + text() + "]>" + document;
  bool is_valid = true;
  // The error is const in later versions of libxml2.
  xmlSetStructuredErrorFunc(&is_valid, [](void* verdict, auto* error) {
    if (error->level >= XML_ERR_ERROR) *static_cast<bool*>(verdict) = false;
  });
  xmlFreeDoc(xmlReadMemory(whole.data(), static_cast<int>(whole.size()), "sample", nullptr,
                           XML_PARSE_DTDVALID | XML_PARSE_DTDATTR | XML_PARSE_NONET));
  xmlSetStructuredErrorFunc(nullptr, nullptr);
  return is_valid;
}

}  // namespace hedgerow::reference
