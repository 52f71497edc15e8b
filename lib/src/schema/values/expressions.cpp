#include "schema/values/expressions.hpp"

#include <unordered_set>

#include "xml/events/characters.hpp"

namespace hedgerow::schema::lexical {
namespace {

constexpr Id kDeepestDerivative = 2'000;

std::uint64_t saturated_sum(std::uint64_t a, std::uint64_t b) {
  return a > Expressions::kMany - b ? Expressions::kMany : a + b;
}

std::uint64_t saturated_product(std::uint64_t a, std::uint64_t b) {
  return b != 0 && a > Expressions::kMany / b ? Expressions::kMany : a * b;
}

}  // namespace

Expressions::Expressions() {
  add({.kind = Kind::Constant, .a = kNothing, .shortest = kMany, .longest = 0});
  add({.kind = Kind::Constant, .a = kEmptyString, .longest = 0});
  add({.kind = Kind::Constant, .a = kAnything});
}

Id Expressions::add(const Node& node) {
  const Id id = node_ids_.add({static_cast<Id>(node.kind), node.a, node.b, high(node.least),
                               low(node.least), high(node.most), low(node.most)});
  if (id == nodes_.size()) nodes_.push_back(node);
  return id;
}

Id Expressions::characters(const CharacterSet& set) {
  if (set.ranges().empty()) return kNothing;
  std::vector<char32_t> ends;
  for (const auto [first, last] : set.ranges()) ends.insert(ends.end(), {first, last});
  const Id id = set_ids_.add(ends);
  if (id == sets_.size()) sets_.push_back(set);
  return add({.kind = Kind::Characters, .a = id, .shortest = 1, .longest = 1});
}

Id Expressions::literal(std::string_view text) {
  std::vector<Id> parts;
  for (; !text.empty(); text.remove_prefix(xml::character_size(text)))
    parts.push_back(character(xml::first_character(text)));
  return sequence(parts);
}

Id Expressions::from(const Regex& regex) {
  if (regex.kind == Regex::Kind::Characters) return characters(regex.characters);
  std::vector<Id> parts;
  parts.reserve(regex.parts.size());
  for (const Regex& part : regex.parts) parts.push_back(from(part));
  if (regex.kind == Regex::Kind::Repeat)
    return repeat(parts[0], regex.min, regex.max == Regex::kUnbounded ? kMany : regex.max);
  return regex.kind == Regex::Kind::Choice ? either(parts) : sequence(parts);
}

Id Expressions::parsed(std::string_view pattern) {
  const auto [entry, is_new] = parsed_.try_emplace(pattern);
  if (is_new) entry->second = from(parse_regex(pattern, {}));
  return entry->second;
}

Id Expressions::sequence(Id first, Id second) {
  if (first == kNothing || second == kNothing) return kNothing;
  if (first == kEmptyString) return second;
  if (second == kEmptyString) return first;
  return add({.kind = Kind::Sequence,
              .a = first,
              .b = second,
              .shortest = saturated_sum(shortest(first), shortest(second)),
              .longest = saturated_sum(nodes_[first].longest, nodes_[second].longest)});
}

Id Expressions::sequence(const std::vector<Id>& parts) {
  Id rest = kEmptyString;
  for (auto part = parts.rbegin(); part != parts.rend(); ++part) rest = sequence(*part, rest);
  return rest;
}

Id Expressions::combine(Kind kind, const std::vector<Id>& operands) {
  const bool is_union = kind == Kind::Union;
  const Id neutral = is_union ? kNothing : kAnything;
  const Id absorbing = is_union ? kAnything : kNothing;
  std::vector<Id> flat;
  for (const Id operand : operands) {
    if (operand == absorbing) return absorbing;
    if (nodes_[operand].kind == kind) {
      const auto inner = operands_[nodes_[operand].a];
      flat.insert(flat.end(), inner.begin(), inner.end());
    } else if (operand != neutral) {
      flat.push_back(operand);
    }
  }
  if (is_union && flat.size() > 1) merge_counters(flat);
  sort_unique(flat);
  if (flat.size() < 2) return flat.empty() ? neutral : flat[0];
  Node node = nodes_[neutral];
  for (const Id operand : flat) {
    const Node& it = nodes_[operand];
    if (it.kind == Kind::Complement && contains(flat, it.a)) return absorbing;
    node.shortest =
        is_union ? std::min(node.shortest, it.shortest) : std::max(node.shortest, it.shortest);
    node.longest =
        is_union ? std::max(node.longest, it.longest) : std::min(node.longest, it.longest);
  }
  if (node.shortest > node.longest) return kNothing;
  node.kind = kind;
  node.a = operands_.add(flat);
  return add(node);
}

// `a{0,3}b | a{2,7}b` becomes `a{0,7}b`. Otherwise each set of counts would be a state of its own.
void Expressions::merge_counters(std::vector<Id>& options) {
  struct Counted {
    Id part;
    Id rest;
    std::uint64_t least;
    std::uint64_t most;
    auto operator<=>(const Counted&) const = default;
  };
  std::vector<Counted> counted;
  std::erase_if(options, [&](Id option) {
    const Node& whole = nodes_[option];
    const bool has_rest = whole.kind == Kind::Sequence;
    const Node& head = has_rest ? nodes_[whole.a] : whole;
    if (head.kind != Kind::Repeat) return false;
    counted.push_back({head.a, has_rest ? whole.b : kEmptyString, head.least, head.most});
    return true;
  });
  std::sort(counted.begin(), counted.end());
  for (auto next = counted.begin(); next != counted.end();) {
    Counted merged = *next++;
    for (; next != counted.end() && next->part == merged.part && next->rest == merged.rest &&
           next->least <= saturated_sum(merged.most, 1);
         ++next)
      merged.most = std::max(merged.most, next->most);
    options.push_back(sequence(repeat(merged.part, merged.least, merged.most), merged.rest));
  }
}

Id Expressions::complement(Id expression) {
  if (expression == kNothing) return kAnything;
  if (expression == kAnything) return kNothing;
  if (nodes_[expression].kind == Kind::Complement) return nodes_[expression].a;
  return add(
      {.kind = Kind::Complement, .a = expression, .shortest = is_nullable(expression) ? 1U : 0U});
}

Id Expressions::repeat(Id part, std::uint64_t least, std::uint64_t most) {
  if (least > most) return kNothing;
  if (most == 0 || part == kEmptyString) return kEmptyString;
  if (part == kNothing) return least == 0 ? kEmptyString : kNothing;
  if (least == 1 && most == 1) return part;
  if (is_nullable(part)) least = 0;
  const Node it = nodes_[part];
  if (least == 0 && most == kMany && it.kind == Kind::Characters &&
      sets_[it.a].ranges()[0] == CharacterSet::Range{0, CharacterSet::kLast})
    return kAnything;
  return add({.kind = Kind::Repeat,
              .a = part,
              .least = least,
              .most = most,
              .shortest = saturated_product(it.shortest, least),
              .longest = saturated_product(it.longest, most)});
}

Id Expressions::collapse(Id normal, Phase phase) {
  if (normal == kNothing || normal == kAnything) return normal;
  return add({.kind = Kind::Collapse, .a = normal, .b = phase, .shortest = shortest(normal)});
}

Id Expressions::before(WhiteSpace treatment, Id normal) {
  if (treatment == WhiteSpace::Collapse) return collapse(normal, LeadingSpace);
  if (treatment == WhiteSpace::Preserve || normal <= kAnything) return normal;
  return add({.kind = Kind::Replace,
              .a = normal,
              .shortest = shortest(normal),
              .longest = nodes_[normal].longest});
}

Id Expressions::after_space(Id expression) {
  const std::uint64_t allowance = std::exchange(steps_left_, kMany);
  const Id rest = derivative(expression, ' ');
  steps_left_ = allowance;
  return rest;
}

Id Expressions::derive(Id expression, char32_t c, Id depth) {
  if (expression <= kAnything) return expression == kAnything ? kAnything : kNothing;
  if (steps_left_ == 0 || depth > kDeepestDerivative) throw OutOfSteps{};
  --steps_left_;
  const Node node = nodes_[expression];
  if (node.kind == Kind::Characters) return sets_[node.a].contains(c) ? kEmptyString : kNothing;
  if (node.kind == Kind::Sequence && nodes_[node.a].kind == Kind::Characters)
    return sets_[nodes_[node.a].a].contains(c) ? node.b : kNothing;
  const Id known = derived_.find({expression, c});
  if (known != kNone) return derivatives_[known];
  const Id result = derive_node(node, c, depth + 1);
  derived_.add({expression, c});
  derivatives_.push_back(result);
  return result;
}

Id Expressions::derive_node(const Node& node, char32_t c, Id depth) {
  const bool is_space = c <= ' ' && xml::is_space(static_cast<char>(c));
  switch (node.kind) {
    case Kind::Sequence: {
      const Id within = sequence(derive(node.a, c, depth), node.b);
      return is_nullable(node.a) ? either({within, derive(node.b, c, depth)}) : within;
    }
    case Kind::Complement:
      return complement(derive(node.a, c, depth));
    case Kind::Repeat: {
      const Id within = derive(node.a, c, depth);
      if (within == kNothing) return kNothing;
      return sequence(within, repeat(node.a, node.least == 0 ? 0 : node.least - 1,
                                     node.most == kMany ? kMany : node.most - 1));
    }
    case Kind::Replace:
      return before(WhiteSpace::Replace, derive(node.a, is_space ? U' ' : c, depth));
    case Kind::Collapse: {
      if (is_space) return collapse(node.a, node.b == LeadingSpace ? LeadingSpace : LaterSpace);
      const Id rest = node.b == LaterSpace ? derive(node.a, ' ', depth) : node.a;
      return collapse(derive(rest, c, depth), NoSpace);
    }
    default: {
      std::vector<Id> parts;
      for (const Id operand : operands_[node.a]) {
        const Id part = derive(operand, c, depth);
        if (part != kNothing) {
          parts.push_back(part);
        } else if (node.kind == Kind::Intersection) {
          return kNothing;
        }
      }
      return combine(node.kind, parts);
    }
  }
}

std::vector<Id> Expressions::options_of(Id expression) const {
  if (nodes_[expression].kind != Kind::Union) return {expression};
  const auto options = operands_[nodes_[expression].a];
  return {options.begin(), options.end()};
}

std::vector<const CharacterSet*> Expressions::sets_in(Id expression) const {
  std::vector<const CharacterSet*> sets;
  std::unordered_set<Id> seen;
  for (std::vector<Id> open{expression}; !open.empty();) {
    const Id id = open.back();
    open.pop_back();
    if (id <= kAnything || !seen.insert(id).second) continue;
    const Node& node = nodes_[id];
    if (node.kind == Kind::Characters) {
      sets.push_back(&sets_[node.a]);
    } else if (node.kind == Kind::Union || node.kind == Kind::Intersection) {
      open.insert(open.end(), operands_[node.a].begin(), operands_[node.a].end());
    } else {
      open.push_back(node.a);
      if (node.kind == Kind::Sequence) open.push_back(node.b);
    }
  }
  return sets;
}

}  // namespace hedgerow::schema::lexical
