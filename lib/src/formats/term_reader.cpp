// Trees and nested words. Both may start with definitions, `$1 = …;`, and neither reader recurses.
#include <fmt/core.h>

#include "core/text.hpp"
#include "core/trees.hpp"
#include "formats/json.hpp"
#include "hedgerow/formats/input.hpp"

namespace hedgerow {
namespace {

class Scanner {
 public:
  Scanner(const Source& source, std::size_t begin, std::size_t end, Budget& budget)
      : source_(source), text_(source.text().substr(0, end)), at_(begin), budget_(budget) {}

  // The next character that is not white space, or 0 at the end.
  char peek() {
    while (at_ < text_.size()) {
      const std::size_t space =
          static_cast<unsigned char>(text_[at_]) <= ' ' ? 1 : wide_space_length(text_.substr(at_));
      if (space == 0) return text_[at_];
      at_ += space;
    }
    return 0;
  }

  bool take(char c) { return peek() == c && take_adjacent(c); }

  bool take_adjacent(char c) {
    if (at_ == text_.size() || text_[at_] != c) return false;
    ++at_;
    return true;
  }

  [[nodiscard]] bool at_name() const {
    return at_ < text_.size() && (text_[at_] == '"' || !ends_name(at_));
  }

  // Valid until the next name is read.
  std::string_view name(std::string_view what) {
    budget_.tick();
    peek();
    const std::size_t begin = at_;
    if (!at_name())
      fail_here(what, R"(a name with a space or any of ()<>,;="$ is written in "quotes")");
    if (text_.substr(at_).starts_with("“")) {
      fail(at_, "“ is a curly quote", "names take straight double quotes (\")");
    }
    if (text_[at_] != '"') {
      while (at_ < text_.size() && !ends_name(at_)) ++at_;
      return text_.substr(begin, at_ - begin);
    }
    at_ = json::end_of_string(text_, begin);
    if (at_ == std::string_view::npos) fail(begin, "this name has no closing quote", "add it");
    unquoted_ = json::unquote(text_.substr(begin, at_ - begin)).value_or("");
    if (unquoted_.empty()) {
      fail(begin, "this is not a name",
           R"(it is a JSON string and not empty; write a backslash as \\)");
    }
    return unquoted_;
  }

  // Takes `$name =` if it is next, and gives the new name's number.
  Id definition() {
    const std::size_t begin = at_;
    if (take('$') && at_name()) {
      const std::string_view defined = name("a name");
      if (take('=')) {
        if (defined_.find(defined) != kNone) {
          fail(source_.text().find('$', begin), fmt::format("${} is defined twice", defined),
               "give the second another name");
        }
        return defined_.add(defined);
      }
    }
    at_ = begin;
    return kNone;
  }

  // Reads the name after `$`, which must be one of the first `finished` definitions.
  Id reference(std::size_t finished) {
    const std::size_t begin = at_ - 1;
    const std::string_view used = name("a name after $");
    const Id id = defined_.find(used);
    if (id >= finished) {
      fail(begin, fmt::format("${} is not defined before this", used),
           fmt::format("start with ${} = …;", used));
    }
    return id;
  }

  // Tells a word from a tree by the first bracket outside a quoted name.
  [[nodiscard]] char first_bracket() const {
    for (std::size_t at = at_; at < text_.size();) {
      const char c = text_[at];
      if (c == '(' || c == '<' || c == '>') return c;
      at = c == '"' ? json::end_of_string(text_, at) : at + 1;
    }
    return 0;
  }

  [[nodiscard]] std::size_t offset() const { return at_; }

  [[noreturn]] void fail(std::size_t offset, std::string cause, std::string hint) const {
    source_.fail(offset, std::move(cause), std::move(hint));
  }

  [[noreturn]] void fail_here(std::string_view expected, std::string hint) {
    if (peek() == 0)
      fail(at_, fmt::format("expected {}, but the input ends", expected), std::move(hint));
    fail(at_, fmt::format("expected {}", expected), std::move(hint));
  }

 private:
  [[nodiscard]] bool ends_name(std::size_t at) const {
    return is_term_delimiter(text_[at]) || wide_space_length(text_.substr(at)) != 0;
  }

  const Source& source_;
  std::string_view text_;
  std::size_t at_;
  Budget& budget_;
  Names defined_;
  std::string unquoted_;
};

Id read_term(Scanner& in, Tree& tree, const std::vector<Id>& shared) {
  struct Open {
    Id label;
    std::size_t first_child;
  };
  Names labels;
  std::vector<Open> open;
  std::vector<Id> finished;
  do {
    if (in.take('$')) {
      finished.push_back(shared[in.reference(shared.size())]);
    } else {
      const std::string_view label = in.name(open.empty() ? "a tree, such as a(b, c)" : "a child");
      if (in.take('(') && !in.take(')')) {
        open.push_back({labels.add(label), finished.size()});
        continue;
      }
      finished.push_back(tree.add(label));
    }
    while (!open.empty() && !in.take(',')) {
      if (!in.take(')')) {
        in.fail_here(", or )", in.peek() == 0 ? counted(open.size(), "bracket") + " left open"
                                              : "children are separated by commas");
      }
      const Id node =
          tree.add(labels[open.back().label], std::span(finished).subspan(open.back().first_child));
      finished.resize(open.back().first_child);
      finished.push_back(node);
      open.pop_back();
    }
  } while (!open.empty());
  return finished.back();
}

Tree read_tree(Scanner& in) {
  Tree tree;
  std::vector<Id> shared;
  while (in.definition() != kNone) {
    shared.push_back(read_term(in, tree, shared));
    if (!in.take(';')) in.fail_here("; and then the tree itself", "write $1 = f(a, a); g($1, $1)");
  }
  const Id root = read_term(in, tree, shared);
  in.take(';');
  if (in.peek() != 0) {
    in.fail_here("the end of the tree",
                 in.peek() == ')' ? "this ) closes nothing" : "a tree has one root, as in a(b, c)");
  }
  return shared.empty() ? std::move(tree) : minimal_dag(tree, root);
}

std::vector<Letter> read_letters(Scanner& in, NestedWord& word, bool well_matched) {
  constexpr std::string_view kForm =
      "a call is <a, an internal letter a and a return a>, with spaces between";
  std::vector<Letter> letters;
  std::size_t depth = 0;
  while (in.peek() != 0 && in.peek() != ';') {
    const std::size_t begin = in.offset();
    if (in.take('$')) {
      letters.push_back({Sort::Part, in.reference(word.parts.size())});
      continue;
    }
    const bool call = in.take('<');
    if (!in.at_name()) in.fail(begin, "expected a letter", std::string(kForm));
    const Id label = word.labels.add(in.name("a letter"));
    const bool ret = in.take_adjacent('>');
    if (call && ret) in.fail(begin, "a letter is a call or a return, not both", std::string(kForm));
    letters.push_back({call ? Sort::Call : ret ? Sort::Return : Sort::Internal, label});
    if (well_matched && ret && depth == 0) {
      in.fail(begin, "this return is pending", "a named part must be well matched");
    }
    depth = depth + (call ? 1 : 0) - (ret ? 1 : 0);
  }
  if (well_matched && depth != 0) in.fail_here("a return", "a named part must be well matched");
  return letters;
}

NestedWord read_word(Scanner& in) {
  NestedWord word;
  while (in.definition() != kNone) {
    word.parts.push_back(read_letters(in, word, true));
    if (!in.take(';')) in.fail_here("; and then the word itself", "write $1 = <a a>; $1 $1");
  }
  word.letters = read_letters(in, word, false);
  if (in.peek() != 0) in.fail_here("a letter", "; only ends a definition");
  return word;
}

Input read_input(Scanner in, Kind kind) {
  const char bracket = in.first_bracket();
  if (bracket == '(' || (bracket == 0 && kind != Kind::Nwa)) return read_tree(in);
  return read_word(in);
}

Input read_whole(const Source& source, Kind kind, Budget& budget) {
  budget.begin("reading");
  source.require_utf8();
  return read_input(Scanner(source, 0, source.text().size(), budget), kind);
}

}  // namespace

Input parse_input(std::string text, Kind kind, const std::string& file, Budget& budget) {
  return read_whole(Source(std::move(text), file), kind, budget);
}

Input load_input(const std::string& path, Kind kind, const ReadOptions& options, Budget& budget) {
  return read_whole(Source(read_bytes(path), display_name(path), options.encoding), kind, budget);
}

std::vector<BatchLine> load_batch(const std::string& path, Kind kind, const ReadOptions& options,
                                  Budget& budget) {
  budget.begin("reading");
  const Source source(read_bytes(path), display_name(path), options.encoding);
  source.require_utf8();
  const std::string_view text = source.text();
  std::vector<BatchLine> batch;
  for (std::size_t begin = 0, line = 1; begin < text.size(); ++line) {
    const std::size_t end = std::min(text.find('\n', begin), text.size());
    const auto scanner = [&] { return Scanner(source, begin, end, budget); };
    if (kind == Kind::Nwa || scanner().peek() != 0)
      batch.push_back({line, read_input(scanner(), kind)});
    begin = end + 1;
  }
  return batch;
}

}  // namespace hedgerow
