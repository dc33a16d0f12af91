#include "line/constants/constants_json.hpp"

#include <nlohmann/json.hpp>

#include "line/constants/constants_records.hpp"

namespace lineconst {
namespace {

/// Adds each value once for each span, under its key with that span's suffix.
class SpanObject {
 public:
  SpanObject(Json start, const std::vector<Span>& spans)
      : object_(std::move(start)), spans_(&spans) {}

  template <typename Value>
  SpanObject& add(const std::string& key, const Value& per_km) {
    for (const Span& span : *spans_) {
      if constexpr (std::is_same_v<Value, double>) {
        object_[key + span.key_suffix] = per_km * span.km;
      } else {
        object_[key + span.key_suffix] = json_of(per_km * span.km);
      }
    }
    return *this;
  }

  SpanObject& add(const std::string& key, const std::optional<Complex>& per_km) {
    return per_km ? add(key, *per_km) : *this;
  }

  Json take() { return std::move(object_); }

 private:
  Json object_;
  const std::vector<Span>* spans_;
};

Json matrices_json(const LineMatrices& matrices, const std::vector<Span>& spans) {
  return SpanObject({{"labels", matrices.labels}}, spans)
      .add("z_ohm", matrices.z_ohm_per_km)
      .add("y_us", matrices.y_us_per_km)
      .add("c_nf", matrices.c_nf_per_km)
      .add("partial_c_nf", matrices.partial_c_nf_per_km)
      .take();
}

Json sequence_json(const SequenceValues& values, const std::vector<Span>& spans) {
  Json json = SpanObject({{"circuit", values.circuit}}, spans)
                  .add("z1_ohm", values.z1_ohm_per_km)
                  .add("z0_ohm", values.z0_ohm_per_km)
                  .add("y1_us", values.y1_us_per_km)
                  .add("y0_us", values.y0_us_per_km)
                  .add("c1_nf", values.c1_nf_per_km)
                  .add("c0_nf", values.c0_nf_per_km)
                  .add("z1_pct", values.z1_pct_per_km)
                  .add("z0_pct", values.z0_pct_per_km)
                  .add("y1_pct", values.y1_pct_per_km)
                  .add("y0_pct", values.y0_pct_per_km)
                  .add("z012_ohm", values.z012_ohm_per_km)
                  .add("y012_us", values.y012_us_per_km)
                  .take();
  if (values.base_ohm) json["base_ohm"] = *values.base_ohm;
  json["zero_sequence_unbalance_pct"] = values.zero_sequence_unbalance_pct;
  json["negative_sequence_unbalance_pct"] = values.negative_sequence_unbalance_pct;
  json["neutral_displacement_pct"] = values.neutral_displacement_pct;
  return json;
}

Json assumptions_json(const Assumptions& given) {
  Json conductors = Json::array();
  for (const ConductorUse& use : given.conductors) {
    conductors.push_back({{"name", use.name},
                          {"phases", use.phases},
                          {"model", use.model},
                          {"source", use.source},
                          {"status", use.status}});
  }
  return {{"earth_resistivity_ohm_m", given.earth_resistivity_ohm_m},
          {"earth_detail", given.earth_detail},
          {"temperature", given.temperature},
          {"neutral", given.neutral},
          {"ground_wire", given.ground_wire},
          {"transposition", given.transposition},
          {"bonding", given.bonding},
          {"proximity", given.proximity},
          {"base", given.base},
          {"geometry_source", given.geometry_source},
          {"conductors", conductors}};
}

}  // namespace

Json json_of(const LineConstants& line, const OutputOptions& options) {
  const std::vector<Span> spans = spans_of(line, options);
  Json json{{"name", line.name},
            {"frequency_hz", line.frequency_hz},
            {"earth_model", line.earth_model},
            {"assumptions", assumptions_json(line.assumptions)}};
  if (line.length_km) json["length_km"] = *line.length_km;
  json["primitive"] = matrices_json(line.primitive, spans);
  json["phase"] = matrices_json(line.phase, spans);
  for (const char* key : {"sequence", "laterals", "mutual"}) json[key] = Json::array();
  for (const SequenceValues& values : line.sequence)
    json["sequence"].push_back(sequence_json(values, spans));
  for (const LateralValues& values : line.laterals) {
    json["laterals"].push_back(
        SpanObject({{"circuit", values.circuit}, {"phases", values.phases}}, spans)
            .add("zs_ohm", values.zs_ohm_per_km)
            .add("zm_ohm", values.zm_ohm_per_km)
            .add("zs_pct", values.zs_pct_per_km)
            .add("zm_pct", values.zm_pct_per_km)
            .take());
  }
  for (const MutualValues& values : line.mutual) {
    json["mutual"].push_back(
        SpanObject({{"circuit", values.circuit}, {"other_circuit", values.other_circuit}}, spans)
            .add("z0m_ohm", values.z0m_ohm_per_km)
            .add("y0m_us", values.y0m_us_per_km)
            .add("z0m_pct", values.z0m_pct_per_km)
            .take());
  }
  if (line.steps) {
    json["steps"] = SpanObject({{"p_km_per_uf", json_of(line.steps->p_km_per_uf)}}, spans)
                        .add("internal_z_ohm", line.steps->internal_z_ohm_per_km)
                        .add("earth_z_ohm", line.steps->earth_z_ohm_per_km)
                        .take();
  }
  return json;
}

void write_constants_json(std::ostream& out, const ConstantsSource& results,
                          const OutputOptions& options) {
  JsonList list(out, "results");
  results([&](const LineConstants& line) {
    list.add(json_of(line, options));
    list.add_warnings(line.warnings);
  });
  list.finish();
}

void write_table_json(std::ostream& out, const TableSource& rows, const OutputOptions& options) {
  JsonList list(out, "results");
  rows([&](const TableRow& row) {
    Json item{{"inputs", Json::object()}};
    for (const CaseValue& input : row.inputs) item["inputs"][input.column] = input.value;
    item.update(json_of(row.constants, options));
    list.add(item);
    list.add_warnings(row.constants.warnings);
  });
  list.finish();
}

void write_sheaths_json(std::ostream& out, const SheathStudy& study, const OutputOptions& options) {
  JsonList list(out, "conductors");
  for (const ConductorState& state : study.conductors) {
    Json item{{"label", state.label},
              {"current_a", json_of(state.current_a)},
              {"loss_w_per_m", state.loss_w_per_m}};
    if (state.loss_factor) item["loss_factor"] = *state.loss_factor;
    if (state.induced_v_per_km) item["induced_v_per_km"] = *state.induced_v_per_km;
    if (state.standing_voltage_v) item["standing_voltage_v"] = *state.standing_voltage_v;
    list.add(item);
  }
  list.add_warnings(study.constants.warnings);
  list.finish({{"earth_current_a", json_of(study.earth_current_a)},
               {"constants", json_of(study.constants, options)}});
}

}  // namespace lineconst
