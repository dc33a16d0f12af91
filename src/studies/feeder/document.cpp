#include "studies/feeder/document.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "studies/feeder/earthing/document.hpp"

namespace lineconst::feeder {
namespace {

/// What the line types have, each text once.
template <typename TextOf>
Text of_line_types(const Model& model, TextOf text_of) {
  constexpr std::size_t most = 6;
  std::vector<Text> texts;
  for (const LineType& type : model.types) {
    if (type.is_switch) continue;
    const Text text = text_of(type);
    if (std::find(texts.begin(), texts.end(), text) != texts.end()) continue;
    if (texts.size() == most) return joined(texts, "; ") + Phrase("; and others", " 등");
    texts.push_back(text);
  }
  return joined(texts, "; ");
}

void add_phases(Record& row, const PhaseValues& values, const std::string& name,
                const std::string& unit) {
  for (std::size_t p = 0; p < 3; ++p) {
    const std::string letter = letters_of(Phases().set(p));
    row.add(lower_case(filled("{0}_{1}_{2}", name, letter, unit)), Phrase::of(letter), unit,
            values.at(p));
  }
}

}  // namespace

void add_parts(Record& document, const std::string& key, Phrase name, std::size_t rows,
               const RowMaker& lead, const std::vector<Part>& parts) {
  const auto whole_row = [=](Record& row, std::size_t k) {
    lead(row, k);
    for (const Part& part : parts) {
      Record own;
      part.fill(own, k);
      row.append(std::move(own), for_all, part.key_prefix, part.label_prefix);
    }
    for (Field& field : row.fields) {
      const auto* text = field.value.as<std::string>();
      if (text != nullptr && text->empty()) field.value = {};
    }
  };
  document.add(key, name, table_of(rows, whole_row)).except(on_pages);
  for (const Part& part : parts) {
    const auto page_row = [lead, fill = part.fill](Record& row, std::size_t k) {
      lead(row, k);
      fill(row, k);
    };
    if (part.is_shown) document.add(key, part.title, table_of(rows, page_row)).only(on_pages);
  }
}

void add_impedance(Record& row, const std::string& name, std::optional<Complex> ohms,
                   const Model& model, const std::string& per) {
  const auto add = [&](const char* key_unit, const char* own_unit, double factor, unsigned media) {
    const std::string key = name + key_unit + (per.empty() ? "" : "_per_" + per);
    const std::string unit = own_unit + (per.empty() ? "" : "/" + per);
    row.add("z" + key, ohms ? Value(*ohms * factor) : Value()).only(in_json);
    row.add("r" + key, Phrase::of("R" + name), unit, ohms ? Value(ohms->real() * factor) : Value())
        .only(media);
    row.add("x" + key, Phrase::of("X" + name), unit, ohms ? Value(ohms->imag() * factor) : Value())
        .only(media);
  };
  add("_pct", "%", 100.0 / model.base_ohm(), in_sheets | on_pages);
  add("_ohm", "ohm", 1.0, in_sheets);
}

void add_voltages(Record& row, const NodeVoltage& node) {
  add_phases(row, node.voltage_pu, "voltage", "pu");
  if (!node.neutral_voltage_v) return;
  row.add("neutral_voltage_v", label::neutral_voltage, "V", neutral_volts(node)).look.decimals = 1;
}

void add_flow(Record& row, const SectionFlow& flow) {
  add_phases(row, flow.current_a, "current", "A");
  row.add("residual_a", "3I0", "A", flow.residual_a).look.decimals = 2;
}

void add_section(Record& row, const Model& model, std::size_t section) {
  const Section& given = model.sections[section];
  row.add("from", label::from, model.buses[given.from].name);
  row.add("to", label::to, model.buses[given.to].name);
  row.add("length_km", {"Length", "긍장"}, "km", given.length_m / 1e3);
  row.add("line_type", {"Type", "선종"}, static_cast<double>(given.type + 1));
  row.add("impedance_from", {"Z from", "임피던스 근거"}, Term{model.types[given.type].basis});
  add_route_columns(row, model, section);
}

void add_line_types(Record& document, const Model& model, Case which) {
  const auto lead = [](Record& row, std::size_t k) {
    row.add("line_type", {"Type", "선종"}, static_cast<double>(k + 1));
  };
  const auto values = [&model, which](Record& row, std::size_t k) {
    const LineType& type = model.types[k];
    const Sequence z = sequence_of(type.z_ohm_per_m[which] * 1e3, type.phases);
    const bool has_sequences = type.phases.count() > 1;
    row.add("conductors", {"Conductors", "전선"}, type.name).except(type.is_switch ? on_pages : 0);
    if (type.is_switch) row.add("", {"Conductors", "전선"}, Text(type.basis)).only(on_pages);
    row.add("phases", label::phases, letters_of(type.phases));
    add_impedance(row, "1", has_sequences ? std::optional(z.positive) : std::nullopt, model, "km");
    add_impedance(row, "0", has_sequences ? std::optional(z.zero) : std::nullopt, model, "km");
    add_impedance(row, "s", z.self(), model, "km");
  };
  const auto origins = [&model, which](Record& row, std::size_t k) {
    row.add("impedance_from", {"Z from", "임피던스 근거"}, Term{model.types[k].basis});
    row.add("detail", {"Detail", "상세"}, model.types[k].detail[which]);
    const Text& status = model.types[k].status;
    row.add("status", {"Status of its data", "자료의 검증 상태"},
            status.empty() ? Value() : status);
  };
  const Phrase title =
      which == Case::loaded
          ? Phrase("Line types under load", "부하 상태의 선종별 임피던스")
          : Phrase("Line types in the maximum case", "최대 조건의 선종별 임피던스");
  add_parts(
      document, "line_types", {"Line types", "선종"}, model.types.size(), lead,
      {{title, values}, {Phrase("Where the impedances come from", "임피던스의 근거"), origins}});
}

Document feeder_document(const Model& model, const std::vector<Diagnostic>& warnings) {
  Document document;
  document.title = Phrase("Feeder study", "배전선로 검토서");
  document.subject = Phrase::of(model.name);
  document.remarks->add(warnings);
  document.add("feeder", {"Feeder", "배전선로"}, model.name);
  document.add("base_mva", {"Base", "기준용량"}, "MVA", model.base_va / 1e6);
  document.add("nominal_kv", {"Nominal voltage", "공칭전압"}, "kV", model.voltage_v / 1e3);
  document.add("method", {"Method", "계산 방법"},
               Term{model.method == Method::phase ? Phrase("phase", "상 좌표법")
                                                  : Phrase("sequence", "대칭좌표법")});
  document.add("closed_loops", {"Closed loops", "루프 수"},
               static_cast<double>(model.loop_count()));
  return document;
}

void add_out_of_service(Record& document, const Model& model) {
  const auto fill = [&model](Record& row, std::size_t k) {
    constexpr auto kinds = std::to_array<Phrase>({{"open-section", "개방 구간"},
                                                  {"section", "구간"},
                                                  {"node", "노드"},
                                                  {"device", "보호기기"},
                                                  {"generator", "발전기"},
                                                  {"load", "부하"}});
    const OutOfService& item = model.out_of_service[k];
    const auto in_thousands = [](std::optional<double> value) {
      return value ? Value(*value / 1e3) : Value();
    };
    row.add("kind", {"Kind", "종류"}, Term{kinds.at(static_cast<std::size_t>(item.kind))});
    row.add("name", {"Name", "명칭"}, item.name.empty() ? Value() : item.name);
    row.add("node", label::node, item.node);
    row.add("to", label::to, item.to.empty() ? Value() : item.to);
    row.add("length_km", {"Length", "긍장"}, "km", in_thousands(item.length_m));
    row.add("power_kw", {"Power", "전력"}, "kW", in_thousands(item.power_w));
  };
  document.add("out_of_service",
               {"Open sections, and what they cut off", "개방 구간과 전원이 공급되지 않는 설비"},
               table_of(model.out_of_service.size(), fill));
  if (model.conversions.empty()) return;
  // A page has them among its warnings, with the first few names of each.
  const auto rows = [&model](const RowSink& take) {
    for (const Conversion& conversion : model.conversions) {
      for (const std::string& element : conversion.elements) {
        Record row;
        row.add("element", {"Element", "설비"}, element);
        row.add("treatment", {"Treatment", "처리"}, Text(conversion.treatment));
        row.add("effect", {"Effect", "영향"}, Text(conversion.effect));
        take(row);
      }
    }
  };
  document
      .add("converted", {"Converted from the script", "스크립트에서 변환한 내용"},
           Table{.rows = rows})
      .except(on_pages);
}

Text temperature_text(const Model& model, Case which) {
  if (const std::optional<double> celsius = model.conditions[which].temperature_c)
    return worded({"conductors at {0} degC", "도체 온도 {0} °C"}, *celsius);
  return worded(
      {"temperatures as given ({0})", "선종별 도체 온도({0})"},
      of_line_types(model, [&](const LineType& type) { return type.temperature[which]; }));
}

Text resistance_text(const Model& model) {
  const auto [earth_ohm, phase_ohm] = model.resistance;
  if (model.resistance.is_bolted()) return Phrase("bolted", "고장저항 없음");
  if (phase_ohm == 0.0) return worded({"through {0} Ω to earth", "지락저항 {0} Ω"}, earth_ohm);
  return worded({"through {0} Ω to earth and {1} Ω in each phase", "지락저항 {0} Ω 및 각 상 {1} Ω"},
                earth_ohm, phase_ohm);
}

void add_line_conventions(Record& conventions, const Model& model) {
  conventions.add(
      "earth", {"Earth", "대지고유저항"}, of_line_types(model, [](const LineType& type) {
        return type.earth_ohm_m ? worded({"{0} ohm*m", "{0} Ω·m"}, *type.earth_ohm_m)
                                : worded({"not stated for given or tabled impedances",
                                          "직접 입력하거나 표에서 가져온 임피던스는 미상"});
      }));
  add_earthing_conventions(conventions, model);
  if (model.out_of_service.empty()) return;
  conventions.add("open_sections", {"Open sections", "개방 구간"},
                  worded({"dead along their whole length, as is whatever they cut off",
                          "구간 전체와, 그로 인해 분리된 설비는 무전압으로 본다"}));
}

}  // namespace lineconst::feeder
