// The feeder's sections, and the devices that stand on them.
#include <algorithm>
#include <cmath>

#include "exchange/opendss/network/layout.hpp"
#include "math/linear.hpp"

namespace lineconst::opendss {
namespace {

constexpr double shortest_section_m = 0.01;

constexpr Treatment neutral_regulator{
    {"regulators pass at their neutral tap, with their impedance",
     "전압조정기는 중립 탭으로 보고 임피던스만 반영"},
    {"Beyond them, fault currents differ by up to their range, and the load flow's voltages are "
     "not raised.",
     "그 뒤의 고장전류는 조정 범위만큼 달라질 수 있고 조류계산의 전압은 보상되지 않는다."}};
constexpr Treatment taken_in_km{
    {"lengths without a unit are taken in km", "단위가 없는 긍장은 km로 가정"},
    {"Distances may be wrong; impedances and currents are not.",
     "거리는 틀릴 수 있으나 임피던스와 전류에는 영향이 없다."}};
constexpr Treatment as_switch{
    {"taken as switches of no impedance", "임피던스가 없는 개폐기로 계산"},
    {"Each has under 0.01 % of the source's impedance.",
     "각각의 임피던스는 전원 임피던스의 0.01 % 미만이다."}};
constexpr Treatment joined_phases{{"joined to another phase's section between the same buses",
                                   "같은 모선 사이의 다른 상 구간과 하나로 합침"},
                                  {"They change no current.", "전류에는 영향이 없다."}};
constexpr Treatment onto_itself{
    {"left out, as they end where they start", "시점과 종점이 같아 제외"},
    {"They change no current.", "전류에는 영향이 없다."}};
constexpr Treatment idle_device{
    {"devices are left out, as they are on no section of the feeder, or where another is",
     "배전선로의 구간에 있지 않거나 다른 기기와 위치가 같은 보호기기는 제외"},
    {"They have no row among the devices.", "보호기기 표에 실리지 않는다."}};
constexpr Treatment moved_device{
    {"devices at the far end of a line are moved to its head",
     "선로 끝에 있는 보호기기는 그 선로의 시점으로 옮김"},
    {"Their zones also hold that line.", "보호구간에 그 선로도 포함된다."}};

struct Piece {
  const Link* link = nullptr;
  Series series{};
};

/// The same totals, over another length.
void stretch(Series& series, double length_m) {
  const Complex scale = series.units_long() / length_m;
  series.z_ohm = series.z_ohm * scale;
  series.c_nf = series.c_nf * scale;
  series.per = {};
  series.length_m = length_m;
}

/// Lines of different phases, which are not coupled.
void join(Series& series, Series other) {
  const double length_m = std::max(series.length_m, other.length_m);
  stretch(series, length_m);
  stretch(other, length_m);
  Series both = series;
  both.phases += other.phases;
  std::sort(both.phases.begin(), both.phases.end());
  both.z_ohm = both.c_nf = ComplexMatrix(both.phases.size(), both.phases.size());
  for (const Series* part : {&series, &other}) {
    for (std::size_t i = 0; i < part->phases.size(); ++i) {
      for (std::size_t j = 0; j < part->phases.size(); ++j) {
        const std::size_t row = both.phases.find(part->phases[i]);
        const std::size_t column = both.phases.find(part->phases[j]);
        both.z_ohm(row, column) = part->z_ohm(i, j);
        both.c_nf(row, column) = part->c_nf(i, j);
      }
    }
  }
  both.is_switch = series.is_switch && other.is_switch;
  series = std::move(both);
}

/// A line code's figures come back as they were typed, if the feeder file has their unit.
void put_matrices(DerivedTable& table, Series series) {
  if (!is_one_of(series.per.name, {"km", "m", "mi", "kft"})) stretch(series, series.length_m);
  const auto put = [&](const char* key, const ComplexMatrix& matrix, bool imaginary,
                       const char* unit) {
    std::string text;
    for (std::size_t i = 0; i < matrix.rows(); ++i) {
      for (std::size_t j = 0; j <= i; ++j) {
        const double value = imaginary ? matrix(i, j).imag() : matrix(i, j).real();
        text += (j == 0 && i > 0 ? "| " : "") + significant_text(value, 15) + ' ';
      }
    }
    table.text(key, filled("{0}{1}/{2}", text, unit, series.per.name));
  };
  put("r_matrix", series.z_ohm, false, "ohm");
  put("x_matrix", series.z_ohm, true, "ohm");
  if (frobenius_norm(series.c_nf) > 0.0) put("c_matrix", series.c_nf, false, "nF");
}

void put_section(CircuitLayout& layout, const Piece& piece, double source_ohm, Node& root) {
  const Link& link = *piece.link;
  const Series& series = piece.series;
  const bool is_turned = layout.depths.at(link.to) < layout.depths.at(link.from);
  DerivedTable table(link.element->position);
  table.text("from", layout.spellings.at(is_turned ? link.to : link.from));
  table.text("to", layout.spellings.at(is_turned ? link.from : link.to));
  if (series.phases != "ABC") table.text("phases", series.phases);
  if (link.is_open)
    table.node.put("open", Node::of_boolean(true, table.node.position)).is_derived = true;
  const double ohm = frobenius_norm(series.z_ohm) * series.units_long();
  if (ohm == 0.0 || (series.is_switch && ohm < 1e-4 * source_ohm)) {
    if (!link.is_open) layout.list(as_switch, *link.element);
    table.text("length", "0 m").add_to(root, "section");
    return;
  }
  table.quantity("length", series.length_m, "m");
  if (!series.label.empty()) table.text("phase_conductor", series.label);
  put_matrices(table, series);
  if (series.rating_a >= 1.0) table.quantity("max_current", series.rating_a.value_or(0.0), "A");
  table.add_to(root, "section");
}

/// An open line may lack what a closed one needs, and then stands as an open switch.
Series series_in_feeder(CircuitLayout& layout, const Link& link) {
  Series series;
  try {
    series = layout.series_of(link);
  } catch (const InputError&) {
    if (!link.is_open) throw;
    return {.phases = "ABC"};
  }
  const bool is_line = link.element->type == "line";
  if (link.regulator != nullptr) layout.list(neutral_regulator, *link.element);
  if (is_line && !series.has_length && !series.is_switch) layout.list(taken_in_km, *link.element);
  if (!is_line || series.length_m < shortest_section_m) stretch(series, shortest_section_m);
  return series;
}

void put_devices(CircuitLayout& layout, bool is_radial, Node& root) {
  std::map<const Element*, const Link*> links;
  for (const Link* link : layout.sections) links[link->element] = link;
  std::set<std::pair<std::string, std::string>> places;
  std::set<std::string> names;
  for (const Element* device : layout.devices) {
    const auto found =
        links.find(layout.circuit->elements.find(device->word("monitoredobj")).get());
    if (found == links.end() || found->second->from == found->second->to) {
      layout.list(idle_device, *device);
      continue;
    }
    std::string from = found->second->from;
    std::string to = found->second->to;
    if (device->number("monitoredterm", 1.0) == 2.0) std::swap(from, to);
    if (is_radial && !found->second->is_open && layout.depths.at(to) < layout.depths.at(from)) {
      std::swap(from, to);
      layout.list(moved_device, *device);
    }
    if (!places.emplace(from, to).second) {
      layout.list(idle_device, *device);
      continue;
    }
    DerivedTable table(device->position);
    table.text("name", names.insert(device->name).second ? device->name : device->full_name);
    table.text("from", layout.spellings.at(from)).text("to", layout.spellings.at(to));
    table.add_to(root, "device");
  }
}

}  // namespace

void put_sections(CircuitLayout& layout, double source_ohm, Node& root) {
  std::vector<Piece> pieces;
  std::map<std::pair<std::string, std::string>, std::size_t> closed;
  std::set<std::string> buses;
  for (const Link* link : layout.sections) {
    if (link->from == link->to) {
      layout.list(onto_itself, *link->element);
      continue;
    }
    logging(*layout.log, [&] {
      Series series = series_in_feeder(layout, *link);
      if (!link->is_open) {
        buses.insert({link->from, link->to});
        const auto [first, added] =
            closed.emplace(std::minmax(link->from, link->to), pieces.size());
        if (!added && pieces[first->second].series.phases.find_first_of(series.phases) == npos) {
          if (link->regulator == nullptr) layout.list(joined_phases, *link->element);
          join(pieces[first->second].series, std::move(series));
          return;
        }
      }
      pieces.push_back({link, std::move(series)});
    });
  }
  for (const Piece& piece : pieces) put_section(layout, piece, source_ohm, root);
  put_devices(layout, closed.size() < buses.size(), root);
}

}  // namespace lineconst::opendss
