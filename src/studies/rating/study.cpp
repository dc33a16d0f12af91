#include <algorithm>

#include "document/plot.hpp"
#include "line/constants/document.hpp"
#include "line/input/glossary.hpp"
#include "line/rating/rating.hpp"
#include "studies/inputs.hpp"
#include "studies/phasors.hpp"

namespace lineconst {
namespace {

void add_figure(Record& row, std::string_view key, Phrase label, std::string_view unit,
                std::optional<double> value, int decimals) {
  const double scale = std::pow(10.0, decimals);
  row.add(key, label, unit, value).except(on_pages).look.decimals = decimals;
  row.add("", label, unit, value ? Value(std::round(*value * scale) / scale) : Value())
      .only(on_pages)
      .look.decimals = decimals;
}

template <typename Part>
std::optional<double> figure_of(const std::optional<Part>& part, double Part::* member) {
  return part ? std::optional((*part).*member) : std::nullopt;
}

void add_outcome(Record& row, const Rating& rating) {
  row.add("circuit", key_label("circuit"), rating.circuit);
  row.add("label", {"Hottest", "최고 온도 상"}, rating.label);
  row.add("conductor", key_label("conductor"), rating.conductor);
  const bool is_limit = std::abs(rating.temperature_c - rating.max_temperature_c) < 1e-6;
  add_figure(row, "current_a", is_limit ? rating_label : Phrase("Current", "전류"), "A",
             rating.current_a, 1);
  add_figure(row, "temperature_c", key_label("temperature"), "degC", rating.temperature_c, 1);
  add_figure(row, "max_temperature_c", key_label("max_temperature"), "degC",
             rating.max_temperature_c, 1);
}

void add_balance(Record& row, const Rating& rating) {
  const auto of_air = [&](const char* key, Phrase label, double AirBalance::* member) {
    add_figure(row, key, label, "W/m", figure_of(rating.air, member), 2);
  };
  const auto of_cable = [&](const char* key, Phrase label, const char* unit,
                            double CableBalance::* member, int decimals) {
    add_figure(row, key, label, unit, figure_of(rating.cable, member), decimals);
  };
  add_figure(row, "ac_resistance_ohm_per_km", key_label("ac_resistance"), "ohm/km",
             rating.ac_resistance_ohm_per_km, 5);
  add_figure(row, "joule_w_per_m", {"Conductor loss", "도체손"}, "W/m", rating.joule_w_per_m, 2);
  of_air("sun_w_per_m", {"From the sun", "일사 흡수"}, &AirBalance::sun_w_per_m);
  of_air("convection_w_per_m", {"Convection", "대류 방열"}, &AirBalance::convection_w_per_m);
  of_air("radiation_w_per_m", {"Radiation", "복사 방열"}, &AirBalance::radiation_w_per_m);
  of_cable("dielectric_w_per_m", {"Dielectric loss", "유전체손"}, "W/m",
           &CableBalance::dielectric_w_per_m, 3);
  of_cable("circulating_loss_factor", {"Circulating loss factor", "시스 회로손실률"}, "",
           &CableBalance::circulating_loss_factor, 4);
  of_cable("eddy_loss_factor", {"Eddy loss factor", "시스 와전류손실률"}, "",
           &CableBalance::eddy_loss_factor, 4);
  of_cable("t1_k_m_per_w", {"T1, insulation", "T1(절연체)"}, "K*m/W", &CableBalance::t1_k_m_per_w,
           4);
  of_cable("t3_k_m_per_w", {"T3, jacket", "T3(외피)"}, "K*m/W", &CableBalance::t3_k_m_per_w, 4);
  of_cable("t4_k_m_per_w", {"T4, outside", "T4(외부)"}, "K*m/W", &CableBalance::t4_k_m_per_w, 4);
  of_cable("sheath_c", key_label("sheath_temperature"), "degC", &CableBalance::sheath_c, 1);
  add_figure(row, "surface_c", {"Surface temperature", "표면 온도"}, "degC", rating.surface_c, 1);
  row.add("conditions", {"Conditions", "조건"}, conditions_text(rating));
}

void add_whole_rating(Record& row, const Rating& rating) {
  add_outcome(row, rating);
  row.add("method", key_label("method"), Term{term(rating.method)});
  add_balance(row, rating);
}

void add_moment(Record& row, const TrackedTemperature& now) {
  row.add("circuit", key_label("circuit"), now.circuit);
  row.add("time_s", {"Time", "시간"}, "s", now.time_s);
  add_figure(row, "current_a", {"Current", "전류"}, "A", now.current_a, 1);
  add_figure(row, "temperature_c", key_label("temperature"), "degC", now.temperature_c, 2);
}

Picture track_plot(const RatingStudy& study, const Voice& say) {
  Plot plot{{say({"Time (min)", "시간 (분)"})}, {say({"Temperature (°C)", "도체 온도 (°C)"})}};
  for (const TrackedTemperature& now : study.track) {
    if (now.time_s == 0.0) plot.series.push_back({say({"Circuit {0}", "제{0}회선"}, now.circuit)});
    plot.series.back().add(now.time_s / 60.0, now.temperature_c);
  }
  return draw_plot(plot);
}

Document rating_document(const RatingStudy& study) {
  Document document;
  document.title = Phrase("Current rating", "허용전류 계산서");
  document.subject = heading_of(study.constants);
  document.lead = "ratings";
  document.remarks->add(study.warnings);
  for (const Field& field : assumption_fields(study.constants).fields) {
    if (is_one_of(field.key, {"line", "geometry_source", "frequency_hz"}))
      document.fields.push_back(field);
  }
  constexpr Phrase title{"Currents and temperatures", "전류와 온도"};
  document.add("ratings", title, table_of(study.ratings, add_whole_rating)).except(on_pages);
  document.add("", title, table_of(study.ratings, add_outcome)).only(on_pages);
  for (const Rating& rating : study.ratings) {
    document
        .add("",
             worded({"Circuit {0}: the heat balance of one conductor of {1}",
                     "제{0}회선: {1}상 도체 한 가닥의 열평형"},
                    rating.circuit, rating.label),
             record_of(rating, add_balance))
        .only(on_pages);
  }
  if (!study.track.empty()) {
    constexpr Phrase in_time{"Through the periods", "기간별 온도 변화"};
    document.add("", in_time,
                 Illustration([&study](const Voice& say) { return track_plot(study, say); }));
    document.add("track", in_time, table_of(study.track, add_moment));
  }
  document.add("notes", sentences(study.notes, study.korean_notes)).except(in_csv);
  UsedConductors(study.constants).list_in(document);
  return document;
}

Document run_rating(const Request& request) {
  const Line line = line_of(request);
  Document document =
      keeping(study_rating(line, phasors_of(request, "--current", line).values), rating_document);
  document.remarks->add(
      idle_settings(request, [](std::string_view path) { return path == "temperature"; },
                    {"a rating finds the temperature itself; its limit is max_temperature",
                     "허용전류 계산은 온도를 스스로 구하며, 그 한계는 max_temperature이다"}));
  document.remarks->add(idle_settings(request,
                                      [](std::string_view path) {
                                        return is_one_of(
                                            path, {"length", "earth.model", "earth.resistivity"});
                                      },
                                      {"no rating depends on it", "허용전류와 관계가 없다"}));
  return document;
}

}  // namespace

void write_rating(std::ostream& out, const RatingStudy& study, const OutputOptions& options) {
  write_document(out, rating_document(study), options);
}

std::vector<StudyKind> rating_studies() {
  const Options own{
      frequency_option(),
      {"--current VALUE...",
       {R"(Gives the temperatures at this load, as "400 A"; or at each circuit's own, as "2=300 A")",
        R"(이 부하("400 A") 또는 회선별 부하("2=300 A")에서의 온도를 구한다)"}},
      {"--max-temperature VALUE",
       {R"(Of the conductors, as "90 degC")", R"(도체의 최고 허용온도. 예: "90 degC")"},
       "max_temperature"},
      {"--method ieee738|cigre601",
       {"For overhead wires", "가공 전선의 계산 방법"},
       "weather.method"},
      {"--air VALUE",
       {R"(Its temperature, as "40 degC")", R"(기온. 예: "40 degC")"},
       "weather.air"},
      {"--wind VALUE", {R"(Its speed, as "0.5 m/s")", R"(풍속. 예: "0.5 m/s")"}, "weather.wind"}};
  return {
      {.name = "rating",
       .summary = {"The current that a line can carry, or its temperature at a current",
                   "선로의 허용전류, 또는 주어진 전류에서의 온도"},
       .examples = {R"(rating kepco-22.9kv --phase "ACSR 95" --air "35 degC")",
                    R"(rating cable-ducts --current "400 A" --set earth.temperature="25 degC")"},
       .options = line_options() + own,
       .run = run_rating,
       .takes_ratings = true}};
}

}  // namespace lineconst
