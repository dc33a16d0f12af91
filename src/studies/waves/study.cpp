#include <algorithm>
#include <cmath>

#include "document/plot.hpp"
#include "line/constants/document.hpp"
#include "line/constants/wave_line.hpp"
#include "lineconst/waves.hpp"
#include "studies/inputs.hpp"

namespace lineconst {
namespace {

void add_share(Record& record, std::string_view key, Phrase label, double share) {
  record.add(key, label, "%", parse_number(significant_text(100.0 * share, 3)));
}

Record universal_record(const WaveStudy& study) {
  Record fit;
  add_share(fit, "yc_error_pct", {"Largest error in Yc", "Yc의 최대 오차"}, study.errors.yc);
  add_share(fit, "h_error_pct", {"Largest error in H", "H의 최대 오차"}, study.errors.h);
  add_share(fit, "dc_resistance_error_pct", {"Error in R at DC", "직류 R의 오차"},
            study.errors.dc_resistance);
  add_share(fit, "power_impedance_error_pct",
            {"Error in Z at the line's frequency", "선로 주파수에서 Z의 오차"},
            study.errors.power_impedance);
  add_share(fit, "energisation_rms_error_pct", {"Energisation, RMS error", "가압 응답의 실효 오차"},
            study.energisation.rms_error);
  add_share(fit, "energisation_worst_error_pct",
            {"Energisation, largest error", "가압 응답의 최대 오차"},
            study.energisation.worst_error);
  fit.add("passive", {"Passive", "수동성"}, study.passive);
  fit.add("yc_poles", {"Poles of Yc", "Yc의 극점 수"}, study.yc_poles);
  return fit;
}

void add_group(Record& row, const WaveGroup& group) {
  row.add("delay_us", {"Delay", "지연 시간"}, "us", 1e6 * group.delay_s);
  row.add("poles", {"Poles", "극점 수"}, group.poles);
  row.add("residue_ratio", {"Largest residue over pole", "유수/극점의 최대값"}, group.residue_ratio)
      .look.digits = 2;
}

Record marti_record(const WaveStudy& study) {
  const MartiSummary& marti = study.marti;
  Record fit;
  fit.add("ti_frequency_hz", {"Ti taken at", "Ti를 구한 주파수"}, "Hz",
          parse_number(significant_text(marti.ti_hz, 3)));
  add_share(fit, "zc_error_pct", {"Fit of each mode's Zc", "모드별 Zc의 근사 오차"},
            marti.zc_error);
  add_share(fit, "a_error_pct", {"Fit of each mode's A", "모드별 A의 근사 오차"}, marti.a_error);
  add_share(fit, "ti_yc_error_pct", {"Constant Ti: error in Yc", "고정 Ti에 의한 Yc의 오차"},
            marti.ti_yc_error);
  add_share(fit, "ti_h_error_pct", {"Constant Ti: error in H", "고정 Ti에 의한 H의 오차"},
            marti.ti_h_error);
  add_share(
      fit, "ti_power_impedance_error_pct",
      {"Constant Ti: error in Z at the line's frequency", "고정 Ti에 의한 선로 주파수 Z의 오차"},
      marti.ti_power_impedance_error);
  add_share(fit, "ti_dc_resistance_error_pct",
            {"Constant Ti: error in R at DC", "고정 Ti에 의한 직류 R의 오차"},
            marti.ti_dc_resistance_error);
  fit.add("amplifies", {"A mode amplifies", "증폭하는 모드"}, marti.gain > 0.0);
  add_share(fit, "energisation_rms_error_pct", {"Energisation, RMS error", "가압 응답의 실효 오차"},
            study.energisation.marti_rms_error);
  add_share(fit, "energisation_worst_error_pct",
            {"Energisation, largest error", "가압 응답의 최대 오차"},
            study.energisation.marti_worst_error);
  return fit;
}

/// The driven row, and the other one with the highest voltage.
Picture energisation_plot(const WaveStudy& study, const Voice& say) {
  const Energisation& wave = study.energisation;
  std::vector<std::size_t> rows{0};
  double highest = 1e-3;
  for (std::size_t row = 1; row < wave.exact_v.size(); ++row) {
    const auto [least, most] =
        std::minmax_element(wave.exact_v[row].begin(), wave.exact_v[row].end());
    if (std::max(-*least, *most) <= highest) continue;
    highest = std::max(-*least, *most);
    rows = {0, row};
  }
  std::vector<double> times = wave.time_s;
  for (double& time : times) time *= 1e6;
  Plot plot{{say({"Time (µs)", "시간 (µs)"})}, {say({"Far-end voltage (V)", "말단 전압 (V)"})}};
  for (const std::size_t row : rows) {
    const std::string& label = study.constants.phase.labels[row];
    plot.series.push_back({say({"{0}, exact", "{0}, 엄밀해"}, label), times, wave.exact_v[row]});
    plot.series.push_back({say({"{0}, model", "{0}, 모델"}, label), times, wave.model_v[row]});
  }
  return draw_plot(plot);
}

Picture wave_error_plot(const WaveStudy& study, const Voice& say) {
  Plot plot{{say({"Frequency (Hz)", "주파수 (Hz)"}), true}, {say({"Error (%)", "오차 (%)"}), true}};
  for (const auto* errors : {&study.yc_error, &study.h_error}) {
    Series& series = plot.series.emplace_back(Series{errors == &study.yc_error ? "Yc" : "H"});
    for (std::size_t k = 0; k < errors->size(); ++k)
      series.add(study.frequency_hz[k], std::max(100.0 * (*errors)[k], 1e-4));
  }
  const double limit = 100.0 * study.options.tolerance;
  plot.series.push_back({say({"Tolerance", "허용오차"}),
                         {study.frequency_hz.front(), study.frequency_hz.back()},
                         {limit, limit}});
  return draw_plot(plot);
}

Table waveform_table(const WaveStudy& study) {
  return table_of(study.energisation.time_s.size(), [&study](Record& row, std::size_t k) {
    const Energisation& wave = study.energisation;
    row.add("time_us", {"Time", "시간"}, "us", 1e6 * wave.time_s[k]);
    for (std::size_t i = 0; i < wave.exact_v.size(); ++i) {
      const std::string& label = study.constants.phase.labels[i];
      row.add(label + "_exact_v", worded({"{0}, exact", "{0}, 엄밀해"}, label), "V",
              wave.exact_v[i][k]);
      row.add(label + "_model_v", worded({"{0}, model", "{0}, 모델"}, label), "V",
              wave.model_v[i][k]);
    }
  });
}

Document wave_document(const WaveStudy& study) {
  Document document;
  document.title = Phrase("Travelling-wave model", "진행파 모델 검토서");
  document.subject = heading_of(study.constants);
  document.lead = "energisation";
  document.passed = study.passed;
  document.remarks->add(study.warnings);
  document.append(assumption_fields(study.constants), in_json | for_readers);
  Record head;
  head.add("rows", {"Rows", "행"}, joined(study.constants.phase.labels, ", ")).except(in_json);
  head.add("rows", study.constants.phase.labels).only(in_json);
  head.add("from_hz", {"Band from", "대역의 하한"}, "Hz", lowest_wave_hz);
  head.add("to_hz", study.options.top_hz).only(in_json);
  head.add("", {"Band up to", "대역의 상한"}, "kHz", 1e-3 * study.options.top_hz);
  head.add("tolerance_pct", {"Tolerance", "허용오차"}, "%", 100.0 * study.options.tolerance);
  head.add("rise_us", {"Rise of the ramp", "램프의 상승 시간"}, "us",
           1e6 * study.energisation.rise_s);
  head.add("passed", study.passed).only(in_json);
  document.append(std::move(head), in_json | for_readers);
  document.add("universal", {"Universal line model", "범용 선로 모델(ULM)"},
               universal_record(study));
  document.add("groups", {"Its delays", "지연 그룹"}, table_of(study.groups, add_group));
  document.add("jmarti", {"JMarti", "JMarti 모델"}, marti_record(study));
  document.add("notes", sentences(study.notes, study.korean_notes)).except(in_csv);
  const Phrase verdict =
      study.passed
          ? Phrase("PASS: the universal line model is passive and within the tolerance",
                   "합격: 범용 선로 모델이 수동성을 갖고 허용오차 이내이다")
          : Phrase("FAIL: the universal line model misses the tolerance, or is not passive",
                   "불합격: 범용 선로 모델이 허용오차를 넘거나 수동성이 없다");
  document.add("", {"Result", "결과"}, std::vector<Text>{verdict}).only(for_readers);
  document.add(
      "",
      worded({"A ramp to 1 V drives {0}, with the other rows earthed there. The far end is open.",
              "{0}에 1 V 램프를 가하고 그쪽의 다른 행은 접지하였다. 말단은 개방이다."},
             study.constants.phase.labels.front()),
      Illustration([&study](const Voice& say) { return energisation_plot(study, say); }));
  document.add(
      "",
      {"The universal line model against the exact line", "엄밀해에 대한 범용 선로 모델의 오차"},
      Illustration([&study](const Voice& say) { return wave_error_plot(study, say); }));
  document.add("energisation", {"Energisation", "가압 응답"}, waveform_table(study))
      .only(in_json | in_sheets);
  UsedConductors(study.constants).list_in(document);
  return document;
}

Document run_waves(const Request& request) {
  const std::vector<Line> lines = distinct_lines(lines_of(request));
  return keeping(
      study_waves(lines.size() == 1 ? lines.front() : line_of(request), wave_options_of(request)),
      wave_document);
}

}  // namespace

void write_waves(std::ostream& out, const WaveStudy& study, const OutputOptions& options) {
  write_document(out, wave_document(study), options);
}

std::vector<StudyKind> waves_studies() {
  return {{.name = "waves",
           .summary = {"Frequency-dependent travelling-wave models, judged against the exact line",
                       "주파수 의존 진행파 모델과 엄밀해에 대한 오차"},
           .examples =
               {R"(waves tower-154kv --length "40 km" -o waves.html)",
                R"(waves cable-154kv --length "2 km" --set bonding=none --earth-model wideband)"},
           .options = line_options() + Options{frequency_option()} + wave_options(),
           .run = run_waves}};
}

}  // namespace lineconst
