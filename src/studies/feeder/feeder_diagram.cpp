#include "studies/feeder/feeder_diagram.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace lineconst::feeder {
namespace {

constexpr double row_height = 34.0;
constexpr double lane_width = 26.0;
constexpr double margin = 24.0;
constexpr std::size_t rows_per_strip = 24;
constexpr std::string_view red = "#b3261e";

struct Row {
  std::size_t bus = 0;
  std::size_t lane = 0;
  std::size_t parent_row = 0;
};

/// Depth first. The longest branch keeps its parent's lane, and comes last.
std::vector<Row> rows_of(const Model& model, std::size_t most) {
  std::vector<std::vector<std::size_t>> children(model.buses.size());
  std::vector<double> length_m(model.buses.size());
  for (auto bus = model.outward.rbegin(); *bus != source_bus; ++bus) {
    length_m[*bus] += model.sections[model.buses[*bus].feed].length_m;
    length_m[model.parent_of(*bus)] += length_m[*bus];
    children[model.parent_of(*bus)].push_back(*bus);
  }
  std::vector<Row> rows;
  std::vector<Row> waiting{{}};
  while (!waiting.empty() && rows.size() < most) {
    const Row row = rows.emplace_back(waiting.back());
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
  Strip(const Model& model, const std::vector<Row>& rows, std::size_t first)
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
    const Row& row = (*rows_)[k];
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
    const bool generates = std::any_of(model_->generators.begin(), model_->generators.end(),
                                       [&](const Generator& each) { return each.bus == index; });
    if (generates) picture_.circle(at, 7.0, "white", {.colour = ink::blue, .width = 1.4});
    picture_.circle(at, 3.0, ink::black);
    picture_.text({label_x_, at.imag()}, bus.name, {.bold = true});
    picture_.text({label_x_ + std::max(60.0, text_width(bus.name) + 12.0), at.imag()}, more,
                  {.size = 10.0});
  }

  const Model* model_;
  const std::vector<Row>* rows_;
  std::size_t first_;
  std::size_t end_;
  double label_x_ = 0.0;
  Picture picture_;
};

}  // namespace

std::vector<Picture> draw_feeder(const Model& model, std::size_t most_buses) {
  const std::vector<Row> rows = rows_of(model, most_buses);
  std::vector<Picture> strips;
  for (std::size_t first = 0; first < rows.size(); first += rows_per_strip) {
    strips.push_back(Strip(model, rows, first).draw());
  }
  return strips;
}

}  // namespace lineconst::feeder
