#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "line/resolve/draft.hpp"

namespace lineconst {
namespace {

/// By position and not by the order of the file, so that no result depends on that order.
void number_parallel_conductors(std::vector<TracedBody>& bodies) {
  std::map<Row, std::vector<std::size_t>> groups;
  for (std::size_t i = 0; i < bodies.size(); ++i) {
    if (bodies[i].row.role < Role::screen) groups[bodies[i].row].push_back(i);
  }
  const auto across = [&](std::size_t i) { return round(bodies[i].x_m * 1e6); };
  for (auto& group : groups) {
    std::vector<std::size_t>& members = group.second;
    if (members.size() == 1) continue;
    std::sort(members.begin(), members.end(), [&](auto i, auto j) {
      return across(i) == across(j) ? bodies[i].y_m > bodies[j].y_m : across(i) < across(j);
    });
    for (std::size_t k = 0; k < members.size(); ++k) {
      bodies[members[k]].row.index = static_cast<int>(k) + 1;
    }
  }
  for (std::size_t i = 1; i < bodies.size(); ++i) {
    if (bodies[i].row.role == Role::screen) bodies[i].row.index = bodies[i - 1].row.index;
  }
}

/// The table that gives a circuit this key: its own, or the line.
const Node& settings_with(const Draft& draft, int circuit, std::string_view key) {
  const Node* own = draft.root.at("circuits").find(std::to_string(circuit));
  return own != nullptr && own->has(key) ? *own : draft.root;
}

Bonding bonding_of(const Draft& draft, int circuit) {
  const Node& settings = settings_with(draft, circuit, "bonding");
  return settings.choice<Bonding>("bonding").value_or(Bonding::both_ends);
}

void read_cross_bonding(Draft& draft, TracedCircuit& circuit) {
  const Node& lengths = settings_with(draft, circuit.number, "minor_sections");
  const std::vector<Node>& minors = lengths.entries("minor_sections");
  if (minors.size() == 3) {
    circuit.minor_sections_m = {minors[0].number, minors[1].number, minors[2].number};
    const double major_m = minors[0].number + minors[1].number + minors[2].number;
    circuit.bonded_length_m = circuit.bonded_length_m.value_or(major_m);
    if (major_m > 1.001 * *circuit.bonded_length_m) {
      draft.log.error(
          lengths.place_of("minor_sections"),
          {"long-sections", "they add up to {0} m, more than the line's length of {1} m",
           "Correct one or the other.", "합이 {0} m로 긍장 {1} m보다 길다",
           "둘 가운데 하나를 고친다."},
          major_m, shown(*circuit.bonded_length_m));
    }
  } else if (lengths.has("minor_sections")) {
    draft.log.error(lengths.place_of("minor_sections"),
                    {"minor-sections", "it lists {0} lengths",
                     "Give the three minor sections of one major section.", "길이가 {0}개이다",
                     "한 대구간의 소구간 3개를 적는다."},
                    minors.size());
  }
  circuit.transposes_cores =
      settings_with(draft, circuit.number, "transpose_cores").value("transpose_cores") == 1.0;
}

TracedCircuit read_circuit(Draft& draft, int number) {
  const Node& voltage = settings_with(draft, number, "voltage");
  const Node& earthing = settings_with(draft, number, "earthing_resistance");
  TracedCircuit circuit{
      .number = number,
      .base_voltage_v =
          (voltage.has("voltage") ? voltage : draft.root.at("base")).quantity("voltage"),
      .bonding = bonding_of(draft, number),
      .earthing_resistance_ohm = earthing.quantity("earthing_resistance").value_or(0.0),
      .earthing_path = settings_with(draft, number, "earthing_path")
                           .choice<EarthingPath>("earthing_path")
                           .value_or(EarthingPath::screens),
      .bonded_length_m = draft.section.length_m};
  if (circuit.bonding == Bonding::cross_bonded) read_cross_bonding(draft, circuit);
  if (circuit.base_voltage_v.has_value() != draft.root.has("base")) {
    draft.log.error(
        voltage.has("voltage") ? voltage.place_of("voltage") : draft.root.place_of("base"),
        {"half-a-base", "circuit {0} needs both a base power and a base voltage",
         "Give base.power, and base.voltage or circuits.{0}.voltage.",
         "제{0}회선에는 기준용량과 기준전압이 모두 필요하다",
         "base.power와 함께 base.voltage 또는 circuits.{0}.voltage를 적는다."},
        number);
  }
  if (circuit.earthing_resistance_ohm > 0.0 && !circuit.bonded_length_m) {
    draft.log.error(earthing.place_of("earthing_resistance"),
                    {"earthing-needs-length", "its effect depends on the length of the line",
                     R"(Add the distance between the two earths, as length = "1.5 km".)",
                     "접지저항의 영향은 긍장에 따라 다르다",
                     R"(두 접지점 사이의 거리를 length = "1.5 km"처럼 적는다.)"});
  }
  return circuit;
}

Connection screen_connection(const Row& row, Bonding bonding) {
  if (bonding == Bonding::none) return Connection::kept;
  // A pipe is earthed all along, however the sheaths in it are bonded.
  const bool open = bonding == Bonding::single_point && row.role == Role::screen;
  return open ? Connection::open : Connection::grounded;
}

/// Each conductor must have a like one in the other two phases to trade places with.
void check_cross_bonded(Draft& draft, std::size_t i, const std::map<Row, std::size_t>& by_row) {
  const std::vector<TracedBody>& bodies = draft.section.bodies;
  Row next = bodies[i].row;
  next.phase = next.phase == 'C' ? 'A' : static_cast<char>(next.phase + 1);
  const auto partner = by_row.find(next);
  const bool sheath = next.role == Role::screen && next.layer == 0;
  if (sheath && draft.origins[i].layer->value("grounded") == 1.0) {
    draft.log.error(draft.origins[i].layer->place_of("grounded"),
                    {"grounded-and-crossed", "a cross-bonded sheath is not grounded all along",
                     R"(Remove it, or write bonding = "both-ends".)",
                     "크로스본드한 시스는 전 구간 접지되지 않는다",
                     R"(이 항목을 지우거나 bonding = "both-ends"로 적는다.)"});
  }
  if (partner != by_row.end() && draft.origins[i].layer != nullptr &&
      draft.origins[partner->second].definition == draft.origins[i].definition) {
    return;
  }
  draft.log.error(
      settings_with(draft, next.circuit, "bonding").place_of("bonding"),
      {"cannot-cross-bond", "circuit {0} is not made of sets of three like cables",
       "Give phases A, B and C the same cables, or set the bonding of each circuit "
       "under [circuits.NUMBER].",
       "제{0}회선은 같은 케이블 세 가닥씩으로 되어 있지 않다",
       "A, B, C상에 같은 케이블을 쓰거나, [circuits.NUMBER]에 회선별 bonding을 적는다."},
      next.circuit);
}

void check_bare_in_earth(Draft& draft, std::size_t i) {
  const TracedBody& body = draft.section.bodies[i];
  const Node& entry = *draft.origins[i].entry;
  const bool crossed = bonding_of(draft, body.row.circuit) == Bonding::cross_bonded &&
                       body.row.role == Role::screen && body.row.layer == 0;
  if (body.row.role == Role::phase || body.connection == Connection::open || crossed) {
    draft.log.error(entry,
                    {"bare-in-earth", "{0} is bare in the soil, so it is grounded all along",
                     "Give it a covering or an outer insulation layer, or ground it at both ends.",
                     "{0}: 토양에 직접 닿는 나도체여서 전 구간 접지된다",
                     "피복이나 바깥 절연층을 지정하거나 양단 접지한다."},
                    draft.name_of(i));
  } else if (body.connection == Connection::kept && body.conductance_s_per_m == 0.0) {
    draft.log.warn(entry,
                   {"no-leakage", "{0} is bare in the soil, and its leakage is not in Y",
                    "Its row of Y has no term to earth; ground it in the network model.",
                    "{0}: 토양에 직접 닿는 나도체인데 누설이 Y에 들어 있지 않다",
                    "Y의 해당 행에 대지 항이 없으므로 계통 모델에서 접지한다."},
                   draft.name_of(i));
  }
}

void bond_screens(Draft& draft) {
  TracedSection& section = draft.section;
  std::map<Row, std::size_t> by_row;
  std::set<int> screened;
  for (std::size_t i = 0; i < section.bodies.size(); ++i) {
    TracedBody& body = section.bodies[i];
    by_row.emplace(body.row, i);
    if (body.row.role < Role::screen) continue;
    screened.insert(body.row.circuit);
    body.connection = screen_connection(body.row, bonding_of(draft, body.row.circuit));
    if (const auto grounded = draft.origins[i].layer->value("grounded")) {
      body.connection = *grounded == 1.0 ? Connection::grounded : Connection::kept;
    }
  }
  for (TracedCircuit& circuit : section.circuits) {
    // The line's bonding keys pass by its overhead circuits.
    if (screened.contains(circuit.number)) continue;
    circuit = {.number = circuit.number, .base_voltage_v = circuit.base_voltage_v};
  }
  for (std::size_t i = 0; i < section.bodies.size(); ++i) {
    const Row& row = section.bodies[i].row;
    if (row.follows_phase() && screened.contains(row.circuit) &&
        bonding_of(draft, row.circuit) == Bonding::cross_bonded) {
      check_cross_bonded(draft, i, by_row);
    }
    if (section.bodies[i].is_bare_in_earth()) check_bare_in_earth(draft, i);
  }
}

}  // namespace

void add_circuits(Draft& draft) {
  TracedSection& section = draft.section;
  number_parallel_conductors(section.bodies);
  std::set<int> numbers;
  for (const TracedBody& body : section.bodies) {
    if (body.row.role == Role::phase) numbers.insert(body.row.circuit);
  }
  for (const int number : numbers) section.circuits.push_back(read_circuit(draft, number));
  bond_screens(draft);

  for (const Node& table : draft.root.entries("circuits")) {
    if (std::none_of(section.circuits.begin(), section.circuits.end(),
                     [&](auto& c) { return std::to_string(c.number) == table.key; })) {
      draft.log.error(
          table,
          {"no-such-circuit", R"(no phase conductor is in circuit "{0}")",
           "Name the table by a circuit's number, as [circuits.2].",
           "“{0}” 회선에 속한 전력선이 없다", "[circuits.2]처럼 회선 번호를 표 이름으로 쓴다."},
          table.key);
    }
  }
}

}  // namespace lineconst
