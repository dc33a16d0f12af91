#include "studies/twoport/document.hpp"

#include <algorithm>

#include "line/constants/document.hpp"
#include "studies/twoport/input/spec.hpp"

namespace lineconst::twoport {
namespace {

constexpr Phrase element_label{"Element", "요소"};
constexpr Phrase name_label{"Name", "명칭"};
constexpr Phrase angle_label{"Angle", "위상각"};
constexpr Phrase power_factor_label{"Power factor", "역률"};
constexpr Phrase propagation_label{"Propagation constant", "전파정수"};
constexpr Phrase stable_label{"Above the nose voltage", "임계전압 이상"};

void add_abcd(Record& row, const std::optional<Abcd>& abcd, unsigned media = for_all & ~on_pages) {
  const auto part = [&](Complex Abcd::* which) {
    return abcd ? std::optional((*abcd).*which) : std::nullopt;
  };
  row.add("a", "A", part(&Abcd::a)).only(media);
  row.add("b_ohm", "B", "ohm", part(&Abcd::b_ohm)).only(media);
  row.add("c_s", "C", "S", part(&Abcd::c_s)).only(media);
  row.add("d", "D", part(&Abcd::d)).only(media);
}

/// In Korean too, if it is that of a cross-section.
Term named_as(const std::string& name, const std::optional<LineConstants>& line) {
  return {line && line->name == name ? name_of(*line) : Text(Phrase::of(name))};
}

void add(Record& row, const TwoPortStudy& study) {
  std::optional<double> error;
  for (const ModelError& model : study.models) {
    if (model.model == study.model) error = model.error_pct;
  }
  row.add("name", name_label,
          named_as(study.name, study.lines.empty() ? std::nullopt : study.lines[0].constants));
  row.add("frequency_hz", label::frequency, "Hz", study.frequency_hz);
  row.add("length_km", label::length, "km", study.length_km);
  row.add("model", {"Model", "모델"}, Term{term_among(model_names, study.model)});
  row.add("sections", {"Sections", "구간 수"}, study.sections)
      .except(study.sections > 1 ? 0 : on_pages);
  row.add("error_pct", label::error, "%", error).except(study.model == "exact" ? on_pages : 0);
  row.add("tolerance_pct", label::tolerance, "%", study.tolerance_pct);
  row.add("turns_ratio", {"Turns ratio", "권수비"}, study.turns_ratio)
      .except(study.turns_ratio == 1.0 ? on_pages : 0);
  add_abcd(row, study.abcd, for_all);
  row.add("zc_ohm", "Zc", "ohm", study.zc_ohm).except(on_pages);
  row.add("gamma_per_km", propagation_label, "/km", study.gamma_per_km).except(on_pages);
  row.add("no_load_rise_pct", {"No-load rise", "무부하 전압 상승률"}, "%", study.no_load_rise_pct);
}

void add(Record& row, const PortAdmittance& y) {
  row.add("y11_s", "Y11", "S", y.y11_s);
  row.add("y12_s", "Y12", "S", y.y12_s);
  row.add("y21_s", "Y21", "S", y.y21_s);
  row.add("y22_s", "Y22", "S", y.y22_s);
}

void add(Record& row, const EquivalentPi& circuit) {
  row.add("series_ohm", {"Series impedance", "직렬 임피던스"}, "ohm", circuit.series_ohm);
  row.add("series_s", {"Series admittance", "직렬 어드미턴스"}, "S", circuit.series_s);
  row.add("sending_shunt_s", {"Sending shunt", "송전단 병렬 어드미턴스"}, "S",
          circuit.sending_shunt_s);
  row.add("receiving_shunt_s", {"Receiving shunt", "수전단 병렬 어드미턴스"}, "S",
          circuit.receiving_shunt_s);
}

void add(Record& row, const ChainElement& element) {
  row.add("kind", {"Kind", "종류"}, Term{term_among(element_names, element.kind)});
  row.add("name", name_label, element.name);
  row.add("given", {"Values", "입력값"}, element.given);
  row.add("nominal_kv", {"Nominal voltage", "공칭전압"}, "kV", element.nominal_kv);
  add_abcd(row, element.abcd);
}

void add(Record& row, const ModelError& model) {
  row.add("model", {"Model", "모델"}, Term{term_among(model_names, model.model)});
  row.add("sections", {"Sections", "구간 수"}, model.sections);
  row.add("a_error_pct", "A", "%", model.a_error_pct);
  row.add("b_error_pct", "B", "%", model.b_error_pct);
  row.add("c_error_pct", "C", "%", model.c_error_pct);
  row.add("d_error_pct", "D", "%", model.d_error_pct);
  row.add("error_pct", label::error, "%", model.error_pct);
  row.add("sections_needed", {"Sections needed", "필요 구간 수"}, model.sections_needed);
  add_abcd(row, model.abcd);
}

void add(Record& row, const LineMode& mode) {
  row.add("gamma_per_km", propagation_label, "/km", mode.gamma_per_km);
  row.add("zc_ohm", "Zc", "ohm", mode.zc_ohm);
  row.add("velocity_km_per_s", label::velocity, "km/s", mode.velocity_km_per_s);
  row.add("attenuation_db_per_km", label::attenuation, "dB/km", mode.attenuation_db_per_km);
}

Record matrices_of(const ChainLine& line, const ModalValues& point) {
  const std::vector<std::string> labels =
      line.constants ? line.constants->phase.labels : std::vector<std::string>();
  std::vector<Text> modes;
  std::vector<std::string> ports;
  for (std::size_t k = 1; k <= labels.size(); ++k)
    modes.push_back(worded({"mode {0}", "모드 {0}"}, k));
  // A sheet's labels are identifiers, so they are the same in both languages.
  for (const char* end : {" sending", " receiving"}) {
    for (const std::string& label : labels) ports.push_back(label + end);
  }
  Record record;
  record.add("ti", "Ti", LabelledMatrix{point.ti, labels, modes});
  record.add("tv", "Tv", LabelledMatrix{point.tv, labels, modes});
  record.add("zc_ohm", "Zc (ohm)", labelled(point.zc_ohm, labels));
  record.add("admittance_s", {"Admittance of the 2n-port (S)", "2n단자망의 어드미턴스 (S)"},
             labelled(point.admittance_s, ports));
  return record;
}

void add(Record& row, const ChainLine& line) {
  const std::vector<Text> basis = sentences(line.basis, line.korean_basis);
  row.add("element", element_label, line.element);
  row.add("name", name_label, named_as(line.name, line.constants));
  row.add("basis", basis).only(in_json);
  row.add("basis", {"Basis", "계산 전제"}, joined(basis, "; ")).except(in_json);
  row.add("length_km", label::length, "km", line.length_km);
  row.add("z_ohm_per_km", "z", "ohm/km", line.z_ohm_per_km);
  row.add("y_us_per_km", "y", "uS/km", line.y_us_per_km);
  row.add("zc_ohm", {"Characteristic impedance", "특성 임피던스"}, "ohm", line.zc_ohm);
  row.add("gamma_per_km", propagation_label, "/km", line.gamma_per_km);
  row.add("surge_impedance_ohm", {"Surge impedance", "서지 임피던스"}, "ohm",
          line.surge_impedance_ohm);
  row.add("wavelength_km", {"Wavelength", "파장"}, "km", line.wavelength_km);
  row.add("electrical_length_deg", {"Electrical length", "전기적 길이"}, "deg",
          line.electrical_length_deg);
  row.add("velocity_km_per_s", label::velocity, "km/s", line.velocity_km_per_s);
  row.add("sil_mw", {"Surge-impedance loading", "고유부하(SIL)"}, "MW", line.sil_mw);
  row.add("nominal_pi_limit_km", {"One nominal pi serves to", "공칭 π 1구간의 적용 한계"}, "km",
          line.nominal_pi_limit_km);
  row.add("constants", line.constants ? Value(constants_fields(*line.constants)) : Value())
      .only(in_json);
  row.add("modal", table_of(line.modal.size(),
                            [&line](Record& point, std::size_t k) {
                              point.add("frequency_hz", line.modal[k].frequency_hz);
                              point.add("modes", table_of(line.modal[k].modes, add));
                              point.append(matrices_of(line, line.modal[k]));
                            }))
      .only(in_json);
}

void add(Record& row, const EndState& end) {
  row.add("voltage_kv", label::voltage, "kV", end.voltage_kv);
  row.add("voltage_deg", angle_label, "deg", end.voltage_deg);
  row.add("current_a", label::current, "A", end.current_a);
  row.add("current_deg", angle_label, "deg", end.current_deg);
  row.add("power_mw", "P", "MW", end.power_mw);
  row.add("reactive_power_mvar", "Q", "Mvar", end.reactive_power_mvar);
  row.add("power_factor", power_factor_label, end.power_factor);
}

void add(Record& row, const ChainPoint& point) {
  row.add("element", element_label, point.element);
  row.add("distance_km", {"Distance", "거리"}, "km", point.distance_km);
  row.add("voltage_kv", label::voltage, "kV", point.voltage_kv);
  row.add("voltage_pu", label::voltage, "pu", point.voltage_pu);
  row.add("voltage_deg", angle_label, "deg", point.voltage_deg);
  row.add("current_a", label::current, "A", point.current_a);
}

void add(Record& row, const LoadState& load) {
  constexpr Phrase margin{"Margin to the nose", "임계점까지의 여유"};
  row.add("sending", record_of(load.sending, add)).only(in_json);
  row.add("receiving", record_of(load.receiving, add)).only(in_json);
  row.add("drop_kv", {"Drop", "전압강하"}, "kV", load.drop_kv);
  row.add("hand_drop_kv", {"Drop by the hand formula", "전압강하(근사식)"}, "kV",
          load.hand_drop_kv);
  row.add("drop_rate_pct", {"Drop rate", "전압강하율"}, "%", load.drop_rate_pct);
  row.add("regulation_pct", {"Regulation", "전압변동률"}, "%", load.regulation_pct);
  row.add("loss_mw", {"Loss", "손실"}, "MW", load.loss_mw);
  row.add("efficiency_pct", {"Efficiency", "송전 효율"}, "%", load.efficiency_pct);
  row.add("no_load_voltage_kv", {"Voltage at no load", "무부하 수전단 전압"}, "kV",
          load.no_load_voltage_kv);
  row.add("stable", stable_label, load.stable);
  row.add("margin_mw", margin, "MW", load.margin_mw);
  row.add("margin_pct", margin, "%", load.margin_pct);
  row.add("profile", table_of(load.profile, add)).only(in_json);
}

void add_power_factor(Record& row, const PvCurve& curve) {
  row.add("power_factor", power_factor_label, curve.power_factor);
  row.add("leading", {"Leading", "진상"}, curve.leading);
}

void add(Record& row, const PvCurve& curve) {
  add_power_factor(row, curve);
  row.add("sending_voltage_kv", {"Sending voltage", "송전단 전압"}, "kV", curve.sending_voltage_kv);
  row.add("nose_power_mw", "P", "MW", curve.nose_power_mw);
  row.add("nose_reactive_power_mvar", "Q", "Mvar", curve.nose_reactive_power_mvar);
  row.add("nose_voltage_kv", label::voltage, "kV", curve.nose_voltage_kv);
  row.add("power_mw", curve.power_mw);
  row.add("voltage_kv", curve.voltage_kv);
}

void add(Record& row, const ShuntCompensation& shunt) {
  row.add("hold_voltage_kv", {"Voltage to hold", "유지할 전압"}, "kV", shunt.hold_voltage_kv);
  row.add("kind", {"Kind", "종류"},
          Term{shunt.reactive_power_mvar < 0.0 ? Phrase("reactor", "분로 리액터")
                                               : Phrase("capacitor", "전력용 콘덴서")});
  row.add("reactive_power_mvar", {"Reactive power supplied", "공급 무효전력"}, "Mvar",
          shunt.reactive_power_mvar);
  row.add("susceptance_s", {"Susceptance", "서셉턴스"}, "S", shunt.susceptance_s);
  row.add("nose_power_mw", {"Nose with it in place", "보상 후 임계전력"}, "MW",
          shunt.nose_power_mw);
  row.add("stable", stable_label, shunt.stable);
}

void add(Record& row, const LumpedCable& cable) {
  row.add("element", {"Cable", "케이블"}, cable.element);
  row.add("overhead_element", {"Overhead line", "가공선로"}, cable.overhead_element);
  row.add("capacitance_uf", {"Capacitance", "정전용량"}, "uF", cable.capacitance_uf);
  row.add("overhead_surge_impedance_ohm", {"Surge impedance", "서지 임피던스"}, "ohm",
          cable.overhead_surge_impedance_ohm);
  row.add("time_constant_us", {"Time constant", "시정수"}, "us", cable.time_constant_us);
  row.add("travel_time_us", {"Travel time", "전파 시간"}, "us", cable.travel_time_us);
}

/// A group, or null in JSON.
template <typename Part>
void add_group(Record& document, const char* key, Phrase title, const std::optional<Part>& part) {
  document.add(key, title, part ? Value(record_of(*part, add)) : Value())
      .only(part ? for_all : in_json);
}

/// A sheet's summary is one row, with what there is only one of.
Record wide_summary(const TwoPortStudy& study) {
  Record row = record_of(study, add);
  if (study.lines.size() == 1)
    row.append(record_of(study.lines.front(), add), for_all, "line_", {"Line: ", "선로: "});
  if (study.equivalent_pi) row.append(record_of(*study.equivalent_pi, add), for_all, "pi_", "π: ");
  if (study.load) {
    row.append(record_of(study.load->sending, add), for_all, "sending_", {"Sending: ", "송전단: "});
    row.append(record_of(study.load->receiving, add), for_all, "receiving_",
               {"Receiving: ", "수전단: "});
    add(row, *study.load);
  }
  if (study.compensation)
    row.append(record_of(*study.compensation, add), for_all, "compensation_",
               {"Compensation: ", "보상: "});
  return row;
}

void add_load(Record& document, const TwoPortStudy& study) {
  const Text before = study.compensation ? worded({", before compensation", "(보상 전)"}) : Text();
  if (const std::optional<LoadState>& load = study.load) {
    const auto fill = [&load](Record& row, std::size_t k) {
      row.add("end", {"End", "위치"},
              Term{k == 0 ? Phrase("sending", "송전단") : Phrase("receiving", "수전단")});
      add(row, k == 0 ? load->sending : load->receiving);
    };
    document
        .add("ends",
             worded({"The two ends{0}: voltage between phases, three-phase power",
                     "송·수전단{0}: 선간전압, 3상 전력"},
                    before),
             table_of(2, fill))
        .except(in_json);
  }
  add_group(document, "load",
            worded({"Drop, loss and margin{0}", "전압강하, 손실, 여유{0}"}, before), study.load);
  // Plots show these two better than tables.
  if (study.load)
    document
        .add("profile", {"Along the line", "선로를 따른 값"}, table_of(study.load->profile, add))
        .only(in_sheets);
  add_profile_plot(document, study);
  document.add("pv_curves", table_of(study.pv_curves, add)).only(in_json);
  if (study.pv_curves.empty()) return;
  document
      .add("noses", {"Noses of the P-V curves", "P-V 곡선의 임계점"},
           table_of(study.pv_curves, add))
      .except(in_json);
  const auto points = [&study](const RowSink& take) {
    for (const PvCurve& curve : study.pv_curves) {
      for (std::size_t k = 0; k < curve.power_mw.size(); ++k) {
        Record row = record_of(curve, add_power_factor);
        row.add("power_mw", "P", "MW", curve.power_mw[k]);
        row.add("voltage_kv", label::voltage, "kV", curve.voltage_kv[k]);
        take(row);
      }
    }
  };
  document.add("pv", {"P-V curves", "P-V 곡선"}, Table{points}).only(in_sheets);
  add_nose_plot(document, study);
}

using PointRows = void (*)(const ChainLine&, const ModalValues&, const Record& lead,
                           const RowSink&);

void mode_rows(const ChainLine& /*line*/, const ModalValues& point, const Record& lead,
               const RowSink& take) {
  for (std::size_t k = 0; k < point.modes.size(); ++k) {
    Record row = lead;
    row.add("mode", {"Mode", "모드"}, k + 1);
    add(row, point.modes[k]);
    take(row);
  }
}

/// One for each entry.
void matrix_rows(const ChainLine& line, const ModalValues& point, const Record& lead,
                 const RowSink& take) {
  for (const Field& field : matrices_of(line, point).fields) {
    const auto& matrix = std::get<LabelledMatrix>(field.value.data);
    const std::size_t n = matrix.rows.size();
    for (std::size_t k = 0; k < n * n; ++k) {
      Record row = lead;
      row.add("matrix", {"Matrix", "행렬"}, field.key);
      row.add("row", {"Row", "행"}, matrix.rows[k / n]);
      row.add("column", {"Column", "열"},
              Term{matrix.columns.empty() ? Text(Phrase::of(matrix.rows[k % n]))
                                          : matrix.columns[k % n]});
      row.add("re", "Re", matrix.values.entries()[k].real());
      row.add("im", "Im", matrix.values.entries()[k].imag());
      take(row);
    }
  }
}

/// With `own_only`, a sweep is left to the plots, but for the chain's own frequency.
Table point_table(const TwoPortStudy& study, PointRows rows, bool own_only = false) {
  return {[=, &study](const RowSink& take) {
    for (const ChainLine& line : study.lines) {
      for (const ModalValues& point : line.modal) {
        if (own_only && line.modal.size() > 1 && point.frequency_hz != study.frequency_hz) continue;
        Record lead;
        lead.add("element", element_label, line.element);
        lead.add("frequency_hz", label::frequency, "Hz", point.frequency_hz);
        rows(line, point, lead, take);
      }
    }
  }};
}

}  // namespace

Document twoport_document(const TwoPortStudy& study, Format format, const std::string& table) {
  Document document;
  document.title = Phrase("Two-port study", "4단자 정수 검토서");
  document.subject = Phrase::of(study.name);
  for (const ChainLine& line : study.lines) {
    if (line.constants && line.constants->name == study.name)
      document.subject = heading_of(*line.constants);
  }
  document.remarks->add(study.warnings);
  document.append(record_of(study, add), in_json | on_pages);
  document.add("summary", wide_summary(study)).only(in_sheets);
  const Text conventions =
      worded({"$V_{{s}} = A~V_{{r}} + B~I_{{r}}$ and $I_{{s}} = C~V_{{r}} + D~I_{{r}}$, per phase. "
              "The exact line has "
              "$A = D = cosh γ~l$, $B = Z_{{c}} sinh γ~l$ and $C = sinh γ~l / Z_{{c}}$. Voltages "
              "are between phases, "
              "powers are three-phase, and lagging reactive power is positive.",
              "1상당 $V_{{s}} = A~V_{{r}} + B~I_{{r}}$, $I_{{s}} = C~V_{{r}} + D~I_{{r}}$이다. "
              "분포정수 선로는 "
              "$A = D = cosh γ~l$, $B = Z_{{c}} sinh γ~l$, $C = sinh γ~l / Z_{{c}}$이다. 전압은 "
              "선간전압, 전력은 3상 "
              "전력이며 지상 무효전력이 양이다."});
  document.add("", List{conventions}).only(in_html).look.formulas = true;
  Record inverse;
  add_abcd(inverse, study.inverse);
  document.add("inverse", study.inverse ? Value(inverse) : Value()).only(in_json);
  document
      .add("elements", {"Elements", "구성 요소"},
           table_of(study.elements.size(),
                    [&study](Record& row, std::size_t k) {
                      row.add("element", element_label, k + 1).except(in_json);
                      add(row, study.elements[k]);
                    }))
      .except(study.elements.size() > 1 ? 0 : on_pages);
  document.add("lines", {"Line", "선로"}, Table{table_of(study.lines, add).rows, true});
  add_group(document, "equivalent_pi",
            study.turns_ratio == 1.0 ? Phrase("Exact equivalent pi", "등가 π 회로")
                                     : Phrase("Exact equivalent pi, referred to the sending end",
                                              "등가 π 회로(송전단 환산)"),
            study.equivalent_pi);
  add_group(document, "admittance", {"Admittance parameters", "어드미턴스 파라미터"},
            study.admittance);
  document.add("models",
               {"Error of each model against the exact line", "분포정수 선로에 대한 모델별 오차"},
               table_of(study.models, add));
  add_error_plots(document, study);
  add_load(document, study);
  add_group(document, "compensation", {"Shunt compensation", "병렬 보상"}, study.compensation);
  document
      .add("lumped_cables", {"Cables as lumped capacitances", "집중 정전용량으로 본 케이블"},
           table_of(study.lumped_cables, add))
      .only(study.lumped_cables.empty() ? in_json : for_all);

  const bool has_modes = std::any_of(study.lines.begin(), study.lines.end(),
                                     [](const ChainLine& line) { return !line.modal.empty(); });
  if (has_modes) {
    document
        .add("modes", {"Modes", "전파 모드"}, point_table(study, mode_rows, format == Format::html))
        .except(in_json);
    document.add("matrices", {"Matrices", "행렬"}, point_table(study, matrix_rows))
        .only(table == "matrices" ? in_sheets : 0);
  }
  add_mode_plots(document, study);
  const UsedConductors conductors;
  for (const ChainLine& line : study.lines) {
    const Text element = worded({"Element {0}: ", "요소 {0}: "}, line.element);
    if (line.modal.size() == 1)
      document.append(matrices_of(line, line.modal.front()), in_text | in_workbook, "", element);
    if (!line.constants) continue;
    document
        .add("", element + Phrase("assumptions", "계산 조건"), assumption_fields(*line.constants))
        .only(for_readers);
    conductors.add(*line.constants);
  }
  conductors.list_in(document);

  // Modes that were asked for must not go missing from a file of one table.
  document.lead = has_modes && format == Format::csv ? "modes" : "summary";
  document.choose(table,
                  {"Modes need --modes, a load and its curves need a voltage, compensation needs "
                   "--hold-voltage, and a lumped cable needs an overhead line next to it.",
                   "모드에는 --modes, 부하와 그 곡선에는 전압, 보상에는 --hold-voltage, 집중 "
                   "정전용량에는 케이블에 이어진 가공선로가 필요하다."});
  for (Field& field : document.fields) {
    if (field.key == "summary") field.except(in_text);  // The top level has it.
  }
  return document;
}

}  // namespace lineconst::twoport
