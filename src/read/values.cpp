#include "read/values.hpp"

#include <cmath>

#include "base/quantity.hpp"

namespace lineconst {
namespace {

constexpr double largest_ohm = 1e9;

struct Term {
  double value = 0.0;
  bool imaginary = false;
};

bool take_letter(std::string_view& text, std::string_view letters) {
  if (text.empty() || letters.find(text.front()) == std::string_view::npos) return false;
  text = trimmed(text.substr(1));
  return true;
}

std::optional<Term> take_term(std::string_view& text) {
  const double sign = text.starts_with('-') ? -1.0 : 1.0;
  take_letter(text, "+-");
  const bool prefixed = take_letter(text, "jJi");
  if (text.starts_with('-') || text.starts_with('+')) return {};
  const std::optional<double> number = take_number(text);
  if (!number || !std::isfinite(*number)) return {};
  text = trimmed(text);
  return Term{sign * *number, prefixed || take_letter(text, "jJi")};
}

[[noreturn]] void refuse_unit(const Node& node, std::string_view units) {
  refuse(node, {"wrong-unit", R"("{0}" lacks a unit that fits here)", "End it with {1}."},
         node.text, units);
}

double ohms_in(const Node& node, std::string_view unit, const OhmScale& scale) {
  const std::string word = lower_case(trimmed(unit));
  if (word == "%" || word == "％" || word == "pct") return scale.base_ohm / 100.0;
  if (word == "pu" || word == "p.u.") return scale.base_ohm;
  const std::optional<Unit> ohms = find_unit(unit, Dimension::resistance);
  if (!ohms) refuse_unit(node, "%, pu or ohm, and for a section also %/km or ohm/km");
  if (!scale.per_ohm) {
    refuse(node,
           {"unknown-side", R"("{0}" depends on a voltage that is not given)",
            "Write it in %. For a grid, its voltage in [source] serves too."},
           node.text);
  }
  return ohms->factor * *scale.per_ohm;
}

Complex checked(const Node& node, Complex ohms) {
  if (ohms.real() < 0.0 || ohms.imag() < 0.0 || !(std::abs(ohms) <= largest_ohm)) {
    refuse(node,
           {"out-of-range", R"("{0}" has a part that is negative or too large)",
            "Check its signs, its digits and its unit."},
           node.text);
  }
  return ohms;
}

void refuse_zero(const Node& node, Complex ohms) {
  if (std::abs(ohms) >= 1e-12) return;
  refuse(node, {"zero-impedance", "an impedance of zero would give an infinite current",
                "Give its real value, however small."});
}

Complex per_metre(const Node& section, const Node& node, double base_ohm, bool is_complex) {
  const ComplexText given = read_complex(node);
  if (given.has_imaginary != is_complex) {
    refuse(node,
           {"wrong-parts", R"("{0}" is not {1})", R"(Write z1 = "3.86+7.42j %/km", or r1 and x1.)"},
           node.text, is_complex ? "a resistance and a reactance" : "one real number");
  }
  if (given.value == 0.0 && given.unit.empty()) return {};
  const std::size_t slash = given.unit.find('/');
  double span_m = section.value("length").value_or(1.0);
  if (slash != std::string::npos) {
    const std::optional<Unit> span = find_unit(given.unit.substr(slash + 1), Dimension::length);
    if (!span) refuse_unit(node, "%/km, ohm/km or ohm/mi");
    span_m = span->factor;
  }
  return checked(node, given.value * ohms_in(node, given.unit.substr(0, slash), {base_ohm})) /
         span_m;
}

struct Power {
  double value = 0.0;
  std::string kind{};  ///< "w", "va" or "var".
};

Power read_real_power(const Node& node, bool reactive) {
  const ComplexText given = read_complex(node);
  std::string unit = lower_case(replaced(replaced(given.unit, "㎾", "kW"), "㎿", "MW"));
  std::erase(unit, ' ');
  double factor = 1.0;
  if (unit.starts_with('k')) factor = 1e3;
  if (unit.starts_with('m')) factor = 1e6;
  if (factor != 1.0) unit.erase(0, 1);
  const bool fits = reactive ? unit == "var" : unit == "w" || unit == "va";
  if (given.has_imaginary || (!fits && (given.value != 0.0 || !given.unit.empty()))) {
    refuse_unit(node, reactive ? "Mvar or kvar" : "MW, kW, MVA or kVA");
  }
  if (std::abs(given.value) * factor > 1e11) {
    refuse(node, {"out-of-range", R"("{0}" is too large)", "Check its digits and its unit."},
           node.text);
  }
  return {given.value.real() * factor, unit};
}

}  // namespace

ComplexText read_complex(const Node& node) {
  std::string text = replaced(replaced(node.text, "\u2212", "-"), "\u00A0", " ");
  // As Python prints a complex number.
  if (text.starts_with('(') && text.find(')') != std::string::npos)
    text = text.erase(text.find(')'), 1).substr(1);
  std::string_view rest = trimmed(text);
  std::optional<Term> first = take_term(rest);
  std::optional<Term> second = Term{.imaginary = first && !first->imaginary};
  const bool two = first && (rest.starts_with('+') || rest.starts_with('-'));
  if (two) second = take_term(rest);
  if (!first || !second || first->imaginary == second->imaginary || rest.starts_with(',')) {
    refuse(node,
           {"not-a-quantity", R"("{0}" is not a number with a unit)",
            R"(Write it as "6 %", "2 MW" or "0.3+35.1j %", with a point for decimals.)"},
           node.text);
  }
  const bool has_imaginary = two || first->imaginary;
  if (first->imaginary) std::swap(first, second);
  return {{first->value, second->value}, has_imaginary, std::string(rest)};
}

Complex read_impedance(const Node& node, const OhmScale& scale) {
  const ComplexText given = read_complex(node);
  if (given.value == 0.0 && given.unit.empty()) return {};
  return checked(node, given.value * ohms_in(node, given.unit, scale));
}

Complex read_reactive(const Node& table, std::string_view key, const OhmScale& scale) {
  const Node& node = table.at(key);
  const Complex ohms = read_impedance(node, scale);
  refuse_zero(node, ohms);
  if (read_complex(node).has_imaginary) return ohms;
  const std::optional<double> ratio = table.value("x_over_r");
  return ratio ? std::polar(ohms.real(), std::atan(*ratio)) : Complex(0.0, ohms.real());
}

std::optional<Complex> read_line_impedance(const Node& section, char digit, double base_ohm) {
  const Node* z = section.find(std::string{'z', digit});
  const Node* r = section.find(std::string{'r', digit});
  const Node* x = section.find(std::string{'x', digit});
  if (z == nullptr && r == nullptr && x == nullptr) return {};
  if ((z == nullptr) == (r == nullptr) || (r == nullptr) != (x == nullptr)) {
    refuse(section, {"wrong-parts", "the section needs either z{0}, or both r{0} and x{0}", ""},
           digit);
  }
  const Complex ohms = z != nullptr ? per_metre(section, *z, base_ohm, true)
                                    : Complex(per_metre(section, *r, base_ohm, false).real(),
                                              per_metre(section, *x, base_ohm, false).real());
  refuse_zero(z != nullptr ? *z : *x, ohms);
  return ohms;
}

Complex read_power(const Node& table, const Node& power) {
  const Power given = read_real_power(power, false);
  if (const Node* reactive = table.find("reactive_power")) {
    for (const char* key : {"power_factor", "leading"}) {
      refuse_idle_key(table, key, "reactive_power is given, with its sign");
    }
    if (given.kind == "va") {
      refuse(*reactive, {"needs-watts", "reactive_power needs a power in MW or kW",
                         "Give that, or a power_factor."});
    }
    return {given.value, read_real_power(*reactive, true).value};
  }
  const double factor = table.value("power_factor").value_or(1.0);
  const double apparent = given.kind == "va" ? given.value : given.value / factor;
  const double sign = table.value("leading") == 1.0 ? -1.0 : 1.0;
  return {apparent * factor, sign * apparent * std::sqrt(1.0 - (factor * factor))};
}

void refuse_idle_key(const Node& table, std::string_view key, std::string_view reason) {
  if (!table.has(key)) return;
  refuse(table.place_of(key), {"idle-key", "{0} would change nothing, because {1}", "Remove it."},
         key, reason);
}

}  // namespace lineconst
