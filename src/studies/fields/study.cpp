#include "studies/fields/document.hpp"
#include "studies/fields/route.hpp"
#include "studies/inputs.hpp"
#include "studies/phasors.hpp"

namespace lineconst {
namespace {

ProfileOptions profile_options(const Request& request) {
  ProfileOptions options{.limits = request.all("--limit")};
  for (const auto& [flag, metres] : {std::pair{"--from", &options.from_m},
                                     {"--to", &options.to_m},
                                     {"--height", &options.height_m}}) {
    if (request.has(flag)) *metres = value_in(request.text(flag), "m", flag);
  }
  options.points = request.count("--points", options.from_m == options.to_m ? 1 : options.points);
  return options;
}

Document along_feeder(const Request& request) {
  refuse_any(request,
             {"--current", "--voltage", "--no-passive-currents", "--no-earth-currents", "--map"},
             {"usage", "a feeder has its own currents, and gives only the induced voltage",
              "Leave it out.", "배전선로는 자체의 전류를 쓰며 유도전압만 구한다", "옵션을 뺀다."});
  if (!request.has("--at")) {
    refuse(position_named("--at"),
           {"usage", "a feeder needs the node at which the exposure ends, and the fault is",
            "Give --at NODE. For B and E, give a line in place of the feeder.",
            "배전선로에는 병행 구간의 끝이자 고장점인 노드가 필요하다",
            "--at NODE를 준다. 전자계는 배전선로 대신 선로 파일로 구한다."});
  }
  return route_document(feeder_among_lines(request), request.text("--at"),
                        profile_options(request));
}

Document across_line(const Request& request) {
  // Its --from is no frequency, so a deck keeps a line for each of its own.
  Request of_line = request;
  of_line.values.erase("--from");
  const Line line = line_of(of_line);
  FieldOptions options{.currents = phasors_of(request, "--current", line).values,
                       .profile = profile_options(request),
                       .passive_currents = !request.has("--no-passive-currents"),
                       .earth_currents = !request.has("--no-earth-currents"),
                       .map_points = request.count("--map", 0)};
  const GivenPhasors voltages = phasors_of(request, "--voltage", line);
  for (const PhaseCurrent& each : voltages.values)
    options.voltages.push_back({each.label, each.current_a});
  for (const std::string& label : voltages.open) options.voltages.push_back({label});
  return keeping(study_fields(line, options), field_document);
}

Document run_fields(const Request& request) {
  Document document =
      kind_of_input(request) == FileKind::feeder ? along_feeder(request) : across_line(request);
  document.choose(request.text("--table"),
                  {"map needs --map, phase_orders several loaded circuits, and spans a feeder.",
                   "map에는 --map이, phase_orders에는 부하가 있는 여러 회선이, spans에는 "
                   "배전선로가 필요하다."});
  return document;
}

}  // namespace

std::vector<StudyKind> fields_studies() {
  const Options own{
      frequency_option(),
      current_option(),
      {"--voltage VALUE...",
       {R"(Between phases, as "154 kV" or "2=345 kV"; or to earth, as "A2=66.4 kV@240 deg" or "A2=open". The base voltage by default)",
        R"(선간전압("154 kV", "2=345 kV") 또는 대지전압("A2=66.4 kV@240 deg", "A2=open"). 기본값은 기준전압)"}},
      {"--from VALUE", {R"(The first x; "-50 m" by default)", R"(첫 위치 x. 기본값은 "-50 m")"}},
      {"--to VALUE", {R"(The last x; "50 m" by default)", R"(끝 위치 x. 기본값은 "50 m")"}},
      {"--points N", {"With both ends; 101 by default", "양 끝을 포함한 점의 수. 기본값은 101"}},
      {"--height VALUE",
       {R"(Negative below ground; "1 m" by default)", R"(계산 높이. 지중은 음수. 기본값은 "1 m")"}},
      {"--limit VALUE...",
       {R"(korea (the default at 1 m), icnirp-2010, korea-telecom-fault and so on; or "10 uT", "2 kV/m", "430 V")",
        R"(기준: korea(높이 1 m의 기본값), icnirp-2010, korea-telecom-fault 등, 또는 "10 uT", "2 kV/m", "430 V")"}},
      {"--no-passive-currents",
       {"Leave out those induced in neutrals, ground wires and screens",
        "중성선, 가공지선, 시스의 유도전류를 제외"}},
      {"--no-earth-currents", {"Leave the earth's currents out of B", "자계에서 대지 전류를 제외"}},
      {"--map N",
       {"Add a table of about so many points over the cross-section",
        "단면 전체에 걸친 약 N개 점의 표를 추가"}},
      {"--at NODE",
       {"For a feeder: where the wire beside it ends, and the fault is",
        "배전선로에서 병행 구간의 끝이자 고장점인 노드"}},
      table_option({"profile", "peaks", "limits", "conductors", "gradients", "phase_orders", "map",
                    "spans"})};
  return {
      {.name = "fields",
       .summary =
           {"Magnetic and electric fields, and the voltage on a wire or pipe beside the line",
            "선로 주변의 자계와 전계, 병행하는 통신선이나 배관의 유도전압"},
       .examples =
           {R"(fields tower-154kv --voltage "170 kV" --current "800 A" -o fields.html)",
            R"(fields kepco-22.9kv --current "A=2 kA" --height "6 m" --length "3 km" --limit "430 V")",
            R"(fields earthed.toml --at P260 --height "6 m" --limit korea-telecom-fault)"},
       .options = line_options({"A line file, a built-in geometry, or a feeder with [earthing]",
                                "선로 파일, 내장 선로 또는 [earthing]이 있는 배전선로"}) +
                  own,
       .run = run_fields}};
}

}  // namespace lineconst
