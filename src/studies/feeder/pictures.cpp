// The one-line diagram, and the plots along a feeder.
#include <algorithm>

#include "base/text.hpp"
#include "document/blocks.hpp"
#include "document/plot.hpp"
#include "studies/feeder/document.hpp"
#include "studies/feeder/solution/fault_network.hpp"

namespace lineconst::feeder {
namespace {

constexpr double row_height = 34.0;
constexpr double lane_width = 26.0;
constexpr double margin = 24.0;
constexpr std::size_t rows_per_strip = 24;
constexpr std::string_view red = "#b3261e";

struct TreeRow {
  std::size_t bus = 0;
  std::size_t lane = 0;
  std::size_t parent_row = 0;
};

/// Depth first. The longest branch keeps its parent's lane, and comes last.
std::vector<TreeRow> tree_rows(const Model& model, std::size_t most) {
  std::vector<std::vector<std::size_t>> children(model.buses.size());
  std::vector<double> length_m(model.buses.size());
  for (auto bus = model.outward.rbegin(); *bus != source_bus; ++bus) {
    length_m[*bus] += model.sections[model.buses[*bus].feed].length_m;
    length_m[model.parent_of(*bus)] += length_m[*bus];
    children[model.parent_of(*bus)].push_back(*bus);
  }
  std::vector<TreeRow> rows;
  std::vector<TreeRow> waiting{{}};
  while (!waiting.empty() && rows.size() < most) {
    const TreeRow row = rows.emplace_back(waiting.back());
    waiting.pop_back();
    std::vector<std::size_t>& next = children[row.bus];
    std::stable_sort(next.begin(), next.end(),
                     [&](auto a, auto b) { return length_m[a] > length_m[b]; });
    for (std::size_t k = 0; k < next.size(); ++k)
      waiting.push_back({next[k], row.lane + k, rows.size() - 1});
  }
  return rows;
}

Pen pen_of(const Model& model, const Section& section) {
  return {.width = model.phases_of(section).all() ? 2.2 : 0.9};
}

std::string section_label(const Model& model, const Section& section) {
  const LineType& type = model.types[section.type];
  return filled("{0} km {1} {2}", significant_text(section.length_m / 1e3, 4),
                letters_of(type.phases), type.name);
}

class Strip {
 public:
  Strip(const Model& model, const std::vector<TreeRow>& rows, std::size_t first)
      : model_(&model),
        rows_(&rows),
        first_(first),
        end_(std::min(first + rows_per_strip, rows.size())) {
    for (std::size_t k = first; k < end_; ++k)
      label_x_ = std::max(label_x_, point_of(k).real() + 22.0);
  }

  Picture draw() {
    for (std::size_t k = std::max<std::size_t>(first_, 1); k < rows_->size(); ++k) draw_feed(k);
    for (std::size_t k = first_; k < end_; ++k) draw_bus(k);
    picture_.extend_to(bottom());
    return picture_;
  }

 private:
  [[nodiscard]] double bottom() const {
    return (static_cast<double>(end_ - first_) * row_height) + 12.0;
  }

  /// A row of another strip lies on this one's edge.
  [[nodiscard]] Point point_of(std::size_t k) const {
    const double y = (static_cast<double>(k) - static_cast<double>(first_) + 0.9) * row_height;
    return {
        margin + (static_cast<double>(std::min<std::size_t>((*rows_)[k].lane, 14)) * lane_width),
        k < first_ ? 0.0 : std::min(y, bottom())};
  }

  void draw_feed(std::size_t k) {
    const TreeRow& row = (*rows_)[k];
    if (row.parent_row >= end_) return;
    const Point start = point_of(row.parent_row);
    const Point end = point_of(k);
    std::vector<Point> points{{end.real(), start.imag()}, end};
    if (row.parent_row >= first_) points.insert(points.begin(), start);
    picture_.line(points, pen_of(*model_, model_->sections[model_->buses[row.bus].feed]));
  }

  void draw_devices(std::size_t section, Point at, std::string& label) {
    for (const Device& device : model_->devices) {
      if (device.section != section) continue;
      picture_.box(at - Point(4.5, 4.5), {9.0, 9.0}, red);
      label += filled("  ■ {0} ({1})", device.name, model_->buses[device.from].name);
    }
  }

  /// Loads, generators and the far ends of loops.
  [[nodiscard]] std::string attachments(std::size_t bus) const {
    std::string text;
    double load_w = 0.0;
    for (const Load& load : model_->loads) load_w += load.bus == bus ? load.power_va.real() : 0.0;
    if (load_w != 0.0) text += filled("  ▼ {0} kW", significant_text(load_w / 1e3, 5));
    for (const Generator& each : model_->generators) {
      if (each.bus == bus)
        text += filled("  ○ {0} {1} MVA {2}", each.name, each.rating_va / 1e6, each.winding);
    }
    return text;
  }

  void draw_loops(std::size_t bus, Point at, std::string& label) {
    for (std::size_t k = 0; model_->buses[bus].meshed && k < model_->sections.size(); ++k) {
      const Section& section = model_->sections[k];
      const std::size_t other = section.other_end(bus);
      if ((section.from != bus && section.to != bus) || model_->buses[bus].feed == k ||
          model_->buses[other].feed == k) {
        continue;
      }
      picture_.line({at, at + Point(-14.0, 12.0)},
                    {.colour = ink::blue, .width = 1.6, .dashes = "3 2"});
      label += filled("  ↔ {0} ({1} km)", model_->buses[other].name,
                      significant_text(section.length_m / 1e3, 4));
      draw_devices(k, at + Point(-14.0, 12.0), label);
    }
  }

  void draw_open_sections(const std::string& bus, Point at, std::string& label) {
    for (const OutOfService& item : model_->out_of_service) {
      if (item.kind != OutOfService::Kind::open_section || (item.node != bus && item.to != bus))
        continue;
      picture_.line({at, at + Point(-9.0, -8.0)}, {.colour = ink::grey, .width = 1.6});
      picture_.box(at + Point(-18.0, -17.0), {9.0, 9.0}, "white", {.colour = red, .width = 1.4});
      label += filled("  □ {0} ({1} km)", item.node == bus ? item.to : item.node,
                      significant_text(item.length_m.value_or(0.0) / 1e3, 4));
    }
  }

  void draw_bus(std::size_t k) {
    const std::size_t index = (*rows_)[k].bus;
    const Bus& bus = model_->buses[index];
    const Point at = point_of(k);
    if (index == source_bus) {
      picture_.line({at, at - Point(0.0, 12.0)}, {.width = 2.2});
      picture_.circle(at - Point(0.0, 20.0), 8.0, "white");
      picture_.text(at - Point(0.0, 20.0), "~", {.anchor = Anchor::middle, .size = 14.0});
      picture_.line({at - Point(14.0, 0.0), at + Point(14.0, 0.0)}, {.width = 4.0});
    } else {
      std::string label = section_label(*model_, model_->sections[bus.feed]);
      const std::size_t parent = (*rows_)[k].parent_row;
      const double head_y = parent >= first_ ? point_of(parent).imag() : at.imag() - row_height;
      draw_devices(bus.feed, {at.real(), head_y + (row_height / 2.0)}, label);
      picture_.text({label_x_ + 10.0, at.imag() - 14.0}, label, {.size = 9.0, .colour = ink::grey});
    }
    std::string more =
        filled("{0} km", significant_text(bus.distance_m / 1e3, 4)) + attachments(index);
    draw_loops(index, at, more);
    draw_open_sections(bus.name, at, more);
    const bool generates = std::any_of(model_->generators.begin(), model_->generators.end(),
                                       [&](const Generator& each) { return each.bus == index; });
    if (generates) picture_.circle(at, 7.0, "white", {.colour = ink::blue, .width = 1.4});
    picture_.circle(at, 3.0, ink::black);
    picture_.text({label_x_, at.imag()}, bus.name, {.bold = true});
    picture_.text({label_x_ + std::max(60.0, text_width(bus.name) + 12.0), at.imag()}, more,
                  {.size = 10.0});
  }

  const Model* model_;
  const std::vector<TreeRow>* rows_;
  std::size_t first_;
  std::size_t end_;
  double label_x_ = 0.0;
  Picture picture_;
};

constexpr Phrase distance_axis{"Distance (km)", "거리 (km)"};

Picture fault_plot(const Model& model, std::size_t farthest, const Voice& say) {
  Plot plot{.x = {say(distance_axis)}, .y = {say({"Current (A)", "전류 (A)"}), true}};
  const auto add = [&](const std::vector<ProfilePoint>& profile, Phrase name,
                       std::optional<double> FaultCurrents::* current) {
    Series series{.name = say(name)};
    for (const ProfilePoint& point : profile) {
      if (const std::optional<double> value = point.currents.*current)
        series.add(point.distance_km, *value);
    }
    if (!series.x.empty()) plot.series.push_back(std::move(series));
  };
  const auto most = fault_profile(model, farthest, Case::maximum, {});
  const auto least = fault_profile(model, farthest, Case::minimum, model.resistance);
  add(most, {"3-phase, maximum", "3상 단락, 최대"}, &FaultCurrents::three_phase_a);
  add(least, {"L-L, minimum", "선간 단락, 최소"}, &FaultCurrents::line_line_a);
  add(most, {"L-G, maximum, bolted", "1선 지락, 최대, 완전 지락"}, &FaultCurrents::line_ground_a);
  add(least,
      worded({"L-G, minimum, {0} Ω", "1선 지락, 최소, {0} Ω"},
             model.resistance.earth_ohm + model.resistance.phase_ohm),
      &FaultCurrents::line_ground_a);
  return draw_plot(plot);
}

}  // namespace

void add_diagram(Record& document, const Model& model) {
  const std::vector<TreeRow> rows = tree_rows(model, most_html_rows);
  Record section;
  for (std::size_t first = 0; first < rows.size(); first += rows_per_strip) {
    section.add(
        "",
        {"Not to scale. ■ device (the node where it stands), ○ generator, ▼ load, ↔ closed loop, "
         "□ open section. A thin line is a lateral.",
         "축척 없음. ■ 보호기기(설치 노드), ○ 발전기, ▼ 부하, ↔ 루프 연결, □ 개방 구간. 가는 선은 "
         "분기선이다."},
        Illustration(
            [&model, rows, first](const Voice&) { return Strip(model, rows, first).draw(); }));
  }
  if (model.buses.size() > most_html_rows) {
    section.add("", List{worded({"Only the first {0} of {1} nodes are shown.",
                                 "노드 {1}개 중 처음 {0}개만 표시하였다."},
                                most_html_rows, model.buses.size())});
  }
  document.add("", {"One-line diagram", "단선도"}, std::move(section));
}

void add_fault_plot(Record& document, const Model& model) {
  const std::size_t farthest = model.outward.back();
  document.add(
      "",
      worded({"Fault current on the way to {0}, the farthest node", "말단 {0}까지의 고장전류"},
             model.buses[farthest].name),
      Illustration(
          [&model, farthest](const Voice& say) { return fault_plot(model, farthest, say); }));
}

void add_voltage_plot(Record& document, const Model& model, const LossStudy& study) {
  std::size_t worst = 1;
  double largest = 0.0;
  for (std::size_t k = 1; k < study.nodes.size(); ++k) {
    for (const std::optional<double>& voltage : study.nodes[k].voltage_pu) {
      const double departure =
          voltage ? std::abs(*voltage - model.conditions[Case::loaded].voltage_pu) : 0.0;
      if (departure > largest) worst = k;
      largest = std::max(largest, departure);
    }
  }
  const auto draw = [&model, &study, worst](const Voice& say) {
    Plot plot{.x = {say(distance_axis)},
              .y = {say({"Voltage (pu)", "전압 (pu)"})},
              .series = {{"A"}, {"B"}, {"C"}}};
    for (const std::size_t bus : way_to(model, worst)) {
      const NodeVoltage& node = study.nodes[bus];
      for (std::size_t p = 0; p < 3; ++p) {
        if (const std::optional<double> voltage = node.voltage_pu.at(p))
          plot.series[p].add(node.distance_km, *voltage);
      }
    }
    return draw_plot(plot);
  };
  document.add("",
               worded({"Voltage under load on the way to {0}, where it is farthest from the bus's",
                       "모선과의 전압 차가 가장 큰 {0}까지의 전압"},
                      model.buses[worst].name),
               Illustration(draw));
}

}  // namespace lineconst::feeder
