#include <algorithm>

#include "line/input/toml_writer.hpp"
#include "lineconst/internal/registry.hpp"
#include "lineconst/library.hpp"
#include "studies/feeder/document.hpp"
#include "studies/feeder/export/writers.hpp"

namespace lineconst {
namespace feeder {
namespace {

std::string converted_text(const FeederSpec& spec) {
  if (!spec.converted) {
    refuse(position_named("--to"),
           {"idle-option", "it is a feeder file already",
            "Export it to opendss, pandapower, psse or psse-seq.", "이미 배전선로 파일이다",
            "opendss, pandapower, psse, psse-seq 가운데 하나로 내보낸다."});
  }
  std::vector<std::string> statements{
      filled("Converted from OpenDSS by lineconst {0}.", version())};
  for (const Conversion& conversion : spec.model.conversions) {
    statements.push_back(filled("- {0}. {1} [{2}]", conversion.treatment.english,
                                conversion.effect.english, joined(conversion.elements, ", ")));
  }
  return comment_lines(statements, '#') + "format = 1\n" + toml_text(*spec.converted);
}

/// What no target holds.
void warn_of_cases(FeederExport& out) {
  const Model& model = *out.model;
  const Conditions& minimum = model.conditions[Case::minimum];
  if (minimum != out.strongest() || !model.resistance.is_bolted() ||
      model.conditions[Case::loaded].temperature_c != out.strongest().temperature_c) {
    out.left_out({"it has the maximum case alone, with no fault resistance",
                  "최대 조건만 담기고 고장저항은 빠진다"},
                 {"For another case, export again with --set on [maximum] and [source].",
                  "다른 조건은 [maximum]과 [source]를 --set으로 바꾸어 다시 내보낸다."});
  }
  const auto is_shared = [](const Route& route) { return route.members.size() > 1; };
  if (!out.options->target.starts_with("psse") &&
      std::any_of(model.routes.begin(), model.routes.end(), is_shared)) {
    out.left_out({"sections on shared poles are not coupled", "병가 구간의 상호 임피던스가 빠진다"},
                 {"Earth faults differ where both carry current; psse-seq holds the coupling.",
                  "두 회선에 전류가 흐르는 지락은 값이 달라진다. psse-seq에는 담긴다."});
  }
  if (model.has_earthing) {
    out.left_out({"its neutrals are perfectly earthed", "중성선은 이상적 접지로 담긴다"},
                 {"Its earth faults are those of the feeder without [earthing].",
                  "지락전류는 [earthing]이 없을 때의 값이 된다."});
  }
  if (!model.out_of_service.empty()) {
    out.left_out({"open sections, and what they cut off, are left out",
                  "개방 구간과 그로 인해 분리된 설비는 빠진다"},
                 {"To export them, close them.", "내보내려면 투입한다."});
  }
}

}  // namespace

void FeederExport::left_out(Phrase what, Phrase remedy) {
  log.warn(Position{.source = feeder->spec().source.source},
           {"feeder-in-part", "in {0}, {1}", "{2}", "{0} 형식에서는 {1}", "{2}"}, options->target,
           what, remedy);
}

void FeederExport::warn_of_laterals() {
  const auto is_lateral = [&](const Section& section) { return !model->phases_of(section).all(); };
  const auto is_unbalanced = [](const Load& load) { return !load.phases.all(); };
  if (std::any_of(model->sections.begin(), model->sections.end(), is_lateral) ||
      std::any_of(model->loads.begin(), model->loads.end(), is_unbalanced)) {
    left_out({"laterals and their loads become three-phase", "분기선과 그 부하가 3상이 된다"},
             {"The faults that a lateral can have keep their currents. Its voltage drop does not; "
              "opendss holds it.",
              "분기선에서 일어날 수 있는 고장의 전류는 그대로이나 전압강하는 달라진다. opendss에는 "
              "그대로 담긴다."});
  }
  if (model->method == Method::phase) {
    left_out(
        {"every line is transposed", "모든 선로가 연가된 것으로 담긴다"},
        {"Its currents are those of --method sequence.", "전류는 --method sequence의 값이 된다."});
  }
  if (!model->devices.empty()) notes.emplace_back("Protective devices are left out.");
}

Sequence FeederExport::z_ohm(const Section& section) const {
  const LineType& type = model->types[section.type];
  return sequence_of(type.z_ohm_per_m[Case::maximum] * 1e3, type.phases);
}

Sequence FeederExport::y_s(const Section& section) const {
  // A lateral has only its own phases' share of the charging.
  const LineType& type = model->types[section.type];
  return sequence_of(type.y_s_per_m * (1e3 * static_cast<double>(type.phases.count()) / 3.0),
                     type.phases);
}

std::vector<std::string> FeederExport::statements() const {
  std::vector<std::string> all{
      model->name,
      filled("The maximum case at {0} Hz: {1}, and a voltage factor of {2}.", frequency_hz,
             temperature_text(*model, Case::maximum).english, strongest().voltage_pu),
      "The source holds the grid, the transformer and three times the neutral's impedance."};
  for (std::size_t k = 0; k < model->types.size(); ++k) {
    const LineType& type = model->types[k];
    if (type.basis.english == "geometry" || type.basis.english == "table")
      all.push_back(
          filled("Line type {0}: {1}; {2}", k + 1, type.name, type.detail[Case::maximum].english));
  }
  all.insert(all.end(), notes.begin(), notes.end());
  for (const Diagnostic& warning : log.warnings()) all.push_back(warning_statement(warning));
  return all;
}

}  // namespace feeder

std::vector<ExportTarget> feeder_targets() {
  return {{"opendss", ""},
          {"pandapower", ""},
          {"psse", "--psse-version"},
          {"psse-seq", "--psse-version"},
          {"toml", ""}};
}

Export export_feeder(const Feeder& given, const ExportOptions& options) {
  using namespace feeder;  // NOLINT(google-build-using-namespace)
  const std::string& target = options.target;
  const std::vector<ExportTarget> targets = feeder_targets();
  const auto known = std::find_if(targets.begin(), targets.end(),
                                  [&](const ExportTarget& each) { return each.name == target; });
  if (known == targets.end()) {
    refuse(position_named("--to"),
           {"unknown-target", R"(a feeder cannot be exported to "{0}")",
            "Write opendss, pandapower, psse or psse-seq; or toml, for a script.",
            "배전선로는 “{0}” 형식으로 내보낼 수 없다",
            "opendss, pandapower, psse, psse-seq 가운데 하나를, 스크립트이면 toml도 적을 수 있다."},
           target);
  }
  check_export_options(options, known->options,
                       worded({"{0}, for a feeder,", "배전선로의 {0}"}, target));
  const Model& model = given.spec().model;
  const std::string plain =
      plain_name(options.name.empty() ? model.name : options.name).substr(0, 64);
  FeederExport out{&given, &model, &options, plain.empty() ? "feeder" : plain,
                   model.frequency_hz.value_or(60.0)};
  out.log.add(given.warnings());
  std::string text;
  if (target == "toml") {
    text = converted_text(given.spec());
  } else {
    if (!model.frequency_hz)
      out.notes.emplace_back("The feeder states no frequency; no value here depends on it.");
    warn_of_cases(out);
    if (target == "opendss") text = opendss_script(out);
    if (target == "pandapower") text = pandapower_net(out);
    if (target.starts_with("psse")) text = psse_case(out);
  }
  return {.files = {{out.identifier + std::string(export_extension(target)), std::move(text)}},
          .warnings = out.log.warnings()};
}

}  // namespace lineconst
