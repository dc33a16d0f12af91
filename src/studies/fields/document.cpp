#include "studies/fields/document.hpp"

#include <algorithm>

#include "base/quantity.hpp"
#include "line/constants/document.hpp"
#include "line/input/glossary.hpp"
#include "studies/fields/map.hpp"

namespace lineconst {
namespace {

void add_sizes(Record& row, char letter, const Quantity& quantity,
               const std::optional<FieldSizes>& sizes) {
  const auto add = [&](const char* part, Phrase label, double FieldSizes::* member) -> Field& {
    return row.add(filled("{0}{1}{2}", letter, part, quantity.key.substr(1)),
                   worded(label, static_cast<char>(letter - 'a' + 'A')), quantity.unit,
                   sizes ? Value((*sizes).*member) : Value());
  };
  add("", "{0}", &FieldSizes::resultant).look.digits = 4;
  add("_major", {"{0}, major axis", "{0} 장축"}, &FieldSizes::major).look.digits = 4;
  add("_horizontal", {"{0}, horizontal", "{0} 수평"}, &FieldSizes::horizontal).except(on_pages);
  add("_vertical", {"{0}, vertical", "{0} 수직"}, &FieldSizes::vertical).except(on_pages);
}

void add_point(Record& row, const FieldPoint& point) {
  row.add("x_m", "x", "m", point.x_m).look.digits = 6;
  add_sizes(row, 'b', across::magnetic, point.b_ut);
  add_sizes(row, 'e', across::electric, point.e_kv_per_m);
  row.add("space_potential_v", {"Space potential", "공간 전위"}, "V", point.space_potential_v)
      .except(on_pages);
  row.add(across::emf.key, across::emf.label, across::emf.unit, std::abs(point.emf_v_per_km))
      .look.digits = 4;
  row.add("emf_angle_deg", {"Its angle", "유도기전력의 위상각"}, "deg",
          std::arg(point.emf_v_per_km) * 180.0 / pi)
      .except(on_pages);
  row.add("screening_factor", {"Screening factor", "차폐계수"}, point.screening_factor)
      .look.digits = 4;
}

void add_conductor(Record& row, const ConductorFields& own) {
  const auto add = [&](const char* key, Phrase label, const char* unit,
                       std::optional<double> value) {
    row.add(key, label, unit, value).look.digits = 4;
  };
  const bool flows = std::abs(own.current_a) > 1e-9;
  row.add("label", {"Conductor", "도체"}, own.label);
  row.add("x_m", "x", "m", own.axis_m.real()).look.decimals = 3;
  row.add("y_m", key_label("height"), "m", own.axis_m.imag()).look.decimals = 3;
  add("current_a", {"Current", "전류"}, "A", flows ? std::abs(own.current_a) : 0.0);
  row.add("angle_deg", {"Angle", "위상각"}, "deg",
          flows ? Value(std::arg(own.current_a) * 180.0 / pi) : Value())
      .look.decimals = 1;
  row.add("voltage_v", {"To earth", "대지전압"}, "V", own.voltage_v).look.decimals = 1;
  add("gradient_kv_per_cm", {"Gradient", "표면 전계"}, "kV/cm", own.gradient_kv_per_cm);
  add("charging_a_per_km", {"Charging", "정전유도 전류"}, "A/km", own.charging_a_per_km);
  add("emf_v_per_km", across::emf.label, "V/km", own.emf_v_per_km);
  add("stopping_end_v", {"End, if it stops", "끝나는 배관의 단부 전압"}, "V", own.stopping_end_v);
  add("running_end_v", {"End, if it runs on", "이어지는 배관의 단부 전압"}, "V", own.running_end_v);
}

void add_gradient(Record& row, const PhaseGradient& phase) {
  row.add("label", key_label("phase"), phase.label);
  row.add("mean_kv_per_cm", {"Mean of the maxima", "소도체별 최댓값의 평균"}, "kV/cm",
          phase.mean_kv_per_cm)
      .look.digits = 4;
  row.add("highest_kv_per_cm", {"Highest", "최댓값"}, "kV/cm", phase.highest_kv_per_cm)
      .look.digits = 4;
  row.add("corona_onset_kv_per_cm", {"Corona onset (unconfirmed)", "코로나 개시(원문 미대조)"},
          "kV/cm", phase.corona_onset_kv_per_cm)
      .look.digits = 3;
}

void add_order(Record& row, const PhaseOrder& order) {
  row.add("order",
          {"Phases, top to bottom or left to right", "상 배열(위에서 아래, 왼쪽에서 오른쪽)"},
          order.order);
  row.add("as_given", order.is_given).except(for_readers);
  row.add("peak_b_ut", {"Peak B", "최대 자계"}, "uT", order.peak_b_ut).look.digits = 4;
  row.add("edge_b_ut", {"B at the ends", "양 끝의 자계"}, "uT", order.edge_b_ut).look.digits = 4;
  row.add("peak_e_kv_per_m", {"Peak E", "최대 전계"}, "kV/m", order.peak_e_kv_per_m).look.digits =
      4;
  row.add("", {"Note", "비고"}, order.is_given ? Text(Phrase("as given", "현재 배열")) : Text())
      .only(for_readers);
}

void add_orders(Document& document, const std::vector<PhaseOrder>& orders) {
  if (orders.empty()) return;
  constexpr Phrase title{"Phase orders, from the least field", "자계가 작은 순서의 상 배열"};
  document.add("phase_orders", title, table_of(orders, add_order)).except(on_pages);
  const auto best_and_given = [&orders](const RowSink& take) {
    for (std::size_t k = 0; k < orders.size(); ++k) {
      if (k < 6 || orders[k].is_given) take(record_of(orders[k], add_order));
    }
  };
  document.add("", title, Table{best_and_given}).only(on_pages);
}

Text drive_text(const FieldOptions& options, bool of_voltages) {
  std::vector<Text> parts;
  const auto add = [&](const std::string& label, Complex value, const char* unit) {
    parts.push_back(worded("{0} {1} {2} ∠{3}°", label, significant_text(std::abs(value), 5), unit,
                           (std::round(std::arg(value) * 1800.0 / pi) / 10.0) + 0.0));
  };
  for (const PhaseCurrent& each : options.currents) {
    if (!of_voltages) add(each.label, each.current_a, "A");
  }
  for (const PhaseVoltage& each : options.voltages) {
    if (of_voltages && each.voltage_v) add(each.label, *each.voltage_v / 1e3, "kV");
    if (of_voltages && !each.voltage_v)
      parts.push_back(worded({"{0} open", "{0} 개방"}, each.label));
  }
  return joined(parts, ", ");
}

std::vector<Text> field_notes(const FieldStudy& study) {
  const FieldOptions& options = study.options;
  std::vector<Text> notes{Phrase(
      "B and E are RMS resultants at midspan, over flat ground, with each phase in its given "
      "place. The EMF is that of a wire along the whole span.",
      "자계와 전계는 평지의 경간 중앙에서 각 상이 주어진 자리에 있을 때의 합성 실효값이다. "
      "유도기전력은 경간 전체에 나란한 전선의 값이다.")};
  notes.emplace_back(
      options.passive_currents
          ? Phrase("Earthed wires and screens carry their induced currents. They are perfectly "
                   "earthed, which near a line's ends overstates their screening.",
                   "접지선과 시스에는 유도전류가 흐른다. 이상적 접지로 보았으므로 선로 양 끝 "
                   "부근에서는 차폐 효과가 실제보다 크다.")
          : Phrase("The currents induced in earthed wires and screens are left out.",
                   "접지선과 시스의 유도전류는 넣지 않았다."));
  if (!options.earth_currents)
    notes.emplace_back(
        Phrase("B leaves out the currents in the earth.", "자계에 대지 전류는 넣지 않았다."));
  const auto is_along = [](const LimitCheck& check) {
    return check.quantity == across::induced.key || check.quantity == across::emf.key;
  };
  if (std::none_of(study.limits.begin(), study.limits.end(), is_along)) {
    notes.emplace_back(Phrase(
        "No limit was applied to the induced voltage. Name one, such as korea-telecom-fault.",
        "유도전압에는 기준을 적용하지 않았다. korea-telecom-fault 등의 기준을 지정한다."));
  }
  for (const Text& note : limit_notes(study.limits)) notes.push_back(note);
  return notes;
}

double value_at(const FieldPoint& point, const Quantity& quantity) {
  if (quantity.key == across::emf.key) return std::abs(point.emf_v_per_km);
  return (quantity.key == across::magnetic.key ? point.b_ut
                                               : point.e_kv_per_m.value_or(FieldSizes()))
      .resultant;
}

void add_pictures(Document& document, const FieldStudy& study, const Quantity& quantity) {
  const std::string unit = replaced(std::string(quantity.unit), "uT", "µT");
  const auto plot = [&study, &quantity, unit](const Voice& say) {
    Plot drawn{
        {"x (m)"}, {filled("{0} ({1})", say(quantity.label), unit)}, {{say(quantity.label)}}};
    for (const FieldPoint& point : study.profile)
      drawn.series[0].add(point.x_m, value_at(point, quantity));
    add_limit_lines(drawn, study.limits, quantity, say);
    return draw_plot(drawn);
  };
  if (study.profile.size() > 1) {
    document.add("",
                 worded({"{0} at a height of {1} m", "높이 {1} m의 {0}"}, quantity.label,
                        study.options.profile.height_m),
                 Illustration(plot));
  }
  if (quantity.key == across::emf.key) return;
  document.add("",
               worded({"{0} in {1}. A limit is red, and the profile's height is dashed.",
                       "{0} 분포({1}). 붉은 선은 기준값, 점선은 계산 높이이다."},
                      quantity.label, unit),
               Illustration([&study, &quantity](const Voice& say) {
                 return draw_map(study, quantity, say);
               }));
}

Table map_table(const FieldMap& map) {
  return table_of(map.b_ut.size(), [&map](Record& row, std::size_t k) {
    row.add("x_m", "x", "m", map.x_m[k % map.x_m.size()]);
    row.add("y_m", key_label("height"), "m", map.y_m[k / map.x_m.size()]);
    row.add("b_ut", "B", "uT", map.b_ut[k]);
    row.add("e_kv_per_m", "E", "kV/m", map.e_kv_per_m.empty() ? Value() : Value(map.e_kv_per_m[k]));
  });
}

void add_quantity(Record& row, const std::string& key) {
  const Quantity& quantity = quantity_keyed(key);
  row.add("quantity", key).except(for_readers);
  row.add("", {"Quantity", "항목"}, worded("{0} ({1})", quantity.label, quantity.unit))
      .only(for_readers);
}

}  // namespace

void add_peak(Record& row, const FieldPeak& peak) {
  add_quantity(row, peak.quantity);
  row.add("value", {"Peak", "최댓값"}, peak.value).look.digits = 4;
  row.add("x_m", {"At x", "위치 x"}, "m", peak.x_m).look.decimals = 2;
}

void add_limit(Record& row, const LimitCheck& check) {
  row.add("name", check.name).except(for_readers);
  row.add("title", {"Limit", "기준"},
          limit_title(check.name) +
              (check.confirmed ? Phrase("") : Phrase(" (unconfirmed)", "(원문 미대조)")));
  add_quantity(row, check.quantity);
  row.add("limit", {"Value", "기준값"}, check.limit).look.digits = 4;
  row.add("confirmed", check.confirmed).except(for_readers);
  row.add("exceeded", check.left_m.has_value()).except(for_readers);
  row.add("", {"Result", "판정"},
          Text(check.left_m ? Phrase("exceeded", "초과")
                            : Phrase("met everywhere", "모든 곳에서 만족")))
      .only(for_readers);
  row.add("left_m", {"From x", "초과 시작 x"}, "m", check.left_m).look.decimals = 2;
  row.add("right_m", {"To x", "초과 끝 x"}, "m", check.right_m).look.decimals = 2;
}

void add_limit_lines(Plot& plot, const std::vector<LimitCheck>& limits, const Quantity& quantity,
                     const Voice& say) {
  double highest = 0.0;
  for (const Series& series : plot.series)
    highest = std::max(highest, *std::max_element(series.y.begin(), series.y.end()));
  const std::vector<double> ends{plot.series[0].x.front(), plot.series[0].x.back()};
  for (const LimitCheck& check : limits) {
    const std::string name = say(limit_title(check.name));
    if (check.quantity != quantity.key || check.limit > 3.0 * highest ||
        plot.series.back().name == name)
      continue;
    plot.series.push_back({name, ends, {check.limit, check.limit}});
  }
}

std::vector<Text> limit_notes(const std::vector<LimitCheck>& limits) {
  if (std::all_of(limits.begin(), limits.end(),
                  [](const LimitCheck& check) { return check.confirmed; }))
    return {};
  return {Phrase(
      "An unconfirmed limit was not checked against the rule's own text. Confirm it, or "
      "give your own value as the limit.",
      "원문 미대조 기준은 규정의 원문과 대조하지 않은 값이다. 확인하거나 기준값을 직접 준다.")};
}

Document field_document(const FieldStudy& study) {
  Document document;
  document.title = Phrase("Fields and induced voltages", "전자계 및 유도전압 검토서");
  document.subject = heading_of(study.constants);
  document.lead = "profile";
  document.remarks->add(study.warnings);
  document.append(assumption_fields(study.constants), in_json | for_readers);
  Record given;
  given.add("currents", {"Currents", "전류"}, drive_text(study.options, false));
  given.add("voltages", {"Voltages to earth", "대지전압"}, drive_text(study.options, true));
  given.add("height_m", {"Height of the profile", "계산 높이"}, "m",
            study.options.profile.height_m);
  document.append(std::move(given));
  document.add("peaks", {"Peaks of the profile", "계산 범위의 최댓값"},
               table_of(study.peaks, add_peak));
  document.add("limits", {"Limits at that height", "그 높이에서의 기준 검토"},
               table_of(study.limits, add_limit));
  document.add("notes", field_notes(study)).except(in_csv);
  add_pictures(document, study, across::magnetic);
  const auto is_charged = [](const LineSource& source) { return std::abs(source.charge_v) > 1e-6; };
  if (std::any_of(study.sources->all.begin(), study.sources->all.end(), is_charged))
    add_pictures(document, study, across::electric);
  add_pictures(document, study, across::emf);
  add_orders(document, study.phase_orders);
  document.add("gradients", {"Surface gradients", "도체 표면 전계"},
               table_of(study.gradients, add_gradient));
  document.add("conductors", {"Conductors at midspan", "경간 중앙의 도체"},
               table_of(study.conductors, add_conductor));
  document.add("profile", {"Profile", "위치별 값"}, table_of(study.profile, add_point));
  if (!study.map.b_ut.empty())
    document.add("map", {"Map", "단면 분포"}, map_table(study.map)).except(in_html);
  UsedConductors(study.constants).list_in(document);
  return document;
}

void write_fields(std::ostream& out, const FieldStudy& study, const OutputOptions& options) {
  write_document(out, field_document(study), options);
}

}  // namespace lineconst
