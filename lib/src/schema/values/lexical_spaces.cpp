#include "schema/values/lexical_spaces.hpp"

namespace hedgerow::schema::lexical {
namespace {

Id rule_literals(Expressions& e, LexicalRule rule) {
  switch (rule) {
    case LexicalRule::Language:
      return e.parsed("[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*");
    case LexicalRule::NameToken:
      return e.parsed(R"(\c+)");
    case LexicalRule::Name:
      return e.parsed(R"(\i\c*)");
    case LexicalRule::NcName:
      return e.parsed(R"([\i-[:]][\c-[:]]*)");
    default:
      return Expressions::kAnything;
  }
}

// Eight groups, or at most seven around one `::`. An IPv4 address may stand for the last two.
Id ipv6_addresses(Expressions& e) {
  const Id group = e.parsed("[0-9a-fA-F]{1,4}");
  const Id octet = e.parsed("[01]?[0-9]{1,2}|2[0-4][0-9]|25[0-5]");
  const Id ipv4 = e.sequence(octet, e.repeat(e.sequence(e.character('.'), octet), 3, 3));
  const auto before_colons = [&](std::uint64_t least, std::uint64_t most) {
    return e.repeat(e.sequence(group, e.character(':')), least, most);
  };
  std::vector<Id> forms{e.sequence(before_colons(7, 7), group),
                        e.sequence(before_colons(6, 6), ipv4)};
  for (std::uint64_t left = 0; left <= 7; ++left) {
    std::vector<Id> ends{Expressions::kEmptyString};
    if (left <= 6) ends.push_back(e.sequence(before_colons(0, 6 - left), group));
    if (left <= 5) ends.push_back(e.sequence(before_colons(0, 5 - left), ipv4));
    const Id start = left == 0 ? e.character(':') : before_colons(left, left);
    forms.push_back(e.sequence(start, e.sequence(e.character(':'), e.either(ends))));
  }
  return e.either(forms);
}

Id uri_literals(Expressions& e) {
  const std::vector<Id> around_address{
      e.parsed(R"(([a-zA-Z][a-zA-Z0-9+.\-]*:)?//([^\[\]/?#@]*@)?\[)"), ipv6_addresses(e),
      e.parsed(R"(\](:[0-9]*)?(/[^\[\]?#]*)?([?#][\s\S]*)?)")};
  const Id brackets_in_place =
      e.either({e.parsed(R"([a-zA-Z][a-zA-Z0-9+.\-]*:[^/][\s\S]*|[^\[\]?#]*([?#][\s\S]*)?)"),
                e.sequence(around_address)});
  return e.all_of({e.parsed("([^%]|%[0-9a-fA-F]{2})*"), e.parsed("[^#]*(#[^#]*)?"),
                   e.parsed(R"([^:/?#]*([/?#][\s\S]*)?|[a-zA-Z][a-zA-Z0-9+.\-]*:[^#][\s\S]*)"),
                   brackets_in_place});
}

Id base64_literals(Expressions& e, std::uint64_t least, std::uint64_t most) {
  // What follows the groups of three bytes, by the number of bytes in it.
  const std::array<Id, 3> ends{Expressions::kEmptyString, e.parsed("[A-Za-z0-9+/] ?[AQgw] ?= ?="),
                               e.parsed("([A-Za-z0-9+/] ?){2}[AEIMQUYcgkosw048] ?=")};
  const Id group = e.parsed("([A-Za-z0-9+/] ?){4}");
  std::vector<Id> options;
  for (std::uint64_t extra = 0; extra < ends.size() && extra <= most; ++extra) {
    const Id groups = e.repeat(group, (least + 2 - extra) / 3,
                               most == Expressions::kMany ? most : (most - extra) / 3);
    options.push_back(e.sequence(groups, ends[extra]));
  }
  return e.either(options);
}

Id date_literals(Expressions& e, Id year) {
  // The year -0001 is a leap year, since there is no year 0000.
  const Id leap = e.parsed(
      "[0-9]*(0[48]|[2468][048]|[13579][26]|([02468][048]|[13579][26])00)|"
      "-[0-9]*(0[59]|[2468][159]|[13579][37]|([02468][048]|[13579][26])01)");
  const Id common_day = e.parsed(
      "-((0[1-9]|1[0-2])-(0[1-9]|1[0-9]|2[0-8])|(0[13-9]|1[0-2])-(29|30)|"
      "(0[13578]|1[02])-31)");
  return e.either(
      {e.sequence(year, common_day), e.sequence(e.all_of({year, leap}), e.literal("-02-29"))});
}

Id zoneless_literals(Expressions& e, Primitive primitive) {
  const Id year = e.parsed("-?([1-9][0-9]{3,}|0[1-9][0-9]{2}|00[1-9][0-9]|000[1-9])");
  const Id month = e.parsed("-(0[1-9]|1[0-2])");
  const Id time =
      e.parsed(R"(([01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](\.[0-9]+)?|24:00:00(\.0+)?)");
  switch (primitive) {
    case Primitive::DateTime:
      return e.sequence({date_literals(e, year), e.character('T'), time});
    case Primitive::Time:
      return time;
    case Primitive::Date:
      return date_literals(e, year);
    case Primitive::GYearMonth:
      return e.sequence(year, month);
    case Primitive::GYear:
      return year;
    case Primitive::GMonthDay:
      return e.parsed(
          "--((0[1-9]|1[0-2])-(0[1-9]|[12][0-9])|(0[13-9]|1[0-2])-30|(0[13578]|1[02])-31)");
    case Primitive::GDay:
      return e.parsed("---(0[1-9]|[12][0-9]|3[01])");
    default:
      return e.sequence(e.character('-'), month);
  }
}

}  // namespace

Id literals_of(Expressions& expressions, const Datatype::Definition& type) {
  Expressions& e = expressions;
  const auto of_length = [&](Id unit) { return e.repeat(unit, type.min_length, type.max_length); };
  const Id any = e.characters({0, CharacterSet::kLast});
  switch (type.primitive) {
    case Primitive::AnySimpleType:
    case Primitive::String:
      return e.all_of({rule_literals(e, type.rule), of_length(any)});
    case Primitive::AnyUri:
      return e.all_of({uri_literals(e), of_length(any)});
    case Primitive::Boolean:
      return e.parsed("true|false|1|0");
    case Primitive::HexBinary:
      return of_length(e.parsed("[0-9a-fA-F]{2}"));
    case Primitive::Base64Binary:
      return base64_literals(e, type.min_length, type.max_length);
    case Primitive::QName:
    case Primitive::Notation:
      return e.parsed(R"([\i-[:]][\c-[:]]*(:[\i-[:]][\c-[:]]*)?)");
    case Primitive::Decimal:
      return e.parsed(type.rule == LexicalRule::Integer ? R"([+\-]?[0-9]+)"
                                                        : R"([+\-]?([0-9]+(\.[0-9]*)?|\.[0-9]+))");
    case Primitive::Float:
    case Primitive::Double:
      return e.parsed(R"([+\-]?([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+\-]?[0-9]+)?|-?INF|NaN)");
    case Primitive::Duration:
      return e.all_of(
          {e.parsed(
               R"(-?P([0-9]+Y)?([0-9]+M)?([0-9]+D)?(T([0-9]+H)?([0-9]+M)?([0-9]+(\.[0-9]+)?S)?)?)"),
           e.parsed(".*[YMDHS]")});
    default:
      return e.sequence(zoneless_literals(e, type.primitive),
                        e.parsed(R"((Z|[+\-]((0[0-9]|1[0-3]):[0-5][0-9]|14:00))?)"));
  }
}

}  // namespace hedgerow::schema::lexical
