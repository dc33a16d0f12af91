// The JSON object that pandapower's create_std_types takes, as results to compare with.
#include <algorithm>
#include <nlohmann/json.hpp>
#include <utility>

#include "base/log.hpp"
#include "exchange/readback.hpp"

namespace lineconst {
namespace {

/// A member of the file's object.
struct StandardType {
  std::string name;
  const nlohmann::ordered_json* members;
  Position position;

  /// Nothing if it is absent or null. Throws InputError if it is anything else but a number.
  [[nodiscard]] std::optional<double> number(const std::string& key) const {
    const auto found = members->find(key);
    if (found == members->end() || found->is_null()) return {};
    if (!found->is_number()) refuse_key(key);
    return found->get<double>();
  }

  [[nodiscard]] double needed(const std::string& key) const {
    const std::optional<double> value = number(key);
    if (!value) refuse_key(key);
    return *value;
  }

  [[noreturn]] void refuse_key(const std::string& key) const {
    refuse(position,
           {"damaged-line-type", R"(the type "{0}" has no number for {1})",
            "Give it one, without quotes or a unit.", "선종 “{0}”: {1} 값이 숫자가 아니거나 없다",
            "따옴표와 단위 없이 숫자로 적는다."},
           name, key);
  }
};

/// Z and Y of the positive sequence, and of the zero sequence if the type has it.
void add_type_blocks(const StandardType& type, int circuit, PrintedResult& result) {
  PrintedBlock z{.rows = PrintedRows::sequences,
                 .unit_km = 1.0,
                 .line = type.position.line,
                 .circuit = circuit};
  PrintedBlock y = z;
  y.quantity = PrintedQuantity::admittance;
  y.per_omega = true;
  for (std::size_t row = 0; row < 2; ++row) {
    const auto key = [&](std::string_view pattern) { return filled(pattern, row == 0 ? "0" : ""); };
    if (row == 1 || type.number(key("r{0}_ohm_per_km")) || type.number(key("x{0}_ohm_per_km"))) {
      z.entries.push_back(
          {row, row, {type.needed(key("r{0}_ohm_per_km")), type.needed(key("x{0}_ohm_per_km"))}});
    }
    if (const auto capacitance = type.number(key("c{0}_nf_per_km"))) {
      const double conductance = type.number(key("g{0}_us_per_km")).value_or(0.0);
      y.entries.push_back({row, row, {conductance * 1e-6, *capacitance * 1e-9}});
    }
  }
  result.blocks.push_back(z);
  if (!y.entries.empty()) result.blocks.push_back(y);
}

/// The number in a name that ends as "tower, circuit 2" or "tower, circuit 2 #3" does; else 0.
int circuit_in_name(std::string_view name) {
  constexpr std::string_view mark = ", circuit ";
  const std::size_t at = name.rfind(mark);
  if (at == npos) return 0;
  name.remove_prefix(at + mark.size());
  const double number = parse_number(name.substr(0, name.find(" #"))).value_or(0.0);
  return number >= 1.0 && number < 1e6 ? static_cast<int>(number) : 0;
}

}  // namespace

bool holds_line_types(const Source& source) {
  const std::size_t start = source.text.find_first_not_of(" \t\r\n");
  return start != npos && source.text[start] == '{' &&
         source.text.find(R"("r_ohm_per_km")") != npos;
}

Printout read_line_types(const std::shared_ptr<const Source>& source) {
  const std::string_view text = source->text;
  const auto file = nlohmann::ordered_json::parse(text, nullptr, false);
  if (!file.is_object()) {
    refuse(Position{.source = source},
           {"damaged-line-type", "it names pandapower's line types, but is not valid JSON",
            "Check that the file is whole, or export it again.",
            "pandapower의 선종 파일로 보이지만 올바른 JSON이 아니다",
            "파일이 온전한지 확인하거나 다시 내보낸다."});
  }
  Printout printout{.source = source, .is_library = true};
  // The parser keeps no positions, but it keeps the order of the names.
  std::size_t at = 0;
  int line = 1;
  int last_circuit = 0;
  for (auto member = file.begin(); member != file.end(); ++member) {
    if (const std::size_t next = text.find('"' + member.key() + '"', at); next != npos) {
      const std::string_view between = text.substr(at, next - at);
      line += static_cast<int>(std::count(between.begin(), between.end(), '\n'));
      at = next;
    }
    const StandardType type{member.key(), &member.value(), {.source = source, .line = line}};
    const int circuit = circuit_in_name(type.name);
    // The circuits of one line follow one another.
    if (last_circuit == 0 || circuit <= last_circuit) {
      printout.results.push_back(
          {.frequency_hz = type.number("f_hz"), .line = line, .by_emtp = false});
    }
    add_type_blocks(type, circuit, printout.results.back());
    last_circuit = circuit;
  }
  return printout;
}

}  // namespace lineconst
