#include "studies/equivalent/document.hpp"

#include "base/log.hpp"
#include "engine/model/constants.hpp"

namespace lineconst::ports {
namespace {

constexpr Phrase frequency_label{"Frequency", "주파수"};
constexpr Phrase basis_label{"Basis", "계산 조건"};
constexpr Phrase error_label{"Relative RMS error", "상대 RMS 오차"};

Record parts_of(const std::vector<Complex>& values) {
  std::vector<double> real;
  std::vector<double> imaginary;
  for (const Complex value : values) {
    real.push_back(value.real() + 0.0);
    imaginary.push_back(value.imag() + 0.0);
  }
  Record parts;
  parts.add("re", std::move(real));
  parts.add("im", std::move(imaginary));
  return parts;
}

List list_of(const std::vector<ComplexMatrix>& matrices) {
  List list;
  for (const ComplexMatrix& matrix : matrices) list.emplace_back(labelled(matrix));
  return list;
}

/// A group for JSON, or null.
template <typename Part, typename Fill>
void add_data(Record& document, const char* key, const std::optional<Part>& part, Fill fill) {
  Record group;
  if (part) fill(group, *part);
  document.add(key, part ? Value(std::move(group)) : Value()).only(in_json);
}

/// What a response and its equivalent both hold.
void add_samples(Record& document, const std::optional<TheveninSource>& source,
                 const std::optional<StepResponse>& step, const std::optional<FrequencyScan>& scan,
                 const Equivalent& fit) {
  add_data(document, "source", source, [](Record& group, const TheveninSource& given) {
    group.add("frequency_hz", given.frequency_hz);
    group.add("voltage_v", parts_of(given.voltage_v));
  });
  add_data(document, "step", step, [&](Record& group, const StepResponse& given) {
    group.add("time_s", given.time_s);
    group.add("current_a", given.current_a);
    if (fit.fitted_step) group.add("fitted_current_a", fit.fitted_step->current_a);
  });
  add_data(document, "scan", scan, [&](Record& group, const FrequencyScan& given) {
    group.add("frequency_hz", given.frequency_hz);
    group.add("admittance_s", list_of(given.admittance_s));
    if (fit.fitted_scan) group.add("fitted_admittance_s", list_of(fit.fitted_scan->admittance_s));
  });
}

/// One half of a symmetric matrix, as "admittance_1_2_re_s" and so on.
void add_entries(Record& row, const std::string& stem, Phrase name, const ComplexMatrix& matrix,
                 const char* suffix, const char* unit) {
  for (std::size_t i = 0; i < matrix.rows(); ++i) {
    for (std::size_t j = i; j < matrix.rows(); ++j) {
      const bool alone = matrix.rows() == 1;
      const std::string key = alone ? stem : filled("{0}_{1}_{2}", stem, i + 1, j + 1);
      const Text entry = alone ? Text(name) : worded("{0} {1} {2}", name, i + 1, j + 1);
      row.add(key + "_re_" + suffix, Text("Re ") + entry, unit, matrix(i, j).real());
      row.add(key + "_im_" + suffix, Text("Im ") + entry, unit, matrix(i, j).imag());
    }
  }
}

Table curve_table(const std::optional<StepResponse>& step, const std::optional<FrequencyScan>& scan,
                  const Equivalent& fit) {
  const std::size_t samples = scan ? scan->frequency_hz.size() : 0;
  return table_of(step ? step->time_s.size() : samples, [&](Record& row, std::size_t k) {
    if (step) {
      row.add("time_s", {"Time", "시간"}, "s", step->time_s[k]);
      row.add("current_a", {"Current", "전류"}, "A", step->current_a.at(k));
      if (fit.fitted_step)
        row.add("fitted_current_a", {"Fitted", "근사값"}, "A", fit.fitted_step->current_a.at(k));
    } else if (scan) {
      row.add("frequency_hz", frequency_label, "Hz", scan->frequency_hz[k]);
      add_entries(row, "admittance", {"admittance", "어드미턴스"}, scan->admittance_s.at(k), "s",
                  "S");
      if (fit.fitted_scan)
        add_entries(row, "fitted_admittance", {"fitted admittance", "근사 어드미턴스"},
                    fit.fitted_scan->admittance_s.at(k), "s", "S");
    }
  });
}

void add_elements(Record& row, const RlcBranch& branch) {
  row.add("r_ohm", "R", "ohm", branch.r_ohm);
  row.add("l_h", "L", "H", branch.l_h);
  row.add("c_f", "C", "F", branch.c_f);
}

Table circuit_table(const Equivalent& fit) {
  return table_of(fit.circuit.size(), [&fit](Record& row, std::size_t k) {
    const auto add_node = [&](const char* key, Phrase label, std::size_t node) {
      Text name = node == 0 ? worded({"earth", "대지"}) : worded("({0})", node);
      if (node > 0 && node <= fit.ports.size()) name = Phrase::of(fit.ports[node - 1]);
      row.add(key, node).only(in_json);
      row.add(key, label, Term{name}).except(in_json);
    };
    const CircuitBranch& branch = fit.circuit[k];
    add_node("from", {"From", "시점"}, branch.from);
    add_node("to", {"To", "종점"}, branch.to);
    row.append(record_of(branch.elements, add_elements), for_all & ~in_html);
    const auto add_scaled = [&](Phrase label, const char* unit, std::optional<double> si,
                                double factor) {
      row.add("", label, unit, si ? Value(*si * factor) : Value()).only(in_html);
    };
    add_scaled("R", "ohm", branch.elements.r_ohm, 1.0);
    add_scaled("L", "mH", branch.elements.l_h, 1e3);
    add_scaled("C", "uF", branch.elements.c_f, 1e6);
    const double product = branch.elements.l_h.value_or(0.0) * branch.elements.c_f.value_or(0.0);
    row.add("resonance_hz", {"Resonance", "공진주파수"}, "Hz",
            product > 0.0 ? Value(0.5 / (pi * std::sqrt(product))) : Value())
        .except(in_json);
    for (Field& field : row.fields)
      field.look.digits = 6;  // Farads would be all zeros in fixed decimals.
  });
}

void add_models(Record& document, const Equivalent& fit) {
  document.add("branches", table_of(fit.branches, add_elements)).only(in_json);
  add_data(document, "correction", fit.correction,
           [](Record& group, const PassivityCorrection& made) {
             group.add("lowest_conductance_s", made.lowest_conductance_s);
             group.add("at_hz", made.at_hz);
             group.add("relative_rms_error_before", made.relative_rms_error_before);
           });
  add_data(document, "rational", fit.rational, [](Record& group, const RationalModel& model) {
    group.add("poles_per_s", parts_of(model.poles_per_s));
    group.add("residues_s_per_s", list_of(model.residues_s_per_s));
    group.add("d_s", labelled(model.d_s));
    group.add("e_f", labelled(model.e_f));
  });
  add_data(document, "state_space", fit.rational, [](Record& group, const RationalModel& model) {
    const StateSpace form = state_space(model);
    for (const auto& [key, matrix] :
         {std::pair{"a", &form.a}, {"b", &form.b}, {"c", &form.c}, {"d", &form.d}, {"e", &form.e}})
      group.add(key, labelled(*matrix));
  });
  if (!fit.rational) return;
  document
      .add("poles", {"Poles", "극점"},
           table_of(fit.rational->poles_per_s.size(),
                    [&model = *fit.rational](Record& row, std::size_t k) {
                      row.add("pole_re_per_s", {"Re pole", "Re 극점"}, "1/s",
                              model.poles_per_s[k].real());
                      row.add("pole_im_per_s", {"Im pole", "Im 극점"}, "1/s",
                              model.poles_per_s[k].imag());
                      add_entries(row, "residue", {"residue", "유수"}, model.residues_s_per_s.at(k),
                                  "s_per_s", "S/s");
                    }))
      .only(in_sheets);
}

/// The method, the error and the verdict.
Record verdict_fields(const EquivalentStudy& study, const std::string& name) {
  const Equivalent& fit = study.equivalent;
  Record record;
  record.add("name", {"Name", "명칭"}, name);
  record.add(
      "method", {"Method", "방법"},
      Term{fit.method == EquivalentMethod::branches ? Phrase("branches", "병렬 가지")
                                                    : Phrase("vector-fitting", "벡터 피팅")});
  record.add("ports", fit.ports).only(in_json);
  record
      .add("poles", {"Poles", "극점 수"},
           fit.rational ? Value(fit.rational->poles_per_s.size()) : Value())
      .except(in_json);
  record.add("relative_rms_error", error_label, fit.relative_rms_error);
  record.add("tolerance", {"Tolerance", "허용오차"}, fit.tolerance);
  record.add("meets_tolerance", fit.meets_tolerance).only(in_json);
  record
      .add("status", {"Result", "결과"},
           Term{fit.meets_tolerance ? Phrase("within tolerance", "허용오차 이내")
                                    : Phrase("out of tolerance", "허용오차 초과")})
      .except(in_json);
  record.add("check_relative_rms_error",
             {"Error in Y at other frequencies", "근사에 쓰지 않은 주파수의 Y 오차"},
             study.check_relative_rms_error);
  record.add("passive", {"Passive", "수동성 만족"}, fit.passive);
  return record;
}

/// What a report has room for beside those.
Record report_fields(const Equivalent& fit) {
  Record record;
  record.add("", {"Ports", "단자"}, joined(fit.ports, ", "));
  if (fit.method == EquivalentMethod::branches) {
    record.add("", {"Circuit", "회로"},
               worded({"{0} series branches in parallel, all elements positive",
                       "직렬 가지 {0}개의 병렬 연결, 모든 소자 양수"},
                      fit.branches.size()));
  }
  Text data;
  if (fit.given_step && !fit.given_step->time_s.empty()) {
    const std::vector<double>& times = fit.given_step->time_s;
    data = worded({"A step response: {0} samples up to {1} ms. The error is the RMS difference "
                   "over the RMS of the response less its R₀L₀ term.",
                   "계단 응답: {1} ms까지 표본 {0}개. 오차는 차이의 RMS를, R₀L₀ 항을 뺀 응답의 "
                   "RMS로 나눈 값이다."},
                  times.size(), 1e3 * times.back());
  } else if (fit.given_scan && !fit.given_scan->frequency_hz.empty()) {
    const std::vector<double>& hertz = fit.given_scan->frequency_hz;
    data = worded(
        {"Admittance at {0} frequencies from {1} Hz to {2} Hz. The error is the RMS over them of "
         "|fitted − given| / |given|.",
         "어드미턴스: {1} Hz ~ {2} Hz의 주파수 {0}개. 오차는 |등가 − 원래| / |원래|의 RMS이다."},
        hertz.size(), hertz.front(), hertz.back());
  }
  record.add("", {"Fitted to", "근사 대상"}, data);
  if (fit.correction) {
    record.add("", {"Correction", "수동성 보정"},
               worded({"Before it, the conductance reached {0} S at {1} Hz",
                       "보정 전 {1} Hz에서 컨덕턴스 {0} S"},
                      significant_text(fit.correction->lowest_conductance_s, 3),
                      significant_text(fit.correction->at_hz, 4)));
  }
  return record;
}

}  // namespace

Document equivalent_document(const EquivalentStudy& study, const std::string& table) {
  const Equivalent& fit = study.equivalent;
  Document document;
  document.title = Phrase("Network equivalent", "계통 등가회로 검토서");
  std::string name = study.name;
  if (name.empty() && fit.given_step) name = fit.given_step->name;
  if (name.empty() && fit.given_scan) name = fit.given_scan->name;
  if (name.empty()) name = "equivalent";
  document.subject = Phrase::of(name);
  if ((study.source && study.source->voltage_v.size() != fit.ports.size()) || fit.ports.empty() ||
      fit.circuit.empty()) {
    refuse(position_named(name),
           {"not-fitted", "the equivalent has no circuit, or not one source voltage for each port",
            "Take it from fit_equivalent or study_equivalent.",
            "등가회로에 소자가 없거나 전원 전압이 단자마다 하나씩이 아니다",
            "fit_equivalent 또는 study_equivalent의 결과를 쓴다."});
  }
  document.lead = "circuit";
  document.passed = fit.meets_tolerance && fit.passive;
  document.remarks->add(study.warnings);
  document.remarks->add(
      fit.warnings);  // For a study that its user filled with an equivalent alone.
  // CSV's curves stand alone, so that they read back.
  document.append(verdict_fields(study, name), table == "curves" ? for_all & ~in_csv : for_all);
  document.append(report_fields(fit), in_html);
  document
      .add("", error_label,
           worded(fit.meets_tolerance
                      ? Phrase("{0}, within the tolerance of {1}", "{0}, 허용오차 {1} 이내")
                      : Phrase("{0}, which MISSES the tolerance of {1}", "{0}, 허용오차 {1} 초과"),
                  significant_text(fit.relative_rms_error, 3), fit.tolerance))
      .only(in_svg);
  document.add("assumptions", basis_label, sentences(study.assumptions, study.korean_assumptions))
      .look.assumption = true;
  Record plots;
  add_fit_plots(plots, fit);
  document.add("", {"The two responses", "응답 비교"}, std::move(plots)).only(in_html);
  if (const std::optional<TheveninSource>& source = study.source) {
    document.add(
        "", {"Thevenin source", "테브난 전원"},
        table_of(fit.ports.size(), [&](Record& row, std::size_t k) {
          row.add("", {"Port", "단자"}, fit.ports[k]);
          row.add("", {"RMS to earth", "대지전압 실효값"}, "V", std::abs(source->voltage_v[k]));
          row.add("", {"Angle", "위상각"}, "deg", std::arg(source->voltage_v[k]) * 180.0 / pi);
          row.add("", frequency_label, "Hz", source->frequency_hz);
        }));
  }
  document.add("circuit",
               {"Circuit: R, L and C in series in each row, with inner nodes in brackets",
                "회로 소자: 각 행은 R, L, C의 직렬 가지이며 괄호 안은 내부 노드"},
               circuit_table(fit));
  add_models(document, fit);
  add_samples(document, study.source, fit.given_step, fit.given_scan, fit);
  if (table == "curves")
    document.add("curves", curve_table(fit.given_step, fit.given_scan, fit)).only(in_sheets);
  if (table == "poles" && !fit.rational) {
    refuse(position_named("--table"),
           {"no-poles", "only a vector fit has a table of poles", "Add --method vector-fitting.",
            "극점의 표는 벡터 피팅에만 있다", "--method vector-fitting을 추가한다."});
  }
  document.choose(
      table, {"Write circuit, poles or curves.", "circuit, poles, curves 가운데 하나를 적는다."});
  return document;
}

Document response_document(const PortResponse& response) {
  static const Equivalent unfitted;
  std::vector<std::string> names{"port"};
  if (response.check) names = response.check->ports;
  if (response.scan) names = response.scan->ports;
  Document document;
  document.title = Phrase("Response at the ports", "단자에서 본 응답");
  document.subject = Phrase::of(response.name);
  document.lead = "curves";
  document.remarks->add(response.warnings);
  document.add("name", response.name).only(in_json);
  document.add("ports", names).only(in_json);
  add_samples(document, response.source, response.step, response.scan, unfitted);
  document.add("curves", curve_table(response.step, response.scan, unfitted)).except(in_json);
  document.add("assumptions", basis_label,
               sentences(response.assumptions, response.korean_assumptions));
  return document;
}

}  // namespace lineconst::ports
