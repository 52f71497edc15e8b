// Recursive descent, with MONA's precedences. From the weakest up: a quantifier's body, which goes
// as far right as it can; <=> and =>, which group to the right; |; &; ~.
#include "formats/formula_parser.hpp"

#include <fmt/core.h>

#include <charconv>
#include <map>

#include "core/tables.hpp"
#include "core/text.hpp"
#include "formats/formula_lexer.hpp"

namespace hedgerow {
namespace {

class FormulaParser {
 public:
  FormulaParser(const SpecReader& reader, json::Value formula, const Names& alphabet)
      : lexer_(reader, formula), alphabet_(alphabet), is_ranked_(reader.kind() == Kind::Ta) {}

  languages::TreeFormula parse(const std::vector<std::string>& free) {
    for (const std::string& name : free) result_.free.push_back(bind(name, false));
    std::vector<Id> statements;
    while (!lexer_.peek().text.empty()) {
      if (lexer_.take("pred") || lexer_.take("macro")) {
        definition();
        continue;
      }
      statements.push_back(formula());
      if (!lexer_.peek().text.empty() && !lexer_.take(";"))
        lexer_.fail_expecting("a connective", "join formulas with &, |, => or <=>");
    }
    if (statements.empty())
      lexer_.fail_expecting("a formula", "one follows the definitions, as in ex1 x: leaf(x)");
    result_.whole = statements.size() == 1
                        ? statements[0]
                        : add({Form::And, {}, statements}, result_.parts[statements[0]].begin);
    result_.text = lexer_.text();
    return std::move(result_);
  }

 private:
  using Form = languages::TreeFormula::Form;
  using Part = languages::TreeFormula::Part;
  using Token = FormulaLexer::Token;

  struct Use {
    Id variable;
    std::size_t at;
  };
  struct BuiltIn {
    std::string_view name;
    Form form;
    Id variables;
    std::string_view usage;
  };
  static constexpr std::array<BuiltIn, 7> kBuiltIns{
      {{"label", Form::Label, 1, "label(x, a)"},
       {"root", Form::Root, 1, "root(x)"},
       {"leaf", Form::Leaf, 1, "leaf(x)"},
       {"child", Form::Child, 2, "child(x, y) or child(x, y, 2)"},
       {"next", Form::Next, 2, "next(x, y)"},
       {"before", Form::Before, 2, "before(x, y)"},
       {"empty", Form::Empty, 1, "empty(X)"}}};
  static constexpr Id kDeepest = 500;
  static constexpr Id kLargestChildNumber = 100;

  void admit_depth(Id depth, std::size_t at) const {
    if (depth <= kDeepest) return;
    lexer_.fail(at, fmt::format("the formula is nested more than {} deep", kDeepest),
                "that counts the predicates that it calls; a chain of & or of | is one level");
  }

  Id add(Part part, std::size_t begin) {
    Id depth = part.form == Form::Call ? depths_[result_.predicates[part.value].body] : 0;
    for (const Id operand : part.operands) depth = std::max(depth, depths_[operand]);
    admit_depth(depth, begin);
    depths_.push_back(depth + 1);
    part.begin = begin;
    part.end = lexer_.end_of_last();
    result_.parts.push_back(std::move(part));
    return count(result_.parts) - 1;
  }

  Id bind(const std::string& name, bool is_set) {
    const Id variable = count(result_.variables);
    result_.variables.push_back({name, is_set});
    scopes_[name].push_back(variable);
    return variable;
  }

  // `siblings` are those of the same list.
  void bind_next(bool is_set, std::vector<Id>& siblings) {
    if (!lexer_.peek().is_name)
      lexer_.fail_expecting("the name of a variable", "a name has letters and digits, as in x1");
    const Token name = lexer_.next();
    if (const Id known = find_variable(name.text); contains(siblings, known))
      lexer_.fail(name.begin, quote(name.text) + " is in this list twice", "rename one of them");
    siblings.push_back(bind(name.text, is_set));
  }

  void unbind(const std::vector<Id>& variables) {
    for (const Id variable : variables) scopes_[result_.variables[variable].name].pop_back();
  }

  [[nodiscard]] Id find_variable(const std::string& name) const {
    const auto found = scopes_.find(name);
    return found == scopes_.end() || found->second.empty() ? kNone : found->second.back();
  }

  [[nodiscard]] bool is_set(Id variable) const { return result_.variables[variable].is_set; }

  static const BuiltIn* built_in(std::string_view name) {
    for (const BuiltIn& atom : kBuiltIns) {
      if (atom.name == name) return &atom;
    }
    return nullptr;
  }

  void definition() {
    constexpr std::string_view kForm = "the form is pred name(var1 x, var2 X) = formula;";
    if (!lexer_.peek().is_name) lexer_.fail_expecting("the name of a predicate", kForm);
    const Token name = lexer_.next();
    if (built_in(name.text) != nullptr || predicates_.find(name.text) != kNone)
      lexer_.fail(name.begin, quote(name.text) + " is already defined", "choose another name");
    std::vector<Id> parameters;
    if (lexer_.take("(") && !lexer_.take(")")) {
      std::string order;
      do {
        const std::string& word = lexer_.peek().text;
        if (word == "var1" || word == "var2") order = lexer_.next().text;
        const char initial = lexer_.peek().text[0];
        bind_next(order.empty() ? initial >= 'A' && initial <= 'Z' : order == "var2", parameters);
      } while (lexer_.take(","));
      lexer_.expect(")", kForm);
    }
    lexer_.expect("=", kForm);
    const Id body = formula();
    lexer_.expect(";", "a definition ends with a semicolon");
    unbind(parameters);
    predicates_.add(name.text);
    result_.predicates.push_back({name.text, std::move(parameters), body});
  }

  Id formula(std::size_t level = 0) {
    constexpr std::array<std::pair<std::string_view, Form>, 4> kConnectives{
        {{"<=>", Form::Iff}, {"=>", Form::Implies}, {"|", Form::Or}, {"&", Form::And}}};
    if (level == kConnectives.size()) return operand();
    const auto [mark, form] = kConnectives.at(level);
    std::vector<std::size_t> begins;
    std::vector<Id> operands;
    do {
      begins.push_back(lexer_.peek().begin);
      operands.push_back(formula(level + 1));
    } while (lexer_.take(mark));
    if (operands.size() > 1 && (form == Form::And || form == Form::Or))
      return add({form, {}, std::move(operands)}, begins[0]);
    Id right = operands.back();
    for (std::size_t left = operands.size() - 1; left-- > 0;)
      right = add({form, {}, {operands[left], right}}, begins[left]);
    return right;
  }

  Id operand() {
    admit_depth(nesting_++, lexer_.peek().begin);
    const Id part = unary();
    --nesting_;
    return part;
  }

  Id unary() {
    const Token first = lexer_.peek();
    if (lexer_.take("~")) return add({Form::Not, {}, {operand()}}, first.begin);
    if (lexer_.take("true")) return add({Form::True}, first.begin);
    if (lexer_.take("false")) return add({Form::False}, first.begin);
    if (lexer_.take("(")) {
      const Id inner = formula();
      lexer_.expect(")", "close the parenthesis, or join formulas with &, |, => or <=>");
      return inner;
    }
    for (const std::string_view quantifier : {"ex1", "all1", "ex2", "all2"}) {
      if (lexer_.take(quantifier)) return quantified(first);
    }
    if (!first.is_name) {
      lexer_.fail_expecting("a formula",
                            first.text.starts_with("var")
                                ? R"(the variables of a query are listed in "free")"
                                : "one starts with an atom, ~, ex1, all1, ex2 or all2");
    }
    lexer_.next();
    const bool has_arguments = lexer_.peek().text == "(";
    if (!has_arguments && find_variable(first.text) != kNone) return relation(first);
    if (const BuiltIn* atom = built_in(first.text)) return atom_of(*atom, first.begin);
    return has_arguments || predicates_.find(first.text) != kNone ? call(first) : relation(first);
  }

  Id quantified(const Token& quantifier) {
    Part part{quantifier.text.starts_with("ex") ? Form::Exists : Form::ForAll};
    do {
      bind_next(quantifier.text.ends_with('2'), part.variables);
      if (lexer_.take("where")) part.operands.push_back(formula());
    } while (lexer_.take(","));
    lexer_.expect(":", fmt::format("the form is {} x, y: formula", quantifier.text));
    part.operands.push_back(formula());
    unbind(part.variables);
    return add(std::move(part), quantifier.begin);
  }

  void refuse_other_notation(const Token& name) const {
    if (const std::string_view spelling = formula_spelling(name.text); !spelling.empty()) {
      lexer_.fail(name.begin, quote(name.text) + " is not defined",
                  fmt::format("a formula writes that as {}", spelling));
    }
  }

  [[nodiscard]] Use use_of(const Token& name) const {
    if (const Id variable = find_variable(name.text); variable != kNone)
      return {variable, name.begin};
    refuse_other_notation(name);
    lexer_.fail(name.begin, fmt::format("the variable {} is not bound", quote(name.text)),
                is_ranked_ ? "bind it with ex1, all1, ex2 or all2"
                           : R"(bind it with ex1, all1, ex2 or all2, or list it in "free")");
  }

  Use next_use(std::string_view hint) {
    if (!lexer_.peek().is_name) lexer_.fail_expecting("a variable", hint);
    return use_of(lexer_.next());
  }

  // `taker` is the atom or predicate that the variable is an argument of.
  [[nodiscard]] Id of_order(Use use, bool wants_set, std::string_view taker) const {
    if (is_set(use.variable) == wants_set) return use.variable;
    const char* const node = "a node";
    const char* const set = "a set";
    std::string hint =
        wants_set ? "ex2, all2 and var2 bind sets" : "ex1, all1 and var1 bind single nodes";
    if (wants_set && contains(result_.free, use.variable))
      hint = R"(a variable in "free" is a single node; bind a set with ex2 or all2)";
    lexer_.fail(
        use.at,
        fmt::format("{} is {}, but {} takes {} here", quote(result_.variables[use.variable].name),
                    wants_set ? node : set, quote(taker), wants_set ? set : node),
        hint);
  }

  Id label() {
    const Token name = lexer_.label();
    if (alphabet_.find(name.text) != kNone || (!is_ranked_ && name.text == kOtherLabels))
      return result_.labels.add(name.text);
    const std::string hint = suggestion(name.text, alphabet_);
    lexer_.fail(name.begin, fmt::format("label {} is not in the alphabet", quote(name.text)),
                hint.empty() ? R"(add it to "alphabet")" : hint);
  }

  Id child_number() {
    const Token digits = lexer_.peek();
    const char* end = digits.text.data() + digits.text.size();
    Id number = 0;
    if (std::from_chars(digits.text.data(), end, number).ptr != end || number == 0 ||
        number > kLargestChildNumber) {
      lexer_.fail_expecting(fmt::format("a number from 1 to {}", kLargestChildNumber),
                            "the first child is child(x, y, 1)");
    }
    lexer_.next();
    return number;
  }

  Id atom_of(const BuiltIn& atom, std::size_t begin) {
    const std::string hint = fmt::format("the form is {}", atom.usage);
    Part part{atom.form};
    for (Id index = 0; index < atom.variables; ++index) {
      lexer_.expect(index == 0 ? "(" : ",", hint);
      part.variables.push_back(of_order(next_use(hint), atom.form == Form::Empty, atom.name));
    }
    if (atom.form == Form::Label) {
      lexer_.expect(",", hint);
      part.value = label();
    }
    if (atom.form == Form::Child && lexer_.take(",")) part.value = child_number();
    lexer_.expect(")", hint);
    return add(std::move(part), begin);
  }

  [[noreturn]] void refuse_predicate(const Token& name) const {
    refuse_other_notation(name);
    Names known = predicates_;
    for (const BuiltIn& atom : kBuiltIns) known.add(atom.name);
    std::string hint = alphabet_.find(name.text) != kNone
                           ? fmt::format("a label is tested as in label(x, {})", name.text)
                           : suggestion(name.text, known);
    if (hint.empty()) {
      hint =
          "label, root, leaf, child, next, before and empty are built in; define another with pred "
          "before its use; a predicate cannot call itself";
    }
    lexer_.fail(name.begin, "there is no predicate " + quote(name.text), hint);
  }

  Id call(const Token& name) {
    Part part{Form::Call, {}, {}, predicates_.find(name.text)};
    if (part.value == kNone) refuse_predicate(name);
    constexpr std::string_view kForm = "the arguments are variables, with commas between them";
    std::vector<Use> uses;
    if (lexer_.take("(") && !lexer_.take(")")) {
      do {
        uses.push_back(next_use(kForm));
      } while (lexer_.take(","));
      lexer_.expect(")", kForm);
    }
    const std::vector<Id>& parameters = result_.predicates[part.value].parameters;
    if (uses.size() != parameters.size()) {
      lexer_.fail(name.begin,
                  fmt::format("{} takes {}, and here has {}", quote(name.text),
                              counted(parameters.size(), "argument"), uses.size()),
                  "give one variable for each parameter");
    }
    for (Id index = 0; index < uses.size(); ++index)
      part.variables.push_back(of_order(uses[index], is_set(parameters[index]), name.text));
    return add(std::move(part), name.begin);
  }

  Id relation(const Token& first) {
    static const std::map<std::string_view, Form> forms{
        {"=", Form::Equal},    {"~=", Form::Equal},
        {"<", Form::Ancestor}, {"<=", Form::AncestorOrSelf},
        {">", Form::Ancestor}, {">=", Form::AncestorOrSelf},
        {"in", Form::In},      {"notin", Form::In},
        {"sub", Form::Subset}};
    constexpr std::string_view kRelations = "the relations are =, ~=, <, <=, in, notin and sub";
    const Use left = use_of(first);
    const auto found = forms.find(lexer_.peek().text);
    if (found == forms.end()) lexer_.fail_expecting("a relation", kRelations);
    const std::string mark = lexer_.next().text;
    Part part{found->second};
    if (part.form == Form::Equal && is_set(left.variable)) part.form = Form::SetEqual;
    const bool on_sets = part.form == Form::Subset || part.form == Form::SetEqual;
    part.variables = {of_order(left, on_sets, mark),
                      of_order(next_use("a relation stands between two variables"),
                               on_sets || part.form == Form::In, mark)};
    if (mark[0] == '>') std::swap(part.variables[0], part.variables[1]);
    if (mark != "~=" && mark != "notin") return add(std::move(part), first.begin);
    return add({Form::Not, {}, {add(std::move(part), lexer_.end_of_last())}}, first.begin);
  }

  FormulaLexer lexer_;
  const Names& alphabet_;
  bool is_ranked_;
  languages::TreeFormula result_;
  Names predicates_;
  /// For each name, the variables that have it here, the innermost last.
  std::map<std::string, std::vector<Id>> scopes_;
  /// For each part, with its predicates unfolded.
  std::vector<Id> depths_;
  Id nesting_ = 0;
};

}  // namespace

languages::TreeFormula parse_formula(const SpecReader& reader, json::Value formula,
                                     const std::vector<std::string>& free, const Names& alphabet) {
  return FormulaParser(reader, formula, alphabet).parse(free);
}

}  // namespace hedgerow
