#include "studies/equivalent/records/number_table.hpp"

#include <algorithm>

#include "base/quantity.hpp"
#include "engine/model/constants.hpp"

namespace lineconst::ports {
namespace {

bool is_unit(std::string_view text) {
  for (const Dimension dimension :
       {Dimension::time, Dimension::frequency, Dimension::resistance, Dimension::angle}) {
    if (find_unit(text, dimension)) return true;
  }
  return prefixed_factor(text, 'A') || prefixed_factor(text, 'S') || prefixed_factor(text, 'V');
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

std::optional<double> prefixed_factor(std::string_view unit, char base) {
  std::string name = lower_case(unit);
  for (const char* whole : {"amperes", "ampere", "amps", "amp"}) name = replaced(name, whole, "a");
  name = replaced(replaced(replaced(name, "siemens", "s"), "㎃", "ma"), "㎂", "ua");
  if (!name.ends_with(static_cast<char>(base - 'A' + 'a'))) return {};
  name.pop_back();
  const std::optional<Unit> same = find_unit(name + "ohm", Dimension::resistance);
  return same ? std::optional(same->factor) : std::nullopt;
}

Header name_and_unit(std::string_view heading) {
  heading = trimmed(heading);
  if (heading.starts_with('#')) heading = trimmed(heading.substr(1));
  Header parts = split_header(heading);
  if (parts.unit.empty()) {
    // A row of units may have taken the place of the names. "A" alone is more likely a phase.
    if (parts.name.size() > 1 && is_unit(parts.name)) return {.unit = parts.name};
    const std::size_t last = parts.name.find_last_of("_/ ");
    if (last == std::string::npos || !is_unit(parts.name.substr(last + 1))) return parts;
    return {.name = std::string(trimmed(parts.name.substr(0, last))),
            .unit = parts.name.substr(last + 1)};
  }
  // In "v(a)" or "Re(Y)", the brackets hold an argument.
  const bool tight = heading.ends_with(')') && heading.find(" (") == std::string_view::npos;
  const bool function =
      is_one_of(lower_case(parts.name), {"v", "vr", "vi", "vm", "vp", "vdb", "re", "im", "real",
                                         "imag", "mag", "ph", "cph", "db", "abs", "arg"});
  const bool clear = find_unit(parts.unit, Dimension::angle) ||
                     find_unit(parts.unit, Dimension::resistance) || parts.unit.ends_with('S');
  const bool axis = is_one_of(lower_case(parts.name), {"t", "time", "f", "freq", "frequency"});
  if (tight && !axis && !clear && (function || !is_unit(parts.unit)))
    return {.name = std::string(heading)};
  return parts;
}

Abscissa abscissa_of(std::string_view heading) {
  const Header parts = name_and_unit(heading);
  const std::string key = header_key(parts.name);
  if (is_one_of(key, {"t", "time", "seconds", "시간", "시각"})) return Abscissa::time;
  if (is_one_of(key, {"f", "freq", "frequency", "주파수"})) return Abscissa::frequency;
  if (find_unit(parts.unit, Dimension::frequency)) return Abscissa::frequency;
  // "G (mS)" is no time, and neither is our own "admittance_re_s".
  const bool siemens = parts.unit.ends_with('S') || key.find("admittance") != std::string::npos;
  return find_unit(parts.unit, Dimension::time) && !siemens ? Abscissa::time : Abscissa::unknown;
}

std::vector<double> abscissa_values(const NumberTable& table, Abscissa kind) {
  const NumberColumn& column = table.columns.front();
  const std::string unit = name_and_unit(column.heading).unit;
  const Dimension dimension = kind == Abscissa::time ? Dimension::time : Dimension::frequency;
  std::optional<Unit> scale =
      unit.empty() || unit == "seconds" ? Unit{} : find_unit(unit, dimension);
  if (kind == Abscissa::frequency && unit == "rad/s") scale = Unit{0.5 / pi};
  if (!scale) {
    refuse(table.origin(),
           {"wrong-unit", R"(in "{0}", "{1}" is not a unit of {2})", "Use {3}.",
            "“{0}”: “{1}”은(는) {2}의 단위가 아니다", "쓸 수 있는 단위: {3}."},
           column.heading, unit, dimension_name(dimension),
           kind == Abscissa::time ? Phrase{"s, ms, us or ns", "s, ms, us 또는 ns"}
                                  : Phrase{"Hz, kHz, MHz or rad/s", "Hz, kHz, MHz 또는 rad/s"});
  }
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
    const std::string heading = lower_case(column.heading);
    // A complex vector's first column is "real(NAME)".
    const std::string inner = heading.starts_with("real(") && heading.ends_with(')')
                                  ? heading.substr(5, heading.size() - 6)
                                  : heading;
    if (name == std::to_string(column.number) || name == heading || name == spice_name(inner) ||
        name == lower_case(name_and_unit(column.heading).name)) {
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
