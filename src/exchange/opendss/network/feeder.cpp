#include "exchange/opendss/network/feeder.hpp"

#include <algorithm>

#include "exchange/opendss/network/layout.hpp"
#include "exchange/opendss/script.hpp"

namespace lineconst {
namespace opendss {
namespace {

constexpr Treatment unknown_words{{"these words are not followed", "따르지 않은 명령"},
                                  {"Loads and generators are as the script defines them.",
                                   "부하와 발전기는 스크립트에 정의된 그대로이다."}};
constexpr Treatment held_bus{
    {"the load flow holds the feeder's bus at the source's open-circuit voltage",
     "조류계산은 모선 전압을 전원의 무부하 전압으로 유지"},
    {"OpenDSS lets it sag under load. Give the real one as losses.bus_voltage.",
     "OpenDSS에서는 부하에 따라 내려간다. 실제 값은 losses.bus_voltage로 준다."}};

Script script_with_elements(const std::shared_ptr<const Source>& source, LoadOptions options) {
  const std::vector<std::shared_ptr<const Source>> libraries = take_scripts(options);
  return run_script(source, libraries, options, true);
}

bool has_class(const Elements& elements, std::string_view type) {
  return std::any_of(elements.all.begin(), elements.all.end(),
                     [&](const auto& element) { return element->type == type; });
}

bool holds_feeder(const Elements& elements) {
  return elements.find("vsource.source") && has_class(elements, "line");
}

void warn_of(const Conversion& conversion, Log& log) {
  constexpr std::size_t most = 4;
  const std::vector<std::string>& all = conversion.elements;
  const std::string named =
      joined(std::vector(all.begin(),
                         all.begin() + static_cast<std::ptrdiff_t>(std::min(most, all.size()))),
             ", ");
  log.warn(Position{.source = conversion.first.source, .line = conversion.first.line},
           {"converted", "{0}: {1}", "{2}", "{0}: {1}", "{2}"}, conversion.treatment,
           all.size() <= most
               ? Text(Phrase::of(named))
               : worded({"{0} and {1} more", "{0} 외 {1}개"}, named, all.size() - most),
           conversion.effect);
}

}  // namespace

DerivedTable& DerivedTable::text(std::string_view key, std::string value) {
  node.put(key, Node::of_text(std::move(value), node.position)).is_derived = true;
  return *this;
}

DerivedTable& DerivedTable::number(std::string_view key, double value) {
  node.put(key, Node::of_number(value, node.position)).is_derived = true;
  return *this;
}

// Fifteen digits hide the rounding of a change of unit.
DerivedTable& DerivedTable::quantity(std::string_view key, double value, std::string_view unit) {
  return text(key, filled("{0} {1}", significant_text(value, 15), unit));
}

DerivedTable& DerivedTable::impedance(std::string_view key, Complex value, std::string_view unit) {
  return text(key, filled("{0}{1}{2}j {3}", significant_text(value.real(), 15),
                          value.imag() < 0.0 ? "" : "+", significant_text(value.imag(), 15), unit));
}

void DerivedTable::add_to(Node& root, std::string_view list) {
  Node& tables = root.open(list, Node::Kind::list);
  tables.is_derived = true;
  tables.children.push_back(std::move(node));
}

}  // namespace opendss

ScriptFeeder read_opendss_feeder(const std::shared_ptr<const Source>& source,
                                 const LoadOptions& options, Log& log) {
  using namespace opendss;  // NOLINT(google-build-using-namespace)
  Script script = script_with_elements(source, options);
  opendss::Circuit& circuit = script.circuits.back();
  const Elements& elements = circuit.elements;
  elements.log.throw_errors();
  if (!holds_feeder(elements)) {
    refuse(Position{.source = source},
           {"no-circuit", "the script has no circuit with lines",
            "Give the master script: the one with New Circuit, which redirects to the others.",
            "스크립트에 선로가 있는 Circuit이 없다",
            "New Circuit이 있고 다른 파일들을 Redirect하는 주 스크립트를 지정한다."});
  }
  if (const auto model = elements.options.find("cktmodel");
      model != elements.options.end() && lower_case(model->second.word.value).starts_with('p')) {
    refuse(model->second.word.position,
           {"cannot-convert", "a positive-sequence circuit has no earth faults",
            "Give the circuit in phases.", "정상분 회로로는 지락을 계산할 수 없다",
            "상별 회로를 지정한다."});
  }
  for (const Diagnostic& doubt : script.ledger.log.warnings()) {
    if (doubt.code != "unused-statements") log.add(doubt);
  }
  CircuitLayout layout(circuit, log);
  DerivedTable top({.source = source});
  top.text("name", elements.name)
      .text("method", "phase")
      .quantity("frequency", layout.frequency_hz, "Hz");
  Node root = std::move(top.node);
  const auto [nominal_kv, source_ohm] = put_source(layout, root);
  put_sections(layout, source_ohm, root);
  put_plant(layout, nominal_kv, root);
  log.throw_errors();
  if (root.has("load") || root.has("generator")) layout.list(held_bus, *layout.source);
  for (const Parameter& word : elements.not_followed)
    layout.list(unknown_words, word.value, word.position);
  for (const Conversion& conversion : layout.conversions) warn_of(conversion, log);
  return {std::move(root), std::move(layout.conversions)};
}

ScriptContents contents_of_script(const std::string& file, const LoadOptions& options) {
  if (!names_a_script(file)) return {};
  try {
    const std::shared_ptr<const Source> source = read_script_source(file, options);
    if (!source) return {};
    const opendss::Script script = opendss::script_with_elements(source, options);
    const opendss::Elements& elements = script.circuits.back().elements;
    return {opendss::holds_feeder(elements), opendss::has_class(elements, "load"),
            script.circuits.size() > 1 || script.circuits.back().has_lines()};
  } catch (const InputError&) {
    return {};
  }
}

}  // namespace lineconst
