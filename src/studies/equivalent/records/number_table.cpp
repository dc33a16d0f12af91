#include "studies/equivalent/records/number_table.hpp"

#include <algorithm>

#include "base/quantity.hpp"
#include "engine/model/constants.hpp"
#include "read/sheet/header_names.hpp"

namespace lineconst::ports {
namespace {

/// The length of a leading "v(a)", "Re(Y)" or "mag(i(v1))", whose brackets hold an argument; or 0.
std::size_t call_length(std::string_view heading, std::string_view like) {
  const std::size_t open = heading.find('(');
  const std::string name = lower_case(heading.substr(0, open));
  if (open == npos ||
      !is_one_of(name, {"i",  "ir", "ii",   "ip",   "v",   "vr", "vi",  "vm", "vp",  "vdb",
                        "re", "im", "real", "imag", "mag", "ph", "cph", "db", "abs", "arg"})) {
    return 0;
  }
  std::size_t end = open + 1;
  for (int depth = 1; depth > 0 && end < heading.size(); ++end) {
    depth += static_cast<int>(heading[end] == '(') - static_cast<int>(heading[end] == ')');
  }
  const std::string_view inside = heading.substr(open + 1, end - open - 2);
  // In "v(a)" it is a node, but not in "v(kV)" or "i(A)".
  const bool is_unit =
      unit_like(inside, like) && (inside.size() > 1 || name == "i" || inside == "S");
  return is_unit ? 0 : end;
}

/// ngspice's two names for one current: "v1#branch" gives "i(v1)".
std::string spice_name(std::string_view heading) {
  const std::string name = lower_case(trimmed(heading));
  return name.ends_with("#branch") ? "i(" + name.substr(0, name.size() - 7) + ")" : name;
}

}  // namespace

std::vector<std::string> blank_separated(std::string_view line) {
  std::vector<std::string> words;
  for (std::size_t at = 0; (at = line.find_first_not_of(" \t\f", at)) != std::string_view::npos;) {
    const std::size_t end = std::min(line.find_first_of(" \t\f", at), line.size());
    words.emplace_back(line.substr(at, end - at));
    at = end;
  }
  return words;
}

Header name_and_unit(std::string_view heading, std::string_view like) {
  const std::string plain = plain_header(heading.substr(heading.starts_with('#') ? 1 : 0));
  const std::size_t call = call_length(plain, like);
  Header parts = split_header(std::string_view(plain).substr(call), like);
  if (call > 0) parts.name = trimmed(plain.substr(0, call) + ' ' + parts.name);
  // "A" alone is more likely a phase.
  if (plain.size() == 1) return {.name = plain};
  // Brackets that stand apart at the end hold a unit, even one that is unknown.
  const std::size_t open = plain.find_last_of("([");
  if (parts.unit.empty() && open != npos && open >= call &&
      plain.find_first_of(")]", open) == plain.size() - 1) {
    const std::string name(trimmed(plain.substr(0, open)));
    const std::string inside = plain.substr(open + 1, plain.size() - open - 2);
    const bool apart = name.size() < open || plain[open] == '[' || !record_key(name).empty();
    if (apart) return {name, is_listed(inside, idle_words) ? "" : inside};
  }
  return parts;
}

std::string record_key(std::string_view name) {
  static const HeaderMatcher matcher({.keys = {{"time"}, {"frequency"}, {"current"}, {"voltage"}}});
  const HeaderWords words = header_words(name);
  if (words.empty()) return {};
  const HeaderMatch match = matcher.match(words.front());
  // "t" is time, but "T amb" is not.
  const bool is_letter = words.size() > 1 && is_one_of(lower_case(words.front()), {"t", "f"});
  return match.is_known() && !is_letter ? match.key : "";
}

SheetKind record_kind() {
  return {.keys = {{"time"}, {"frequency"}},
          .example = R"x("time (s), current (A)")x",
          .marks_header = [](std::string_view text) {
            // Split at the wrong separator, a whole row may hold a unit of time.
            return text.find_first_of("+-.0123456789") != 0 && text.find_first_of(";\t") == npos &&
                   abscissa_of(text) != Abscissa::unknown;
          }};
}

Abscissa abscissa_of(std::string_view heading) {
  const Header parts = name_and_unit(heading, axis_units);
  const std::string named = record_key(parts.name);
  const bool alone = header_words(parts.name).size() == 1 || !parts.unit.empty();
  if (named == "time" && alone) return Abscissa::time;
  if (named == "frequency" && alone) return Abscissa::frequency;
  // "current at 60 Hz" and "step of 2 ms" name neither.
  const std::size_t last = parts.name.find_last_of(' ') + 1;
  const bool quotes = parse_number(parts.name.substr(last)) && heading.find_first_of("([") == npos;
  if (!named.empty() || quotes) return Abscissa::unknown;
  const std::string key = header_key(parts.name);
  if (parts.unit == "rad/s") return Abscissa::frequency;
  if (find_unit(parts.unit, Dimension::frequency)) return Abscissa::frequency;
  // "G (mS)" is no time, and neither is our own "admittance_re_s".
  const bool siemens = parts.unit.ends_with('S') || key.find("admittance") != std::string::npos;
  return find_unit(parts.unit, Dimension::time) && !siemens ? Abscissa::time : Abscissa::unknown;
}

std::vector<double> abscissa_values(const NumberTable& table, Abscissa kind) {
  const NumberColumn& column = table.columns.front();
  const std::string unit = name_and_unit(column.heading, axis_units).unit;
  const Dimension dimension = kind == Abscissa::time ? Dimension::time : Dimension::frequency;
  std::optional<Unit> scale = unit.empty() ? Unit{} : find_unit(unit, dimension);
  if (kind == Abscissa::frequency && unit == "rad/s") scale = Unit{0.5 / pi};
  if (!scale) {
    refuse(table.origin(),
           {"wrong-unit", R"(in "{0}", "{1}" is not a unit of {2})", "Use {3}.",
            "“{0}”: “{1}”은(는) {2}의 단위가 아니다", "쓸 수 있는 단위: {3}."},
           column.heading, unit, dimension_name(dimension),
           kind == Abscissa::time ? Phrase{"s, ms, us or ns", "s, ms, us 또는 ns"}
                                  : Phrase{"Hz, kHz, MHz or rad/s", "Hz, kHz, MHz 또는 rad/s"});
  }
  column.use();
  std::vector<double> values = column.values;
  for (double& value : values) value *= scale->factor;
  return values;
}

std::string column_list(const NumberTable& table) {
  std::vector<std::string> names;
  for (std::size_t k = 1; k < std::min<std::size_t>(table.columns.size(), 25); ++k) {
    const NumberColumn& column = table.columns[k];
    names.emplace_back(trimmed(filled("{0} {1}", column.number, column.heading)));
  }
  return joined(names, ", ");
}

std::size_t column_named(const NumberTable& table, const std::string& wanted) {
  const std::string name = spice_name(wanted);
  std::vector<std::size_t> found;
  for (std::size_t k = 1; k < table.columns.size(); ++k) {
    const NumberColumn& column = table.columns[k];
    column.use();  // Who picks one means to leave the others out.
    const std::string heading = lower_case(column.heading);
    // A complex vector's first column is "real(NAME)".
    const std::string inner = heading.starts_with("real(") && heading.ends_with(')')
                                  ? heading.substr(5, heading.size() - 6)
                                  : heading;
    if (name == std::to_string(column.number) || name == heading || name == spice_name(inner) ||
        name == lower_case(name_and_unit(column.heading, record_units).name)) {
      found.push_back(k);
    }
  }
  if (found.size() == 1) return found.front();
  refuse(table.origin(),
         {"no-such-column", R"({0} columns of values go by "{1}")", "Give the number of one: {2}.",
          "“{1}”에 해당하는 값의 열이 {0}개이다", "열 번호로 하나를 지정한다: {2}."},
         found.size(), wanted, column_list(table));
}

bool is_source_current(std::string_view heading) {
  const std::string name = lower_case(heading);
  const std::size_t call = name.find("i(v");
  const bool current = call == 0 || (call != std::string::npos && name[call - 1] == '(');
  return current || name.find("#branch") != std::string::npos;
}

}  // namespace lineconst::ports
