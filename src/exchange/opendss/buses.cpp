// A line's conductors are the phases that its bus names: bus1=tee.3 makes its one conductor C.
#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

#include "exchange/opendss/script.hpp"
#include "exchange/opendss/tree.hpp"

namespace lineconst {
namespace opendss {
namespace {

using BusNodes = std::vector<double>;

bool is_phase_node(double node) { return node >= 1.0 && node <= 3.0; }

BusNodes typed_nodes(const Object& line, const std::string& bus, Log& log) {
  const auto found = line.texts.find(bus);
  if (found == line.texts.end()) return {};
  const std::vector<std::string> parts = split(found->second.value, '.');
  BusNodes nodes;
  for (std::size_t k = 1; k < parts.size() && !parts[k].empty(); ++k) {
    if (std::all_of(parts[k].begin(), parts[k].end(), is_digit)) {
      nodes.push_back(parse_number(parts[k]).value_or(0.0));
      continue;
    }
    log.error(found->second.position, bad_node, parts[k]);
  }
  return nodes;
}

/// A conductor for which the bus names no node is on that of its own number.
BusNodes filled_up(const BusNodes& typed, std::size_t rows) {
  BusNodes nodes(rows);
  std::iota(nodes.begin(), nodes.end(), 1.0);
  std::copy_n(typed.begin(), std::min(typed.size(), rows), nodes.begin());
  return nodes;
}

BusNodes checked_nodes(const Object& line, std::size_t phases, std::size_t rows, Log& log) {
  constexpr Message other_count{
      "phase-count", "{0} is for {1} phases, and {2} has {3}",
      "The geometry or the spacing decides, as in OpenDSS. Check that it is the right one.",
      "{0}에는 상이 {1}개인데 {2}에는 {3}개이다",
      "OpenDSS와 같이 전선 배치를 따랐다. 배치가 맞는지 확인한다."};
  const BusNodes typed = typed_nodes(line, "bus1", log);
  const auto typed_phases =
      static_cast<std::size_t>(std::count_if(typed.begin(), typed.end(), is_phase_node));
  const Value* stated = line.find("phases");
  if (!typed.empty() && (typed.size() < phases || typed_phases > rows)) {
    log.warn(line.texts.at("bus1").position, other_count, "bus1", typed.size(), line.full_name(),
             phases);
  } else if (stated != nullptr && stated->number != static_cast<double>(phases) &&
             stated->number != static_cast<double>(rows)) {
    log.warn(stated->position, other_count, "phases=", stated->number, line.full_name(), phases);
  }
  BusNodes nodes = filled_up(typed, rows);
  const BusNodes far_end = filled_up(typed_nodes(line, "bus2", log), rows);
  const auto keeps_phase = [](double from, double to) {
    return from == to || !is_phase_node(from) || !is_phase_node(to);
  };
  if (line.texts.contains("bus2") &&
      !std::equal(nodes.begin(), nodes.end(), far_end.begin(), keeps_phase)) {
    log.warn(line.texts.at("bus2").position,
             {"phases-change", "{0} ends on other phases than it starts on",
              "Its conductors are named as at bus1.", "{0}: 양 끝의 상이 서로 다르다",
              "도체의 상은 bus1을 따랐다."},
             line.full_name());
  }
  return nodes;
}

/// The conductors that are phases, each with its phase from 0 to 2, the first circuit's first.
/// Nodes above 3 are further circuits, by their rank, if they come in threes.
std::vector<std::pair<std::size_t, std::size_t>> phases_at(const BusNodes& nodes,
                                                           std::size_t phases) {
  std::vector<std::pair<std::size_t, std::size_t>> named;
  std::vector<std::size_t> higher;
  for (std::size_t k = 0; k < nodes.size(); ++k) {
    if (is_phase_node(nodes[k])) {
      named.emplace_back(k, static_cast<std::size_t>(nodes[k]) - 1);
    } else if (nodes[k] > 3.0 && k < phases) {
      higher.push_back(k);
    }
  }
  if (higher.size() % 3 != 0 && !named.empty()) return named;
  std::stable_sort(higher.begin(), higher.end(),
                   [&](auto a, auto b) { return nodes[a] < nodes[b]; });
  for (std::size_t rank = 0; rank < higher.size(); ++rank)
    named.emplace_back(higher[rank], rank % 3);
  return named;
}

}  // namespace

std::vector<Terminal> terminals_of(const Object& geometry, std::size_t phases, const Object* line,
                                   Log& log) {
  const std::size_t rows = geometry.reduce ? phases : geometry.places.size();
  const BusNodes in_order = filled_up({}, rows);
  const BusNodes nodes = line != nullptr ? checked_nodes(*line, phases, rows, log) : in_order;
  std::vector<std::pair<std::size_t, std::size_t>> named;
  if (nodes != in_order) named = phases_at(nodes, phases);
  if (line != nullptr && phases % 3 != 0 &&
      std::none_of(nodes.begin(), nodes.end(), is_phase_node)) {
    log.warn(
        line->texts.at("bus1").position,
        {"unknown-phases", "{0} is on none of the nodes 1, 2 and 3, so its phases are named from A",
         "The values are the same under any names.",
         "{0}: 노드 1, 2, 3에 연결되지 않아 상 이름을 A부터 붙였다", "상 이름이 달라도 값은 같다."},
        line->full_name());
  }
  if (named.empty()) {
    for (std::size_t k = 0; k < phases; ++k) named.emplace_back(k, k % 3);
  }
  // Wires of one circuit and phase would merge, so each that is kept takes the next circuit.
  std::vector<Terminal> terminals(geometry.places.size());
  std::array<std::size_t, 3> circuits{};
  for (const auto& [k, phase] : named)
    terminals[k] = {.phase = static_cast<char>('A' + phase), .circuit = ++circuits.at(phase)};
  std::size_t neutrals = 0;
  for (std::size_t k = 0; k < terminals.size(); ++k) {
    if (terminals[k].phase != 'N') continue;
    terminals[k] = {.circuit = neutrals + 1, .kept = k < rows};
    if (k < rows) ++neutrals;
  }
  return terminals;
}

}  // namespace opendss

std::vector<std::size_t> rows_in_bus_order(const LineSpec& line,
                                           const std::vector<std::string>& labels) {
  std::vector<std::size_t> rows;
  const auto add = [&](const std::string& label) {
    const auto row =
        static_cast<std::size_t>(std::find(labels.begin(), labels.end(), label) - labels.begin());
    if (row < labels.size() && std::count(rows.begin(), rows.end(), row) == 0) rows.push_back(row);
  };
  for (const char* group : {"cable", "wire"}) {
    if (!line.in_bus_order) break;
    for (const Node& entry : line.root.entries(group)) {
      add(filled("{0}{1}", entry.word("phase"),
                 entry.has("circuit") ? entry.word("circuit") : "1"));
      add(std::string(entry.word("phase")));
    }
  }
  for (const std::string& label : labels) add(label);
  return rows;
}

}  // namespace lineconst
