// A line's circuits as branches of a PSS/E case.
#include <cmath>

#include "exchange/item.hpp"

namespace lineconst {
namespace {

/// One for each circuit, or one for them all.
long long bus_of(const std::string& list, std::string_view flag, std::size_t index,
                 std::size_t circuits) {
  const std::vector<std::string> numbers = split(list, ',');
  const double number =
      parse_number(trimmed(numbers[std::min(index, numbers.size() - 1)])).value_or(0.0);
  if (number >= 1.0 && number <= 999'997.0 && number == std::floor(number) &&
      (numbers.size() == 1 || numbers.size() == circuits)) {
    return std::llround(number);
  }
  refuse(position_named(flag),
         {"bad-bus", R"("{0}" does not number the buses of {1} circuits)",
          "Give --from-bus and --to-bus each a number from 1 to 999997, or one for each circuit "
          "with commas between.",
          "“{0}”: {1}개 회선의 모선 번호로 읽을 수 없다",
          "--from-bus와 --to-bus에 각각 1~999997의 번호 하나를, 또는 회선마다 하나씩 쉼표로 나누어 "
          "적는다."},
         list, circuits);
}

/// The circuits of one voltage share their buses, unless the options part them.
void place_branches(ExportItem& item, const std::vector<double>& kv,
                    std::vector<psse::Branch>& branches) {
  const ExportOptions& options = *item.options;
  psse::Case& network = item.file->network;
  for (std::size_t k = 0; k < branches.size(); ++k) {
    psse::Branch& branch = branches[k];
    const auto alike =
        static_cast<std::size_t>(std::find(kv.begin(), kv.end(), kv[k]) - kv.begin());
    if (!options.from_bus.empty() || !options.to_bus.empty()) {
      branch.from = bus_of(options.from_bus, "--from-bus", k, kv.size());
      branch.to = bus_of(options.to_bus, "--to-bus", k, kv.size());
    } else if (alike < k) {
      branch.from = branches[alike].from;
      branch.to = branches[alike].to;
    } else {
      branch.from = static_cast<long long>(network.buses.size()) + 1;
      branch.to = branch.from + 1;
      network.buses.push_back({branch.from, filled("FROM {0}", branch.from), kv[k]});
      network.buses.push_back({branch.to, filled("TO {0}", branch.to), kv[k]});
    }
    for (const long long bus : {branch.from, branch.to}) {
      if (branch.from != branch.to && item.file->bus_kv.emplace(bus, kv[k]).first->second == kv[k])
        continue;
      refuse(position_named("--from-bus"),
             {"bad-bus", "bus {0} would have two voltages, or both ends of a branch",
              R"(Give each circuit its own buses, as --from-bus "101,301" --to-bus "102,302".)",
              "{0}번 모선의 전압이 둘이 되거나 가지의 양 끝이 같은 모선이 된다",
              R"(--from-bus "101,301" --to-bus "102,302"처럼 회선마다 모선을 준다.)"},
             bus);
    }
    branch.circuit = ++item.file->circuits[std::minmax(branch.from, branch.to)];
  }
}

}  // namespace

std::string psse_text(ExportItem& item) {
  item.warn_of_sequence_form(true);
  const double length_km = item.length_km();
  const LineConstants& line = item.constants;
  psse::Case& network = item.file->network;
  std::vector<double> kv;
  kv.reserve(line.sequence.size());
  for (const SequenceValues& values : line.sequence) kv.push_back(item.base_kv(values));
  if (network.branches.empty()) {
    network.base_mva = item.line.section.base_power_va.value_or(0.0) / 1e6;
    network.frequency_hz = line.frequency_hz;
    network.title = item.identifier;
  } else if (network.frequency_hz != line.frequency_hz) {
    refuse(item.line.origin,
           {"mixed-frequencies", "a PSS/E case has one frequency", "Give --frequency.",
            "PSS/E 케이스의 주파수는 하나이다", "--frequency를 지정한다."});
  }
  item.check_pi_sections(1.0, {"Export it in several lengths, with buses between.",
                               "중간에 모선을 두고 여러 구간으로 나누어 내보낸다."});
  std::vector<psse::Branch> branches;
  std::map<int, std::size_t> places;
  for (const SequenceValues& values : line.sequence) {
    const std::size_t k = places[values.circuit] = branches.size();
    const double base_ohm = kv[k] * kv[k] / network.base_mva;
    branches.push_back({.name = item.identifier,
                        .z1 = values.z1_ohm_per_km * length_km / base_ohm,
                        .z0 = values.z0_ohm_per_km * length_km / base_ohm,
                        .y1 = values.y1_us_per_km * (1e-6 * length_km * base_ohm),
                        .y0 = values.y0_us_per_km * (1e-6 * length_km * base_ohm),
                        .rating_mva = std::numbers::sqrt3 * kv[k] *
                                      item.rating_a(values.circuit).value_or(0.0) / 1e3,
                        .length_km = length_km});
  }
  place_branches(item, kv, branches);
  for (const MutualValues& mutual : line.mutual) {
    const std::size_t first = places[mutual.circuit];
    const std::size_t second = places[mutual.other_circuit];
    network.mutuals.push_back(
        {network.branches.size() + first, network.branches.size() + second,
         mutual.z0m_ohm_per_km * length_km * network.base_mva / (kv[first] * kv[second])});
  }
  for (std::size_t k = 0; k < branches.size(); ++k) {
    item.notes.push_back(filled(
        "Circuit {0} is branch {1}-{2}-{3}, in pu of {4} MVA and {5} kV, which must be the case's.",
        line.sequence[k].circuit, branches[k].from, branches[k].to, branches[k].circuit,
        network.base_mva, kv[k]));
  }
  if (!line.mutual.empty())
    item.notes.emplace_back(
        "The SEQ file has the zero-sequence mutual impedance, but no mutual capacitance.");
  if (!item.rating_a()) item.notes.emplace_back("No rating is given, so the rates are 0.");
  network.branches.insert(network.branches.end(), branches.begin(), branches.end());
  network.comments += item.comments('/');
  return {};
}

}  // namespace lineconst
