#include <algorithm>
#include <numeric>

#include "engine/reduction/sequence.hpp"
#include "line/constants/line_constants.hpp"
#include "math/linear.hpp"
#include "studies/twoport/input/steps.hpp"

namespace lineconst::twoport {
namespace {

/// A circuit's rows in the phase matrices.
struct Block {
  Circuit circuit{};
  std::size_t first = 0;
  std::size_t phases = 0;
};

std::vector<Block> blocks_of(const Plan& plan) {
  std::vector<Block> blocks;
  std::size_t first = 0;
  for (const Circuit& circuit : plan.section.circuits) {
    const std::vector<Row>& rows = plan.terminals.rows;
    const auto phases =
        static_cast<std::size_t>(std::count_if(rows.begin(), rows.end(), [&](const Row& row) {
          return row.role == Role::phase && row.circuit == circuit.number;
        }));
    blocks.push_back({circuit, first, phases});
    first += phases;
  }
  return blocks;
}

std::vector<Block> chosen_blocks(const std::vector<Block>& blocks, const Node& table, Log& log) {
  const auto whole = [](const Block& block) { return block.phases == 3; };
  if (!table.has("circuit")) {
    const auto found = std::find_if(blocks.begin(), blocks.end(), whole);
    const Block& block = found == blocks.end() ? blocks.front() : *found;
    if (blocks.size() > 1) {
      log.warn(table,
               {"one-circuit", "of the line's {0} circuits, only circuit {1} is taken",
                R"(Choose with --circuit or the key circuit: a number, or "all" in parallel.)",
                "{0}개 회선 중 회선 {1}만 계산하였다",
                R"(--circuit이나 circuit 항목에 회선 번호나 병렬을 뜻하는 "all"을 준다.)"},
               blocks.size(), block.circuit.number);
    }
    return {block};
  }
  const Node& node = table.at("circuit");
  const bool all = lower_case(trimmed(node.text)) == "all";
  std::vector<std::string> numbers;
  for (const Block& block : blocks) {
    if (parse_number(node.text) == block.circuit.number) return {block};
    numbers.push_back(std::to_string(block.circuit.number));
    if (all &&
        (!whole(block) || block.circuit.base_voltage_v != blocks.front().circuit.base_voltage_v)) {
      refuse(node, {"unlike-circuits", "only three-phase circuits of one voltage run in parallel",
                    "Give one circuit's number.", "전압이 같은 3상 회선만 병렬로 할 수 있다",
                    "한 회선의 번호를 준다."});
    }
  }
  if (all) return blocks;
  refuse(node,
         {"no-such-circuit", R"(the line has no circuit "{0}")", R"(Write {1} or "all".)",
          "선로에 “{0}” 회선이 없다", R"({1} 또는 "all"을 적는다.)"},
         node.text, joined(numbers, ", "));
}

/// The positive-sequence entries within and between the circuits. Of two phases it is the loop
/// between them, per conductor, and of one phase its own value.
ComplexMatrix balanced_part(const ComplexMatrix& phases, const std::vector<Block>& blocks) {
  ComplexMatrix part(blocks.size(), blocks.size());
  const std::size_t a = blocks.front().first;
  if (blocks.front().phases < 3) {
    part(0, 0) = blocks.front().phases == 1
                     ? phases(a, a)
                     : (0.5 * (phases(a, a) + phases(a + 1, a + 1))) - phases(a, a + 1);
    return part;
  }
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    for (std::size_t j = 0; j < blocks.size(); ++j) {
      part(i, j) = i == j ? sequence_diagonal(phases, blocks[i].first).positive
                          : sequence_matrix(phases, blocks[i].first, blocks[j].first)(1, 1);
    }
  }
  return part;
}

Complex sum_of(const ComplexMatrix& matrix) {
  return std::accumulate(matrix.entries().begin(), matrix.entries().end(), Complex());
}

std::vector<Text> basis_of(const Plan& plan, const std::vector<Block>& all,
                           const std::vector<Block>& chosen, const Node& table, Log& log) {
  std::vector<Text> basis;
  const auto add = [&](Phrase words) { basis.emplace_back(words); };
  const Block& block = chosen.front();
  if (block.phases == 3) {
    add({"positive sequence", "정상분"});
    const TranspositionKind kind = plan.section.transposition.kind;
    if (kind == TranspositionKind::none || kind == TranspositionKind::sections)
      add({"as if fully transposed", "완전 연가로 가정"});
  } else {
    add(block.phases == 1
            ? Phrase("one phase with its earth return", "1상과 대지 귀로")
            : Phrase("the loop of two phases, per conductor", "2상 왕복 회로의 1선당 값"));
    log.warn(
        table,
        {"no-positive-sequence", "the circuit has no positive sequence; the values are for {0}",
         "--modes gives the admittance of all its conductors.",
         "3상 회선이 아니어서 정상분이 없다. 계산 전제: {0}",
         "--modes로 모든 도체의 어드미턴스를 구할 수 있다."},
        basis.back());
  }
  if (chosen.size() > 1)
    add({"all circuits in parallel, with their coupling", "전 회선 병렬(상호 결합 포함)"});
  if (chosen.size() < all.size()) {
    add(worded({"circuit {0}", "회선 {0}"}, block.circuit.number));
    add({"other circuits without current or voltage", "다른 회선의 전류와 전압은 0"});
  }
  if (plan.terminals.rows.back().role != Role::phase) {
    add({"kept sheaths and neutrals without current or voltage",
         "소거하지 않은 시스와 중성선의 전류와 전압은 0"});
  }
  return basis;
}

}  // namespace

void take_cross_section(const Line& line, const Node& table, Element& element, Log& log) {
  const ResolvedLine resolved = resolve(line.spec());
  const Plan plan = prepare(resolved.section);
  const LineConstants constants = constants_at(resolved, plan, resolved.section.frequency_hz);
  const std::vector<Block> all = blocks_of(plan);
  if (all.empty())
    refuse(table, {"no-phase", "the line has no phase conductor", "", "선로에 전력선이 없다", ""});
  const std::vector<Block> chosen = chosen_blocks(all, table, log);
  log.add(constants.warnings);

  element.length_km = read_length(table, constants.length_km);
  // Circuits in parallel share their voltage, and their currents add.
  element.z_ohm =
      element.length_km / sum_of(inverse(balanced_part(constants.phase.z_ohm_per_km, chosen)));
  element.y_s =
      1e-6 * element.length_km * sum_of(balanced_part(constants.phase.y_us_per_km, chosen));
  if (!std::isfinite(std::abs(element.z_ohm)) || element.y_s.imag() <= 0.0 ||
      element.z_ohm.imag() <= 0.0) {
    refuse(table, {"no-waves", "the circuit lacks the inductance or the capacitance of a line",
                   R"(In a chain file, give it as kind = "series".)",
                   "이 회선에는 선로의 인덕턴스 또는 정전용량이 없다",
                   R"(종속 접속 파일에서 kind = "series"로 준다.)"});
  }
  if (const auto volts = chosen.front().circuit.base_voltage_v) element.nominal_kv = *volts / 1e3;
  const Node& root = line.spec().root;
  if (root.has("cable") || root.has("laying")) element.kind = ElementKind::cable;
  if (element.name.empty()) element.name = constants.name;
  element.three_phase = chosen.front().phases == 3;
  element.basis = basis_of(plan, all, chosen, table, log);
  element.line = line;
  element.constants = constants;
}

}  // namespace lineconst::twoport
