#include <nlohmann/json.hpp>

#include "line/constants/constants_json.hpp"
#include "studies/twoport/twoport_tables.hpp"

namespace lineconst::twoport {
namespace {

Json object_of(const Entries& entries) {
  Json object = Json::object();
  for (const Entry& entry : entries) {
    Json& value = object[entry.key];
    if (const auto* number = std::get_if<double>(&entry.datum)) value = *number + 0.0;
    if (const auto* count = std::get_if<int>(&entry.datum)) value = *count;
    if (const auto* truth = std::get_if<bool>(&entry.datum)) value = *truth;
    if (const auto* complex = std::get_if<Complex>(&entry.datum)) value = json_of(*complex);
    if (const auto* text = std::get_if<std::string>(&entry.datum)) value = *text;
  }
  return object;
}

template <typename Value>
Json object_or_null(const std::optional<Value>& value) {
  return value ? object_of(entries_of(*value)) : Json();
}

template <typename Value>
Json list_of(const std::vector<Value>& values) {
  Json list = Json::array();
  for (const Value& value : values) list.push_back(object_of(entries_of(value)));
  return list;
}

/// Of values that each have an ABCD.
template <typename Value>
Json ports_of(const std::vector<Value>& values) {
  Json list = list_of(values);
  for (std::size_t k = 0; k < values.size(); ++k)
    list[k].update(object_of(abcd_entries(values[k].abcd)));
  return list;
}

Json line_json(const ChainLine& line) {
  Json object = object_of(entries_of(line));
  object["basis"] = line.basis;
  object["constants"] = line.constants ? json_of(*line.constants, {}) : Json();
  Json& points = object["modal"] = Json::array();
  for (const ModalValues& point : line.modal) {
    points.push_back({{"frequency_hz", point.frequency_hz},
                      {"modes", list_of(point.modes)},
                      {"ti", json_of(point.ti)},
                      {"tv", json_of(point.tv)},
                      {"zc_ohm", json_of(point.zc_ohm)},
                      {"admittance_s", json_of(point.admittance_s)}});
  }
  return object;
}

Json load_json(const LoadState& load) {
  Json object{{"sending", object_of(entries_of(load.sending))},
              {"receiving", object_of(entries_of(load.receiving))}};
  object.update(object_of(entries_of(load)));
  object["profile"] = list_of(load.profile);
  return object;
}

}  // namespace

void write_twoport_json(std::ostream& out, const TwoPortStudy& study) {
  JsonList list(out, "lines");
  for (const ChainLine& line : study.lines) list.add(line_json(line));
  Json curves = list_of(study.pv_curves);
  for (std::size_t k = 0; k < curves.size(); ++k) {
    curves[k]["power_mw"] = study.pv_curves[k].power_mw;
    curves[k]["voltage_kv"] = study.pv_curves[k].voltage_kv;
  }
  Json more = object_of(summary_entries(study));
  more["inverse"] = study.inverse ? object_of(abcd_entries(study.inverse)) : Json();
  more["admittance"] = object_or_null(study.admittance);
  more["equivalent_pi"] = object_or_null(study.equivalent_pi);
  more["elements"] = ports_of(study.elements);
  more["models"] = ports_of(study.models);
  more["load"] = study.load ? load_json(*study.load) : Json();
  more["pv_curves"] = curves;
  more["compensation"] = object_or_null(study.compensation);
  more["lumped_cables"] = list_of(study.lumped_cables);
  list.add_warnings(study.warnings);
  list.finish(more);
}

}  // namespace lineconst::twoport
