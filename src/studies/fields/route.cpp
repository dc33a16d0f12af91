#include "studies/fields/route.hpp"

#include <map>

#include "studies/feeder/document.hpp"
#include "studies/feeder/solution/spans.hpp"
#include "studies/fields/document.hpp"

namespace lineconst {
namespace {

struct InducingCase {
  feeder::WayCurrents way{};
  /// For each line on the way, its sources with their currents times their lengths.
  std::map<const feeder::WholeLine*, std::vector<LineSource>> moments{};
  std::vector<double> profile_v{};
  FieldPeak peak{};
  std::vector<LimitCheck> limits{};

  [[nodiscard]] double voltage_v(Complex point) const {
    Complex sum;
    for (const feeder::WholeLine* line : way.lines) {
      const std::vector<LineSource>& sources = moments.at(line);
      sum += emf_v_per_m(mutual_impedances(line->section, sources, point), sources);
    }
    return std::abs(sum);
  }
};

struct RouteInduction {
  Feeder feeder;
  ProfileOptions options{};
  std::vector<double> places{};
  std::vector<InducingCase> cases{};
  std::vector<Diagnostic> warnings{};
};

constexpr std::array<Phrase, 3> way_keys{
    {{"load", "부하"}, {"line_neutral", "중성선 지락"}, {"line_earth", "대지 지락"}}};
constexpr std::array<Phrase, 3> way_titles{{{"Under load", "부하 시"},
                                            {"Fault to the neutral", "중성선 지락"},
                                            {"Fault to earth", "대지 지락"}}};

Phrase title_of(const InducingCase& each) {
  return way_titles.at(static_cast<std::size_t>(each.way.path));
}

void add_case_name(Record& row, const InducingCase& each) {
  row.add("case", std::string(way_keys.at(static_cast<std::size_t>(each.way.path)).english))
      .except(for_readers);
  row.add("", {"Case", "조건"}, Text(title_of(each))).only(for_readers);
}

InducingCase inducing_case(feeder::WayCurrents way, RouteInduction& study) {
  InducingCase own{std::move(way)};
  std::map<const feeder::WholeLine*, std::vector<Complex>> sums;
  for (const feeder::SpanCurrents& span : own.way.spans) {
    std::vector<Complex>& sum = sums[span.line];
    sum.resize(span.bodies_a.size());
    for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += span.bodies_a[i] * span.length_m;
  }
  const ProfileOptions& options = study.options;
  std::vector<LineSource> all;
  for (const feeder::WholeLine* line : own.way.lines) {
    study.places = profile_places(options, line->section);
    own.moments[line] = sources_of(line->section, sums[line]);
    all.insert(all.end(), own.moments[line].begin(), own.moments[line].end());
  }
  const auto voltage_at = [&](double x_m) { return own.voltage_v({x_m, options.height_m}); };
  for (const double x_m : study.places) own.profile_v.push_back(voltage_at(x_m));
  const Crosscut cut(voltage_at, options, all);
  own.peak = cut.peak(across::induced);
  own.limits = limits_named(options.limits, own.way.lines.front()->section.frequency_hz);
  for (LimitCheck& check : own.limits) {
    if (check.quantity != across::induced.key) {
      refuse(
          position_named("--limit"),
          {"limit-needs", R"(along a feeder, a limit is a voltage, and "{0}" is not)",
           R"(Write "430 V" or korea-telecom-fault. For B and E, give a line in place of the feeder.)",
           "배전선로에 대한 기준은 전압인데 “{0}”은(는) 아니다",
           R"("430 V"나 korea-telecom-fault처럼 적는다. 전자계는 배전선로 대신 선로 파일로 구한다.)"},
          check.name);
    }
    cut.place(check);
  }
  return own;
}

struct SpanInduction {
  const feeder::SpanCurrents* span = nullptr;
  double emf_v_per_km = 0.0;
  double voltage_v = 0.0;
};

/// For a wire at the case's peak.
std::vector<SpanInduction> along_way(const InducingCase& each, double height_m) {
  std::map<const feeder::WholeLine*, std::vector<Complex>> mutual;
  for (const auto& [line, sources] : each.moments)
    mutual[line] = mutual_impedances(line->section, sources, {each.peak.x_m, height_m});
  std::vector<SpanInduction> all;
  all.reserve(each.way.spans.size());
  Complex sum;
  for (const feeder::SpanCurrents& span : each.way.spans) {
    const Complex emf =
        emf_v_per_m(mutual[span.line], sources_of(span.line->section, span.bodies_a));
    sum += emf * span.length_m;
    all.push_back({&span, metres_per_km * std::abs(emf), std::abs(sum)});
  }
  return all;
}

void list_spans(const RouteInduction& study, const RowSink& take) {
  for (const InducingCase& each : study.cases) {
    for (const SpanInduction& own : along_way(each, study.options.height_m)) {
      Complex earth_a;
      for (const Complex current_a : own.span->bodies_a) earth_a += current_a;
      Record row;
      add_case_name(row, each);
      row.add("x_m", "x", "m", each.peak.x_m).look.decimals = 2;
      row.add("distance_km", feeder::label::distance, "km", own.span->distance_m / metres_per_km);
      row.add("earth_a", {"In the earth", "대지 전류"}, "A", std::abs(earth_a)).look.decimals = 1;
      row.add(across::emf.key, across::emf.label, across::emf.unit, own.emf_v_per_km)
          .look.decimals = 2;
      row.add(across::induced.key, {"From the source", "전원부터의 유도전압"}, "V", own.voltage_v)
          .look.decimals = 1;
      take(row);
    }
  }
}

void add_route_plots(Document& document, const RouteInduction& study) {
  const auto across_route = [&study](const Voice& say) {
    Plot plot{{"x (m)"}, {say({"Induced voltage (V)", "유도전압 (V)"})}};
    for (const InducingCase& each : study.cases)
      plot.series.push_back({say(title_of(each)), study.places, each.profile_v});
    add_limit_lines(plot, study.cases.front().limits, across::induced, say);
    return draw_plot(plot);
  };
  const auto along_route = [&study](const Voice& say) {
    Plot plot{{say({"Distance (km)", "거리 (km)"})}, {say({"EMF (V/km)", "유도기전력 (V/km)"})}};
    for (const InducingCase& each : study.cases) {
      Series& series = plot.series.emplace_back(Series{say(title_of(each))});
      for (const SpanInduction& own : along_way(each, study.options.height_m)) {
        series.add((own.span->distance_m - own.span->length_m) / metres_per_km, own.emf_v_per_km);
        series.add(own.span->distance_m / metres_per_km, own.emf_v_per_km);
      }
    }
    return draw_plot(plot);
  };
  if (study.places.size() > 1)
    document.add("", {"Between the two ends of the wire", "병행 전선 양 끝 사이의 전압"},
                 Illustration(across_route));
  document.add(
      "", {"Span by span, on a wire at each case's peak", "조건별 최댓값 위치의 경간별 유도기전력"},
      Illustration(along_route));
}

Document induction_document(const RouteInduction& study, const std::string& node) {
  Document document = feeder::feeder_document(study.feeder.spec().model, study.warnings);
  document.title = Phrase("Voltage induced along a feeder", "배전선로 유도전압 검토서");
  document.lead = "profile";
  document.add("node", {"From the source to", "병행 구간의 끝"}, node);
  document.add("length_km", {"Exposure", "병행 길이"}, "km",
               study.cases.front().way.spans.back().distance_m / metres_per_km);
  document.add("height_m", {"Height of the wire", "병행 전선의 높이"}, "m", study.options.height_m);
  document.add("peaks", {"Peaks of the profile", "계산 범위의 최댓값"},
               table_of(study.cases.size(), [&study](Record& row, std::size_t k) {
                 const InducingCase& each = study.cases[k];
                 add_case_name(row, each);
                 row.add("fault_current_a", {"Fault current", "고장전류"}, "A", each.way.fault_a)
                     .look.decimals = 0;
                 add_peak(row, each.peak);
               }));
  const auto limits = [&study](const RowSink& take) {
    for (const InducingCase& each : study.cases) {
      for (const LimitCheck& check : each.limits) {
        if (!limit_applies(check.name, each.way.path != ReturnPath::perfect)) continue;
        Record row;
        add_case_name(row, each);
        add_limit(row, check);
        take(row);
      }
    }
  };
  document.add("limits", {"Limits at that height", "그 높이에서의 기준 검토"}, Table{limits});
  std::vector<Text> notes = limit_notes(study.cases.front().limits);
  notes.emplace_back(Phrase(
      "The wire keeps its x and its height in every section's cross-section. Faults are at the "
      "node, in the maximum case and through the feeder's fault resistance. The rise of the "
      "ground's potential near an earth is not included.",
      "병행 전선은 모든 구간의 단면에서 같은 x와 높이에 있다. 고장은 그 노드에서 최대 조건으로 "
      "배전선로의 고장저항을 거쳐 일어난다. 접지극 부근의 대지전위 상승은 넣지 않았다."));
  document.add("notes", notes).except(in_csv);
  add_route_plots(document, study);
  document.add(
      "profile", {"Profile", "위치별 값"},
      table_of(study.places.size(), [&study](Record& row, std::size_t k) {
        row.add("x_m", "x", "m", study.places[k]).look.digits = 6;
        for (const InducingCase& each : study.cases) {
          row.add(filled("{0}_v", way_keys.at(static_cast<std::size_t>(each.way.path)).english),
                  title_of(each), "V", each.profile_v[k])
              .look.digits = 4;
        }
      }));
  document.add("spans", {"Spans", "경간별 값"},
               Table{[&study](const RowSink& take) { list_spans(study, take); }});
  return document;
}

}  // namespace

Document route_document(const Feeder& feeder, const std::string& node,
                        const ProfileOptions& options) {
  Log log;
  log.add(feeder.warnings());
  RouteInduction study{feeder, options};
  for (feeder::WayCurrents& way : feeder::currents_on_way(feeder.spec(), node, log))
    study.cases.push_back(inducing_case(std::move(way), study));
  study.warnings = log.warnings();
  return keeping(std::move(study),
                 [&](const RouteInduction& kept) { return induction_document(kept, node); });
}

}  // namespace lineconst
