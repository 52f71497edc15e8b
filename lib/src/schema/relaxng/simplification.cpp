// Removes what is unreachable, and applies the laws of notAllowed and empty. Nothing here recurses,
// since a chain of references may be of any length.
#include <fmt/core.h>

#include "core/text.hpp"
#include "schema/relaxng/terms.hpp"

namespace hedgerow::schema::relaxng {
namespace {

// A term on the path of a search, and how many of its parts have been entered.
struct Visit {
  Id term;
  Id entered;
};

[[noreturn]] void refuse_loop(const Terms& terms, std::span<const Visit> path, Id again) {
  std::vector<const Syntax*> definitions;
  for (auto at = std::ranges::find(path, again, &Visit::term); at != path.end(); ++at) {
    const Syntax* written = terms[at->term].written;
    if (written->construct == Construct::Define &&
        (definitions.empty() || definitions.back() != written))
      definitions.push_back(written);
  }
  std::vector<std::string> others;
  others.reserve(definitions.size());
  for (const Syntax* other : std::span(definitions).subspan(1))
    others.push_back(quote(other->name));
  definitions[0]->fail(
      fmt::format("{} refers to itself{} with no element in between", quote(definitions[0]->name),
                  others.empty() ? "" : ", through " + listing(others, "and") + ","),
      "put the reference inside an element, or repeat with oneOrMore (+ in compact syntax)");
}

std::vector<Id> parts_before_wholes(const Terms& terms) {
  enum class Mark : std::uint8_t { New, Open, Done };
  std::vector<Mark> marks(terms.all.size(), Mark::New);
  std::vector<Id> order;
  std::vector<Id> contents{terms.start};
  std::vector<Visit> path;
  const auto enter = [&](Id id) {
    if (marks[id] == Mark::Open) refuse_loop(terms, path, id);
    if (marks[id] == Mark::Done) return;
    marks[id] = Mark::Open;
    path.push_back({id, 0});
    if (terms[id].kind == PatternKind::Element) contents.push_back(terms[id].parts[0]);
  };
  for (std::size_t next = 0; next < contents.size();) {
    enter(contents[next++]);
    while (!path.empty()) {
      const Id id = path.back().term;
      if (const auto parts = terms.inner(id); path.back().entered < parts.size()) {
        enter(parts[path.back().entered++]);
      } else {
        marks[id] = Mark::Done;
        order.push_back(id);
        path.pop_back();
      }
    }
  }
  return order;
}

bool has_any_arity(PatternKind kind) {
  return kind == PatternKind::Choice || kind == PatternKind::Group ||
         kind == PatternKind::Interleave;
}

// The parts of `term` have been simplified.
void apply_laws(Term& term, const Terms& terms) {
  const auto is_empty = [&](Id id) { return terms[id].kind == PatternKind::Empty; };
  const auto become = [&](PatternKind kind) {
    term.kind = kind;
    term.parts.clear();
  };
  const bool had_not_allowed = std::erase_if(term.parts, [&](Id id) {
                                 return terms[id].kind == PatternKind::NotAllowed;
                               }) > 0;
  if (term.kind == PatternKind::Data) return;
  if (had_not_allowed && (term.kind != PatternKind::Choice || term.parts.empty())) {
    const bool may_be_none =
        term.kind == PatternKind::Repeat && term.written->construct == Construct::ZeroOrMore;
    return become(may_be_none ? PatternKind::Empty : PatternKind::NotAllowed);
  }
  if (!has_any_arity(term.kind) && term.kind != PatternKind::Repeat) return;
  if (std::ranges::all_of(term.parts, is_empty)) return become(PatternKind::Empty);
  if (term.kind != PatternKind::Choice) std::erase_if(term.parts, is_empty);
}

void apply_laws_everywhere(Terms& terms) {
  std::vector<Id> replacement = all_ids(count(terms.all));
  for (const Id id : terms.order) {
    Term& term = terms.all[id];
    if (term.kind == PatternKind::Element) continue;
    for (Id& part : term.parts) part = replacement[part];
    apply_laws(term, terms);
    if (has_any_arity(term.kind) && term.parts.size() == 1) replacement[id] = term.parts[0];
  }
  for (const Id id : terms.order) {
    Term& term = terms.all[id];
    if (term.kind == PatternKind::Element) term.parts[0] = replacement[term.parts[0]];
  }
  terms.start = replacement[terms.start];
}

// Turns (a, (b, (c, d))) into (a, b, c, d) where the inner groups have no other use, and likewise
// choices and interleaves. Otherwise each link of a long chain would copy all that follows it.
void flatten(Terms& terms) {
  std::vector<Id> uses(terms.all.size(), 0);
  ++uses[terms.start];
  for (const Id id : terms.order) {
    for (const Id part : terms[id].parts) ++uses[part];
  }
  std::vector<Id> pending;
  for (auto id = terms.order.rbegin(); id != terms.order.rend(); ++id) {
    Term& whole = terms.all[*id];
    if (!has_any_arity(whole.kind)) continue;
    pending.assign(whole.parts.rbegin(), whole.parts.rend());
    whole.parts.clear();
    while (!pending.empty()) {
      const Id next = pending.back();
      pending.pop_back();
      if (Term& part = terms.all[next]; part.kind == whole.kind && uses[next] == 1) {
        pending.insert(pending.end(), part.parts.rbegin(), part.parts.rend());
        part.parts.clear();
      } else {
        whole.parts.push_back(next);
      }
    }
  }
}

// Patterns has this limit too, but knows no place, and comes after checks that depth makes slow.
void check_depth(const Terms& terms) {
  std::vector<Id> depths(terms.all.size(), 0);
  for (const Id id : terms.order) {
    const Term& term = terms[id];
    for (const Id part : terms.inner(id)) {
      const bool merges = has_any_arity(term.kind) && terms[part].kind == term.kind &&
                          (term.kind != PatternKind::Group || part == term.parts.back());
      depths[id] = std::max(depths[id], depths[part] + (merges ? 0 : 1));
    }
    if (depths[id] > Patterns::kDeepest) {
      throw LimitReached(
          Limit::Size,
          fmt::format("{}:{}: a content model is nested more than {} deep",
                      term.written->file->name, term.written->line, Patterns::kDeepest));
    }
  }
}

}  // namespace

void simplify(Terms& terms) {
  terms.order = parts_before_wholes(terms);
  apply_laws_everywhere(terms);
  terms.order = parts_before_wholes(terms);
  flatten(terms);
  terms.order = parts_before_wholes(terms);
  check_depth(terms);
}

}  // namespace hedgerow::schema::relaxng
