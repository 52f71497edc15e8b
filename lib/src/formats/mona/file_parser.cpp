// Reads the header and the declarations of a MONA file, and the files that it includes.
#include <fmt/core.h>

#include <deque>
#include <filesystem>

#include "formats/mona/expression_parser.hpp"

namespace hedgerow::mona {
namespace {

constexpr std::size_t kMostIncludes = 1000;

// What m2l-str and m2l-tree declare. `allpos` makes $ closed under prefixes.
constexpr const char* kFiniteDomain =
    "var2 $ where true; allpos $; defaultwhere1(p) = p in $; defaultwhere2(P) = P sub $;";

class FileParser {
 public:
  FileParser(Bytes& bytes, const std::string& encoding, Budget& budget)
      : encoding_(encoding),
        tokens_(source_of(bytes)),
        expressions_(tokens_, scopes_, program_, budget),
        open_paths_{bytes.path()} {}

  Program read() && {
    const Token header = tokens_.peek();
    if (header.is("ws2s") || header.is("m2l-tree")) program_.domain = logic::Domain::Trees;
    if (is_header(header)) {
      tokens_.take();
      end_declaration();
      if (header.text.starts_with("m2l")) read_from(sources_.emplace_back(kFiniteDomain, "m2l"));
    }
    if (tokens_.peek().type == Token::Type::End)
      tokens_.peek().fail("the file has no formula", "write one, as in: var1 p; p = p;");
    declarations();
    return std::move(program_);
  }

 private:
  static bool is_header(const Token& token) {
    return token.is("ws1s") || token.is("ws2s") || token.is("m2l-str") || token.is("m2l-tree");
  }

  const Source& source_of(Bytes& bytes) {
    Source& source = sources_.emplace_back(bytes.take_all(), bytes.name(), encoding_);
    // Only comments and the names of files can have more than ASCII.
    source.fall_back_to_latin1();
    return source;
  }

  void read_from(const Source& source) {
    const Tokens outer = std::exchange(tokens_, Tokens(source));
    declarations();
    tokens_ = outer;
  }

  void declarations() {
    while (tokens_.peek().type != Token::Type::End) {
      if (tokens_.accept("include")) {
        const Token name = tokens_.take();
        end_declaration();
        include(name);
      } else {
        declaration();
        end_declaration();
      }
    }
  }

  void end_declaration() { tokens_.expect(";", "each declaration and each formula ends with ;"); }

  void declaration() {
    const Token first = tokens_.peek();
    if (is_header(first))
      first.fail(first.described() + " is not at the start", "the header comes first, and once");
    if (is_ordered(first, "var")) {
      do {
        tokens_.take();
        program_.globals.push_back(expressions_.variable(order_of(first)));
      } while (tokens_.peek().is(","));
    } else if (tokens_.accept("pred") || tokens_.accept("macro")) {
      predicate(first.is("macro"));
    } else if (tokens_.accept("const")) {
      const Token name = tokens_.expect_name();
      tokens_.expect("=", "write const n = 3;");
      scopes_.declare(name, {Meaning::Type::Constant, expressions_.constant()});
    } else if (is_ordered(first, "defaultwhere")) {
      default_restriction(tokens_.take());
    } else if (first.is("allpos") || first.is("lastpos")) {
      extent(tokens_.take());
    } else if (tokens_.accept("assert")) {
      program_.assertions.push_back(expressions_.formula());
    } else if (tokens_.accept("execute")) {
      expressions_.formula();
    } else {
      program_.formulas.push_back(expressions_.formula());
    }
  }

  void predicate(bool is_macro) {
    const Token name = tokens_.expect_name();
    scopes_.open();
    std::vector<Id> declared = parameters();
    tokens_.expect("=", "write pred name(var1 p) = formula;");
    const Node body = expressions_.formula();
    scopes_.close();
    scopes_.declare(name, {Meaning::Type::Predicate, count(program_.predicates)});
    program_.predicates.push_back({std::move(declared), body, is_macro});
  }

  std::vector<Id> parameters() {
    std::vector<Id> declared;
    if (!tokens_.accept("(") || tokens_.accept(")")) return declared;
    Token keyword = tokens_.peek();
    if (!is_ordered(keyword, "var"))
      keyword.fail("the first parameter has no order", "put var0, var1 or var2 before it");
    do {
      if (is_ordered(tokens_.peek(), "var")) keyword = tokens_.take();
      declared.push_back(expressions_.variable(order_of(keyword)));
    } while (tokens_.accept(","));
    tokens_.expect(")", "commas stand between parameters");
    return declared;
  }

  void default_restriction(const Token& keyword) {
    Id& parameter =
        order_of(keyword) == Order::First ? program_.default_first : program_.default_second;
    if (parameter != kNone)
      keyword.fail(keyword.described() + " is already declared",
                   "keep one; an m2l header has both");
    if (!program_.predicates.empty())
      keyword.fail(keyword.described() + " comes after a predicate", "move it before all of them");
    const char* hint = "write defaultwhere1(p) = formula;";
    scopes_.open();
    tokens_.expect("(", hint);
    parameter = expressions_.declare(tokens_.expect_name(), order_of(keyword));
    tokens_.expect(")", hint);
    tokens_.expect("=", hint);
    const Node where = expressions_.formula();
    program_.declarations[parameter].where = where;
    scopes_.close();
  }

  void extent(const Token& keyword) {
    if (program_.extent != kNone)
      keyword.fail("allpos or lastpos is already declared", "keep one; an m2l header has allpos");
    const bool is_last = keyword.is("lastpos");
    if (is_last) Typing(program_).require(keyword, logic::Domain::Words);
    const Token name = tokens_.expect_name();
    const Meaning meaning = scopes_.meaning_of(name);
    program_.extent = static_cast<Id>(meaning.value);
    if (meaning.type != Meaning::Type::Variable ||
        program_.declarations[program_.extent].order != (is_last ? Order::First : Order::Second)) {
      name.fail(fmt::format("{} cannot take {}", keyword.text, name.described()),
                "allpos takes a var2, and lastpos a var1");
    }
  }

  std::string included_path(const Token& name) const {
    namespace fs = std::filesystem;
    if (name.type != Token::Type::String)
      name.fail("expected a file's name, but found " + name.described(), "put it in quotes");
    if (open_paths_[0].empty())
      name.fail("only a file can include another", "save the text, and name the file");
    std::error_code fault;
    const auto folder_of = [&](const std::string& path) {
      return fs::canonical(fs::path(path).parent_path(), fault);
    };
    const fs::path path = fs::weakly_canonical(
        folder_of(open_paths_.back()) / name.text.substr(1, name.text.size() - 2), fault);
    const fs::path inside = path.lexically_relative(folder_of(open_paths_[0]));
    if (inside.empty() || *inside.begin() == "..")
      name.fail("the included file is outside this file's folder", "copy it into that folder");
    if (!fs::is_regular_file(path, fault))
      name.fail("there is no file " + path.string(), "the name counts from the including file");
    for (const std::string& open : open_paths_) {
      if (fs::equivalent(open, path, fault))
        name.fail("the file includes itself", "remove this line");
    }
    return path.string();
  }

  void include(const Token& name) {
    if (program_.included.size() == kMostIncludes)
      name.fail(fmt::format("more than {} files are included", kMostIncludes), "join some of them");
    Bytes bytes(program_.included.emplace_back(included_path(name)));
    open_paths_.push_back(program_.included.back());
    read_from(source_of(bytes));
    open_paths_.pop_back();
  }

  const std::string& encoding_;
  // Tokens and scopes point into them.
  std::deque<Source> sources_;
  Program program_;
  Scopes scopes_;
  Tokens tokens_;
  ExpressionParser expressions_;
  std::vector<std::string> open_paths_;
};

}  // namespace

Program parse(Bytes& bytes, const std::string& encoding, Budget& budget) {
  budget.begin("reading");
  return FileParser(bytes, encoding, budget).read();
}

}  // namespace hedgerow::mona
