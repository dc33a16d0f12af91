// The routes of a feeder: the sections that each has, and its earths.
#include <algorithm>
#include <cmath>
#include <limits>
#include <map>

#include "studies/feeder/input/steps.hpp"

namespace lineconst::feeder {
namespace {

constexpr double closest_earths_m = 0.01;

class RouteFinder {
 public:
  RouteFinder(const Node& root, FeederSpec& spec, Log& log)
      : root_(&root), tables_(&root.entries("section")), model_(&spec.model), log_(&log) {}

  void add(std::size_t k) {
    Section& section = model_->sections[k];
    const Node& table = table_of(k);
    if (section.is_switch()) {
      pass_over_keys(table, {"a section of no length is a switch", "긍장이 0인 구간은 개폐기이다"});
      return;
    }
    if (table.has("earthing") && !model_->has_earthing) {
      refuse(table.place_of("earthing"),
             {"no-earthing", "{0} has its own earthing, but the feeder has no [earthing]",
              R"(Add [earthing] with at least the station's, as station = "1 ohm".)",
              "{0}에 접지 조건이 있는데 배전선로에 [earthing]이 없다",
              R"(station = "1 ohm"처럼 변전소 접지저항을 적은 [earthing]을 추가한다.)"},
             name_of(k));
    }
    const std::string name(trimmed(table.word("coupling")));
    if (name.empty() && !model_->has_earthing) return;
    section.route = model_->routes.size();
    if (!name.empty()) section.route = named_.emplace(name, section.route).first->second;
    if (section.route < model_->routes.size()) {
      join(model_->routes[section.route], k);
      return;
    }
    Route& route = model_->routes.emplace_back(Route{
        .members = {{k, section.from, section.to}}, .name = name, .length_m = section.length_m});
    if (runs_to_source(k)) std::swap(route.members[0].from, route.members[0].to);
    if (model_->has_earthing) read_earths(k, route);
  }

  /// After the last section. A coupling whose other sections are open has nothing left to do.
  void finish() {
    warn_of_extra_earths();
    std::map<std::string_view, std::size_t> uses;
    std::vector<bool> is_live(tables_->size());
    for (const Section& section : model_->sections) is_live[section.entry] = true;
    for (std::size_t k = 0; k < tables_->size(); ++k) {
      const Node& table = (*tables_)[k];
      ++uses[trimmed(table.peek("coupling").text)];
      if (is_live[k]) continue;
      table.peek("coupling").given.use();
      for (const Node& key : table.peek("earthing").children) key.given.use();
    }
    for (const Route& route : model_->routes) {
      const std::size_t k = route.members.front().section;
      if (route.name.empty() || uses[route.name] > 1) continue;
      log_->error(table_of(k).place_of("coupling"),
                  {"lone-coupling", R"({0} is alone in the coupling "{1}")",
                   "Give the sections beside it the same coupling, spelt alike.",
                   "병가 그룹 “{1}”에 {0}밖에 없다", "나란히 가는 구간에도 같은 이름을 적는다."},
                  name_of(k), route.name);
    }
  }

 private:
  [[nodiscard]] const Node& table_of(std::size_t k) const {
    return (*tables_)[model_->sections[k].entry];
  }
  [[nodiscard]] Text name_of(std::size_t k) const {
    return section_name(*model_, model_->sections[k]);
  }

  /// Whether it was written from its load's end. A section in a loop has no such end.
  [[nodiscard]] bool runs_to_source(std::size_t k) const {
    const Bus& from = model_->buses[model_->sections[k].from];
    return from.feed == k && !from.meshed;
  }

  static void pass_over_keys(const Node& table, Phrase reason) {
    table.peek("coupling").given.pass_over(reason);
    for (const Node& key : table.peek("earthing").children) key.given.pass_over(reason);
  }

  /// The section's own, or else the feeder's.
  [[nodiscard]] const Node& earthing_key(std::size_t k, std::string_view key) const {
    const Node& own = table_of(k).at("earthing");
    const Node& owner = own.has(key) ? own : root_->at("earthing");
    owner.peek(key).given.use();
    if (owner.has(key)) return owner.at(key);
    refuse(root_->place_of("earthing"),
           {"missing-key", "{0} has no earthing.{1}", "Add {1} to [earthing], or to that section.",
            "{0}에 earthing.{1}이(가) 없다", "[earthing]이나 그 구간에 {1}을(를) 추가한다."},
           name_of(k), key);
  }

  void read_earths(std::size_t k, Route& route) {
    route.resistance_ohm = route.stated_ohm = earthing_key(k, "resistance").number;
    const Node& spacing = earthing_key(k, "spacing");
    if (spacing.number < closest_earths_m) {
      refuse(spacing,
             {"no-spacing", R"({0} has its earths "{1}" apart)",
              "Give the distance from one earth to the next. For perfect earthing, leave out "
              "[earthing].",
              "{0}의 접지 간격이 “{1}”이다",
              "접지 사이의 거리를 준다. 이상적 접지로 계산하려면 [earthing]을 지운다."},
             name_of(k), spacing.text);
    }
    const double due = route.length_m / spacing.number;
    double count = std::max(1.0, std::round(due));
    const bool takes_feeders = !table_of(k).peek("earthing").has("spacing");
    if (takes_feeders && root_->at("earthing").value("across_sections") == 1.0) {
      // An earth that is due at a node, within rounding, stands there.
      const double before =
          1e-6 + (model_->buses[route.members[0].from].distance_m / spacing.number);
      count = std::floor(before + due) - std::floor(before);
      if (count == 0.0 && has_neutral(model_->type_of(route.members[0])))
        route.resistance_ohm = std::numeric_limits<double>::infinity();
    } else if (takes_feeders && std::isfinite(route.resistance_ohm)) {
      earths_ += count;
      earths_due_ += due;
    }
    route.spans = static_cast<std::size_t>(std::max(1.0, count));
  }

  /// A row for each pole would otherwise put an earth on each, in silence.
  void warn_of_extra_earths() const {
    if (earths_ < earths_due_ + 3.0 || earths_ < 1.1 * earths_due_) return;
    log_->warn(root_->peek("earthing").place_of("spacing"),
               {"extra-earths",
                "each section has at least one earth, which makes {0} where this spacing means {1}",
                "The neutral's voltage comes out too low. To count the spacing along the line, add "
                "across_sections = true.",
                "구간마다 접지를 하나 이상 두므로, 이 간격이면 {1}곳일 접지가 {0}곳이 되었다",
                "중성선 전위가 실제보다 낮게 나온다. 간격을 구간에 걸쳐 세려면 across_sections = "
                "true를 추가한다."},
               earths_, std::round(earths_due_));
  }

  void join(Route& route, std::size_t k) const {
    const Section& section = model_->sections[k];
    for (const Route::Member& member : route.members)
      check_coupled(*model_, section, model_->sections[member.section],
                    table_of(k).place_of("coupling"));
    const Route::Member first = route.members.front();
    route.members.push_back({k, section.from, section.to});
    const auto is_alike = [&](std::string_view key) {
      return earthing_key(k, key).number == earthing_key(first.section, key).number;
    };
    if (!model_->has_earthing || (is_alike("spacing") && is_alike("resistance"))) return;
    refuse(
        table_of(k).place_of("earthing"),
        {"coupled-earths", "{0} and {1} share their earths, but differ in earthing",
         "Give both the same spacing and resistance.",
         "{0}과 {1}은 접지를 함께 쓰는데 접지 조건이 다르다", "접지 간격과 접지저항을 같게 준다."},
        name_of(k), name_of(first.section));
  }

  const Node* root_;
  const std::vector<Node>* tables_;
  Model* model_;
  Log* log_;
  std::map<std::string, std::size_t> named_;
  double earths_ = 0.0;  ///< Of the sections that take the feeder's spacing.
  double earths_due_ = 0.0;
};

}  // namespace

void find_routes(const Node& root, FeederSpec& spec, Log& log) {
  RouteFinder finder(root, spec, log);
  for (const char* key : {"spacing", "resistance"}) {
    pass_over(root.peek("earthing"), key, {"every section has its own", "모든 구간에 따로 주었다"});
  }
  // The first fault ends it, since one in [earthing] would come again with each section.
  logging(log, [&] {
    for (std::size_t k = 0; k < spec.model.sections.size(); ++k) finder.add(k);
    finder.finish();
    align_couplings(spec, log);
  });
}

}  // namespace lineconst::feeder
