#include "studies/feeder/earthing/comparison.hpp"

#include "base/files.hpp"
#include "studies/feeder/earthing/document.hpp"
#include "studies/feeder/input/spec.hpp"
#include "studies/inputs.hpp"

namespace lineconst::feeder {
namespace {

constexpr std::string_view standard_name = "kepco-22.9kv feeder";

/// The pole of the published table, by the method of its users. The source is illustrative.
constexpr std::string_view standard_feeder = R"(
  name = "kepco-22.9kv"
  method = "sequence"
  base = { power = "100 MVA", voltage = "22.9 kV" }
  source = { node = "bus", z1 = "0.3+35.1j %", z0 = "33j %", neutral_impedance = "0.6j ohm" }
  earthing = { spacing = "300 m", resistance = "100 ohm", station = "1 ohm" }
  section = [{ from = "bus", to = "end", length = "1 km", line = "kepco-22.9kv" }]
)";

struct Trial {
  std::string resistance;  ///< As it was typed.
  Feeder feeder;
  FaultStudy study;
};

/// A fault at the end of a line has no earths beyond it, so each distance is a line of its own.
std::vector<std::vector<Setting>> variants_of(const Request& request, bool is_standard) {
  const std::vector<Setting> common = settings_of(request);
  for (const Setting& setting : common) {
    if (trimmed(setting.path) != "earthing.resistance") continue;
    refuse(position_named(setting.origin),
           {"usage", "this study tries several values of earthing.resistance",
            "Give each with --resistance.", "이 검토는 여러 earthing.resistance를 비교한다",
            "값마다 --resistance로 준다."});
  }
  const auto values_of = [&](const std::string& name, std::vector<std::string> otherwise) {
    return request.has(name) ? request.all(name) : std::move(otherwise);
  };
  const std::vector<std::string> lengths =
      is_standard ? values_of("--length", {"1 km", "3 km", "6 km", "12 km", "21 km"})
                  : std::vector<std::string>(1);
  std::vector<std::vector<Setting>> variants;
  for (const std::string& resistance :
       values_of("--resistance", {"25 ohm", "50 ohm", "100 ohm", "300 ohm"})) {
    for (const std::string& length : lengths) {
      std::vector<Setting>& settings = variants.emplace_back(common);
      if (is_standard) settings.push_back({"section[1].length", length, "--length"});
      settings.push_back({"earthing.resistance", resistance, "--resistance"});
    }
  }
  return variants;
}

std::vector<Trial> trials_of(const Request& request, bool is_standard) {
  LoadOptions options = load_options(request);
  if (is_standard) {
    options.read_file = [files = options](const std::string& path) {
      return path == standard_name ? std::string(standard_feeder) : read_bytes(path, files);
    };
  }
  const std::string file = is_standard ? std::string(standard_name) : request.text("FILE");
  std::vector<Trial> trials;
  for (const std::vector<Setting>& settings : variants_of(request, is_standard)) {
    const Feeder feeder = load_feeder(file, settings, options);
    trials.push_back({settings.back().value, feeder, study_faults(feeder)});
  }
  return trials;
}

void add_trial(Record& row, const Trial& trial, const NodeFaults& node) {
  const FaultCurrents& currents = node.maximum;
  const double perfect_a = currents.perfect_line_ground_a.value_or(0.0);
  const auto add = [&](const std::string& key, Phrase heading, std::optional<double> current_a) {
    row.add(key + "_a", heading, "A", current_a).look.decimals = 0;
    row.add(key + "_pct", {"Change", "차이"}, "%",
            100.0 * ((current_a.value_or(0.0) / perfect_a) - 1.0))
        .look.decimals = 1;
  };
  row.add("resistance", {"Each earth", "접지저항"}, trial.resistance).look.as_typed = true;
  std::size_t earths = 0;
  for (const Route& route : trial.feeder.spec().model.routes) earths += route.earths();
  row.add("earths", {"Earths", "접지 수"}, earths);
  row.add("name", label::node, node.name);
  row.add("distance_km", label::distance, "km", node.distance_km).look.decimals = 2;
  row.add("perfect_line_ground_a", label::perfect, "A", perfect_a).look.decimals = 0;
  add("line_neutral", label::to_neutral, currents.line_neutral_a);
  add("line_earth", label::to_earth, currents.line_earth_a);
  row.add("neutral_voltage_v", label::neutral_voltage, "V", currents.neutral_voltage_v)
      .look.decimals = 0;
  Record impedances;
  add_path_impedances(impedances, trial.feeder.spec().model, node);
  row.append(std::move(impedances), in_json | in_sheets);
}

Document comparison_document(const std::vector<Trial>& trials, std::size_t first_node) {
  const Model& model = trials.front().feeder.spec().model;
  Document document = feeder_document(model, {});
  for (const Trial& trial : trials) document.remarks->add(trial.study.warnings);
  document.title =
      Phrase("Perfect earthing against real earthing", "이상적 접지와 실제 접지의 비교");
  document.lead = "cases";
  Record conventions = fault_conventions(model);
  add_line_conventions(conventions, model);
  std::erase_if(conventions.fields, [](const Field& field) {
    return !is_one_of(field.key, {"maximum_case", "earth", "neutrals"});
  });
  conventions.add("station", {"Station's earth", "변전소 접지저항"}, ohms_text(model.station_ohm));
  conventions.add("fault", {"Fault", "고장"},
                  worded({"line-ground, {0}", "1선 지락, {0}"}, resistance_text(model)));
  document.add("conventions", label::conventions, std::move(conventions)).look.assumption = true;
  const std::size_t nodes = model.buses.size() - first_node;
  document.add("cases",
               {"Line-ground faults to the neutral and to earth", "중성선 지락과 대지 지락"},
               table_of(trials.size() * nodes, [=, &trials](Record& row, std::size_t k) {
                 const Trial& trial = trials[k / nodes];
                 add_trial(row, trial, trial.study.nodes[first_node + (k % nodes)]);
               }));
  return document;
}

Document run_comparison(const Request& request) {
  const bool is_standard = request.text("FILE").empty();
  return keeping(trials_of(request, is_standard), [&](const std::vector<Trial>& trials) {
    return comparison_document(trials, is_standard ? 1 : 0);
  });
}

}  // namespace

StudyKind earthing_study(const Options& fault_options) {
  Options options = fault_options;
  options.front() = {"FILE",
                     {"A feeder file; without one, lines of kepco-22.9kv",
                      "배전선로 파일. 없으면 kepco-22.9kv 선로"}};
  return {
      .name = "earthing",
      .summary = {"How far perfect earthing is from the truth, by resistance and distance",
                  "접지저항과 거리에 따른 이상적 접지 가정의 오차"},
      .examples = {"earthing",
                   R"(earthing --resistance "10 ohm" --resistance "200 ohm" --station "0.5 ohm")"},
      .options = options +
                 Options{{"--resistance VALUE...",
                          {"Of each earth, in turn; 25, 50, 100 and 300 ohm by default",
                           "비교할 접지저항. 기본값은 25, 50, 100, 300 ohm"}},
                         {"--length VALUE...",
                          {"Of the line without a file, in turn; 1, 3, 6, 12 and 21 km by default",
                           "파일이 없을 때 비교할 긍장. 기본값은 1, 3, 6, 12, 21 km"}},
                         {"--spacing VALUE",
                          {"From one earth to the next", "접지 사이의 거리"},
                          "earthing.spacing"},
                         {"--station VALUE",
                          {"The resistance of the station's earth", "변전소의 접지저항"},
                          "earthing.station"}},
      .run = run_comparison};
}

}  // namespace lineconst::feeder
