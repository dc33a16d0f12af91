#include <algorithm>
#include <ostream>

#include "document/held_table.hpp"
#include "document/page.hpp"
#include "document/plot.hpp"
#include "studies/feeder/feeder_diagram.hpp"
#include "studies/feeder/feeder_tables.hpp"
#include "studies/feeder/feeder_words.hpp"
#include "studies/feeder/input/spec.hpp"
#include "studies/feeder/solution/places.hpp"

namespace lineconst::feeder {
namespace {

constexpr std::size_t most_rows = 1000;

namespace words {
constexpr Phrase title{"Feeder study", "배전선로 검토서"};
constexpr Phrase diagram{"One-line diagram", "단선도"};
constexpr Phrase legend{
    "Not to scale. ■ device (the node where it stands), ○ generator, ▼ load, ↔ closed loop. A thin "
    "line is a lateral.",
    "축척 없음. ■ 보호기기(설치 노드), ○ 발전기, ▼ 부하, ↔ 루프 연결. 가는 선은 분기선이다."};
constexpr Phrase faults{"Fault currents", "고장전류"};
constexpr Phrase losses{"Losses and voltages", "손실과 전압"};
constexpr Phrase warnings{"Warnings", "주의 사항"};
constexpr Phrase distance{"Distance (km)", "거리 (km)"};
constexpr Phrase current{"Current (A)", "전류 (A)"};
constexpr Phrase voltage{"Voltage (pu)", "전압 (pu)"};
constexpr Phrase fault_plot{"Fault current on the way to {0}, the farthest node",
                            "말단 {0}까지의 고장전류"};
constexpr Phrase voltage_plot{
    "Voltage under load on the way to {0}, where it is farthest from the bus's",
    "모선과의 전압 차가 가장 큰 {0}까지의 전압"};
constexpr Phrase three_phase{"3-phase, maximum", "3상 단락, 최대"};
constexpr Phrase line_line{"L-L, minimum", "선간 단락, 최소"};
constexpr Phrase bolted{"L-G, maximum, bolted", "1선 지락, 최대, 완전 지락"};
constexpr Phrase resistive{"L-G, minimum, {0} Ω", "1선 지락, 최소, {0} Ω"};
constexpr Phrase cut{
    "Only the first {0} of {1} are shown. The fault and losses commands write them all.",
    "{1}개 중 처음 {0}개만 표시하였다. 전체는 fault, losses 명령으로 얻는다."};
}  // namespace words

void add_facts(Page& page, const Results& results) {
  Grid grid;
  for (const Record* facts : {&results.settings, &results.conventions}) {
    for (const Field& fact : *facts) {
      const std::string text = plain_text(fact.cell);
      if (!text.empty()) grid.rows.push_back({fact.column.heading, text + " " + fact.column.unit});
    }
  }
  page.table(grid);
}

/// A page is too narrow for six digits in every column.
std::string page_text(const Field& each) {
  const auto* number = std::get_if<double>(&each.cell);
  if (number == nullptr || each.column.key == "line_type") return plain_text(each.cell);
  const std::string& unit = each.column.unit;
  if (unit == "A" || unit == "kvar") return fixed_text(*number, 1);
  if (unit == "pu" || unit == "%/km") return fixed_text(*number, 4);
  return fixed_text(*number,
                    unit == "km" || unit == "kW" || each.column.key.ends_with("_pct") ? 3 : 2);
}

Grid grid_of(const Table& table, const Part& part) {
  std::vector<Record> records;
  records.reserve(std::min(table.rows, most_rows));
  for (std::size_t row = 0; row < std::min(table.rows, most_rows); ++row)
    records.push_back(table.part_row(part, row));
  Grid grid{.rows = std::vector<Cells>(records.size())};
  for (std::size_t k = 0; k < records.front().size(); ++k) {
    const Column& column = records.front()[k].column;
    const auto any = [&](auto test) {
      return std::any_of(records.begin(), records.end(),
                         [&](const Record& record) { return test(record[k].cell); });
    };
    if (column.heading.empty() || !any([](const Cell& cell) { return !plain_text(cell).empty(); }))
      continue;
    if (column.key != "line_type" &&
        any([](const Cell& cell) { return std::holds_alternative<double>(cell); })) {
      grid.first_number = std::min(grid.first_number, grid.headings.size());
    }
    grid.headings.emplace_back(HeldColumn(column).title());
    for (std::size_t row = 0; row < records.size(); ++row)
      grid.rows[row].emplace_back(page_text(records[row][k]));
  }
  return grid;
}

void add_tables(Page& page, const Results& results, const Voice& say) {
  for (const Table& table : results.tables) {
    for (const Part& part : table.parts) {
      if (!part.on_pages || table.rows == 0) continue;
      page.subsection(part.title);
      page.table(grid_of(table, part));
      if (table.rows > most_rows) page.note(say(words::cut, most_rows, table.rows));
    }
  }
}

void add_fault_plot(Page& page, const Model& model, const Voice& say) {
  const std::size_t farthest = model.outward.back();
  Plot plot{.x = {say(words::distance)}, .y = {say(words::current), true}};
  const auto add = [&](const std::vector<ProfilePoint>& profile, std::string name,
                       std::optional<double> FaultCurrents::* current) {
    Series series{.name = std::move(name)};
    for (const ProfilePoint& point : profile) {
      const std::optional<double> value = point.currents.*current;
      if (!value) continue;
      series.x.push_back(point.distance_km);
      series.y.push_back(*value);
    }
    if (!series.x.empty()) plot.series.push_back(std::move(series));
  };
  const auto most = fault_profile(model, farthest, Case::maximum, {});
  const auto least = fault_profile(model, farthest, Case::minimum, model.resistance);
  add(most, say(words::three_phase), &FaultCurrents::three_phase_a);
  add(least, say(words::line_line), &FaultCurrents::line_line_a);
  add(most, say(words::bolted), &FaultCurrents::line_ground_a);
  add(least, say(words::resistive, model.resistance.earth_ohm + model.resistance.phase_ohm),
      &FaultCurrents::line_ground_a);
  page.figure(draw_plot(plot), say(words::fault_plot, model.buses[farthest].name));
}

void add_voltage_plot(Page& page, const Model& model, const LossStudy& study, const Voice& say) {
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
  Plot plot{
      .x = {say(words::distance)}, .y = {say(words::voltage)}, .series = {{"A"}, {"B"}, {"C"}}};
  for (const std::size_t bus : way_to(model, worst)) {
    for (std::size_t p = 0; p < 3; ++p) {
      const std::optional<double> voltage = study.nodes[bus].voltage_pu.at(p);
      if (!voltage) continue;
      plot.series[p].x.push_back(study.nodes[bus].distance_km);
      plot.series[p].y.push_back(*voltage);
    }
  }
  page.figure(draw_plot(plot), say(words::voltage_plot, model.buses[worst].name));
}

void add_diagram(Page& page, const Model& model, const Voice& say) {
  page.section(say(words::diagram));
  for (const Picture& strip : draw_feeder(model, most_rows)) page.figure(strip, say(words::legend));
  if (model.buses.size() > most_rows) page.note(say(words::cut, most_rows, model.buses.size()));
}

std::vector<Diagnostic> write_page(std::ostream& out, const Feeder& feeder, const Voice& say) {
  const Model& model = feeder.spec().model;
  const FaultStudy faults = study_faults(feeder);
  Page page(say.language, say(words::title), model.name);
  add_diagram(page, model, say);
  const auto add_study = [&](const Phrase& heading, Results results, const auto& add_plot) {
    if (say.language == Language::korean) results = in_korean(std::move(results));
    page.section(say(heading));
    add_facts(page, results);
    add_plot();
    add_tables(page, results, say);
  };
  add_study(words::faults, fault_results(model, faults, Format::text),
            [&] { add_fault_plot(page, model, say); });
  if (!model.loads.empty() || !model.generators.empty()) {
    const LossStudy losses = study_losses(feeder);
    Results results = loss_results(model, losses, Format::text);
    results.tables.back().parts.pop_back();  // Where the impedances come from stands above.
    add_study(words::losses, results, [&] { add_voltage_plot(page, model, losses, say); });
  }
  if (!faults.warnings.empty()) page.section(say(words::warnings));
  for (const Diagnostic& warning : faults.warnings) page.note(say(whole_text(warning)));
  out << page.html();
  return faults.warnings;
}

}  // namespace
}  // namespace lineconst::feeder

namespace lineconst {

std::vector<Diagnostic> write_report(std::ostream& out, const Feeder& feeder,
                                     const ReportOptions& options) {
  return feeder::write_page(out, feeder, {options.language});
}

}  // namespace lineconst
