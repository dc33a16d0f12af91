#include <algorithm>

#include "line/rating/rating.hpp"
#include "studies/feeder/document.hpp"
#include "studies/feeder/earthing/document.hpp"

namespace lineconst::feeder {
namespace {

constexpr Phrase annual_loss{"Annual loss", "연간 손실량"};
constexpr Phrase trip_change{"Change on a trip", "탈락 시 전압 변동"};

void add_voltage(Record& row, const NodeVoltage& node) {
  row.add("name", label::node, node.name);
  row.add("distance_km", label::distance, "km", node.distance_km);
  add_voltages(row, node);
}

void add_flag(Record& row, const char* key, Phrase word, bool is_raised) {
  row.add(key, is_raised).except(for_readers);
  row.add("", {"Flag", "판정"}, is_raised ? Text(word) : Text()).only(for_readers);
}

void add_connections(Record& document, const Model& model,
                     const std::vector<GeneratorConnection>& generators) {
  const auto lead = [&](Record& row, std::size_t k) {
    row.add("name", label::generator, generators[k].name);
    row.add("node", label::node, generators[k].node);
  };
  const auto voltages = [&](Record& row, std::size_t k) {
    const GeneratorConnection& each = generators[k];
    const Complex output = model.generators[k].output_va / 1e3;
    row.add("output_kw", {"Output", "출력"}, "kW", output.real());
    row.add("output_kvar", {"Output", "출력"}, "kvar", output.imag());
    row.add("voltage_with_pu", {"V with", "연계 시 전압"}, "pu", each.voltage_with_pu);
    row.add("voltage_without_pu", {"V without", "미연계 시 전압"}, "pu", each.voltage_without_pu);
    row.add("voltage_change_pct", trip_change, "%", each.voltage_change_pct);
    row.add("loss_without_kw", {"Loss without", "미연계 시 손실"}, "kW", each.loss_without_kw);
  };
  const auto strength = [&](Record& row, std::size_t k) {
    const GeneratorConnection& each = generators[k];
    row.add("fault_level_with_mva", {"Fault level with", "연계 시 단락용량"}, "MVA",
            each.fault_level_with_mva);
    row.add("fault_level_without_mva", {"Fault level without", "미연계 시 단락용량"}, "MVA",
            each.fault_level_without_mva);
    row.add("short_circuit_ratio_with", {"SCR with", "연계 시 단락비"},
            each.short_circuit_ratio_with);
    row.add("short_circuit_ratio_without", {"SCR without", "미연계 시 단락비"},
            each.short_circuit_ratio_without);
  };
  add_parts(
      document, "generators", label::generators, generators.size(), lead,
      {{Phrase("Voltage at each generator, with and without it", "발전기 연계 전후의 연계점 전압"),
        voltages},
       {Phrase("Short-circuit ratio at each generator, with and without it",
               "발전기 연계 전후의 단락비"),
        strength}});
}

Record loss_conventions(const Model& model) {
  Record record;
  const auto add = [&](const char* key, Phrase heading, Phrase text) {
    record.add(key, heading, Text(text));
  };
  add("loads", {"Loads", "부하 모델"},
      {"constant power, from each phase to the neutral; the bus's positive-sequence voltage is "
       "held",
       "각 상과 중성선 사이의 정전력 부하; 모선의 정상분 전압은 일정"});
  add("losses", {"Losses", "손실의 범위"},
      worded({"in phases, neutrals, earth and insulation, not in transformers; {0}",
              "전력선, 중성선, 대지 및 절연체의 손실(변압기 제외); {0}"},
             temperature_text(model, Case::loaded)));
  add("currents", {"Currents and drops", "전류와 전압강하"},
      {"at the From end; the largest of the phases, in percent of nominal",
       "전류는 시점의 값; 전압강하는 가장 큰 상의 값(공칭전압 기준 %)"});
  if (model.load_factor) {
    add("annual", annual_loss,
        worded(
            {"8760 h x loss x ({0} F + {1} F^2), F = {2}; generation is taken to follow the load",
             "8760 h × 손실 × ({0} F + {1} F^2), F = {2}; 발전 출력은 부하에 비례한다고 가정"},
            model.loss_weight, 1.0 - model.loss_weight, *model.load_factor));
  }
  if (model.generators.empty()) return record;
  add("voltage_change", trip_change,
      {"voltage with the generator less that after it trips, before the bus is regulated again",
       "연계 시 전압에서 탈락 직후(모선 전압 재조정 전)의 전압을 뺀 값"});
  add("short_circuit_ratio", {"SCR", "단락비"},
      {"three-phase fault level of the minimum case, without other inverters, over the rating",
       "최소 조건의 3상 단락용량(다른 인버터 제외) ÷ 정격용량"});
  return record;
}

}  // namespace

Document loss_document(const Model& model, const LossStudy& study) {
  Document document = feeder_document(model, study.warnings);
  document.lead = "sections";
  document.add("bus_voltage_pu", {"Bus voltage", "모선 전압"}, "pu",
               model.conditions[Case::loaded].voltage_pu);
  if (model.min_voltage_pu)
    document.add("min_voltage_pu", {"Lower limit", "전압 하한"}, "pu", model.min_voltage_pu);
  if (model.max_voltage_pu)
    document.add("max_voltage_pu", {"Upper limit", "전압 상한"}, "pu", model.max_voltage_pu);
  document.add("total_load_kw", {"Load", "부하"}, "kW", study.load_kw);
  document.add("total_generation_kw", {"Generation", "발전"}, "kW", study.generation_kw);
  document.add("total_loss_kw", {"Total loss", "총 손실"}, "kW", study.loss_kw);
  document.add("loss_factor", {"Loss factor", "손실계수"}, study.loss_factor);
  document.add("total_annual_loss_mwh", {"Total annual loss", "연간 총 손실량"}, "MWh",
               study.annual_loss_mwh);
  Record conventions = loss_conventions(model);
  add_line_conventions(conventions, model);
  document.add("conventions", label::conventions, std::move(conventions)).look.assumption = true;
  add_voltage_plot(document, model, study);
  if (model.has_earthing) add_standing_plot(document, model, study, model.outward);
  const bool is_rated = std::any_of(model.types.begin(), model.types.end(),
                                    [](const LineType& type) { return type.rating_a.has_value(); });
  const auto fill = [&model, &study, is_rated](Record& row, std::size_t k) {
    const SectionLoss& section = study.sections[k];
    add_section(row, model, k);
    add_flow(row, section.flow);
    row.add("loss_kw", {"Loss", "손실"}, "kW", section.loss_kw);
    row.add("drop_pct", {"Drop", "전압강하"}, "%", section.drop_pct);
    row.add("annual_loss_mwh", annual_loss, "MWh", section.annual_loss_mwh);
    if (!is_rated) return;
    row.add("rating_a", rating_label, "A", section.rating_a).look.decimals = 0;
    row.add("loading_pct", {"Loading", "이용률"}, "%", section.loading_pct).look.decimals = 1;
    add_flag(row, "overloaded", {"overload", "과부하"}, section.loading_pct > 100.0);
  };
  document.add("sections", {"Currents, losses and voltage drops", "전류, 손실 및 전압강하"},
               table_of(study.sections.size(), fill));
  document.add("nodes", label::voltages,
               table_of(study.nodes.size(), [&](Record& row, std::size_t k) {
                 add_voltage(row, study.nodes[k]);
                 const std::vector<std::size_t>& outside = study.nodes_outside_limits;
                 if (model.min_voltage_pu || model.max_voltage_pu)
                   add_flag(row, "outside_limits", {"outside", "범위 밖"},
                            std::binary_search(outside.begin(), outside.end(), k));
               }));
  add_connections(document, model, study.generators);
  add_out_of_service(document, model);
  add_line_types(document, model, Case::loaded);
  if (!is_rated) return document;
  document.add("ratings", {"Ratings of the line types", "선종별 허용전류"},
               table_of(model.types.size(), [&model](Record& row, std::size_t k) {
                 const LineType& type = model.types[k];
                 row.add("line_type", {"Type", "선종"}, k + 1);
                 row.add("rating_a", rating_label, "A", type.rating_a).look.decimals = 0;
                 row.add("conditions", {"Conditions", "조건"},
                         type.rating_a ? Value(type.rating_basis) : Value());
               }));
  return document;
}

}  // namespace lineconst::feeder
