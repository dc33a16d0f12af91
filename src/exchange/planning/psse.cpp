#include "exchange/planning/psse.hpp"

#include <map>

#include "exchange/item.hpp"
#include "lineconst/library.hpp"

namespace lineconst::psse {
namespace {

constexpr Complex open_pu(0.0, 1e7);

std::string pair_text(Complex value) {
  return significant_text(value.real(), 12) + ", " + significant_text(value.imag(), 12);
}

/// An identifier has two characters.
std::string identifier(std::size_t number) {
  if (number < 100) return filled("'{0}{1}'", number, number < 10 ? " " : "");
  refuse(position_named("--to"),
         {"out-of-names", "PSS/E tells only 99 circuits, loads or machines apart at the same buses",
          "Export in parts, or leave out --from-bus and --to-bus.",
          "PSS/E는 같은 모선의 회선, 부하, 발전기를 99개까지만 구별한다",
          "나누어 내보내거나 --from-bus와 --to-bus를 뺀다."});
}

std::string key_of(const Branch& branch) {
  return filled("{0}, {1}, {2}", branch.from, branch.to, identifier(branch.circuit));
}

/// PSS/E has no conductance along a line, so it stands as a shunt at each end.
std::string end_shunts(Complex y) {
  const std::string half = pair_text(std::max(conductance_of(y), 0.0) / 2.0);
  return half + ", " + half;
}

/// Sections go by their place, so each one is ended, even if it is empty.
std::string in_sections(const std::vector<std::string>& names,
                        std::map<std::string, std::string> records, const Case& network) {
  std::string text;
  for (std::size_t k = 0; k < names.size(); ++k) {
    text += records[names[k]] + "0 / END OF " + names[k] + " DATA";
    text += k + 1 < names.size() ? ", BEGIN " + names[k + 1] + " DATA\n" : "\n";
  }
  return text + "Q\n" + network.comments;
}

std::string machine_record(const Machine& machine, std::size_t number, bool is_35) {
  const double most = machine.is_swing ? 9999.0 : machine.output_mva.imag();
  return filled("{0}, {1}, {2}, {3}, {4}, 0, {5}", machine.bus, identifier(number),
                pair_text(machine.output_mva), pair_text({most, machine.is_swing ? -most : most}),
                significant_text(machine.voltage_pu, 12), is_35 ? "0, " : "") +
         filled("{0}, {1}, 0, 0, 1, 1, 100, {2}, {3}1, 1\n",
                significant_text(machine.rating_mva, 12), pair_text(machine.z1.value_or(open_pu)),
                machine.is_swing ? "9999, -9999" : pair_text(machine.rating_mva),
                is_35 ? "0, " : "");
}

std::string branch_record(const Branch& branch, bool is_35) {
  std::string text = filled("{0}, {1}, {2}, ", key_of(branch), pair_text(branch.z1),
                            significant_text(branch.y1.imag(), 12));
  if (is_35) text += filled("'{0}', ", branch.name.substr(0, 40));
  for (int k = 0; k < (is_35 ? 12 : 3); ++k)
    text += significant_text(k < 3 ? branch.rating_mva : 0.0) + ", ";
  return text + filled("{0}, 1, 1, {1}, 1, 1\n", end_shunts(branch.y1),
                       significant_text(branch.length_km, 12));
}

std::string raw_text(const Case& network, bool is_35) {
  std::map<std::string, std::string> records;
  for (const Bus& bus : network.buses) {
    records["BUS"] +=
        filled("{0}, '{1}', {2}, {3}, 1, 1, 1, {4}, 0\n", bus.number, bus.name.substr(0, 12),
               significant_text(bus.kv, 12), bus.type, significant_text(bus.voltage_pu, 12));
  }
  std::map<long long, std::size_t> counts;
  for (const Load& load : network.loads) {
    records["LOAD"] += filled("{0}, {1}, 1, 1, 1, {2}, 0, 0, 0, 0, 1, 1\n", load.bus,
                              identifier(++counts[load.bus]), pair_text(load.mva));
  }
  counts.clear();
  for (const Machine& machine : network.machines)
    records["GENERATOR"] += machine_record(machine, ++counts[machine.bus], is_35);
  for (const Branch& branch : network.branches) records["BRANCH"] += branch_record(branch, is_35);
  const std::string names = filled(
      "{0}BUS,LOAD,FIXED SHUNT,GENERATOR,BRANCH,{1}TRANSFORMER,AREA,TWO-TERMINAL DC,VOLTAGE SOURCE "
      "CONVERTER,IMPEDANCE CORRECTION,MULTI-TERMINAL DC,MULTI-SECTION LINE,ZONE,INTER-AREA "
      "TRANSFER,OWNER,FACTS CONTROL DEVICE,SWITCHED SHUNT,GNE DEVICE,INDUCTION MACHINE{2}",
      is_35 ? "SYSTEM-WIDE," : "", is_35 ? "SYSTEM SWITCHING DEVICE," : "",
      is_35 ? ",SUBSTATION" : "");
  return filled("{0}, {1}, {2}, 0, 0, {3} / Written by lineconst {4}\n{5}\n",
                network.buses.empty() ? 1 : 0, significant_text(network.base_mva, 12),
                is_35 ? 35 : 33, network.frequency_hz, version(), network.title.substr(0, 60)) +
         "Lengths are in km. The assumptions follow the closing Q.\n" +
         in_sections(split(names, ','), std::move(records), network);
}

std::string seq_text(const Case& network, bool is_35) {
  const std::string branches = "ZERO SEQ. NON-TRANSFORMER BRANCH";
  std::map<std::string, std::string> records;
  std::map<long long, std::size_t> counts;
  // I, ID, ZRPOS, ZXPPDV, ZXPDV, ZXSDV, ZRNEG, ZXNEGDV, ZR0, ZX0DV, CZG, ZRG, ZXG
  for (const Machine& machine : network.machines) {
    const Complex z1 = machine.z1.value_or(open_pu);
    records["GENERATOR"] +=
        filled("{0}, {1}, {2}, {3}, {3}, {4}, {5}, 1, 0, 0\n", machine.bus,
               identifier(++counts[machine.bus]), pair_text(z1), significant_text(z1.imag(), 12),
               pair_text(machine.z2.value_or(open_pu)), pair_text(machine.z0.value_or(open_pu)));
  }
  for (const Branch& branch : network.branches) {
    records[branches] += filled("{0}, {1}, {2}, {3}\n", key_of(branch), pair_text(branch.z0),
                                significant_text(branch.y0.imag(), 12), end_shunts(branch.y0));
  }
  for (const Mutual& mutual : network.mutuals) {
    records["ZERO SEQ. MUTUAL"] +=
        filled("{0}, {1}, {2}, 0, 1, 0, 1\n", key_of(network.branches[mutual.first]),
               key_of(network.branches[mutual.second]), pair_text(mutual.z0));
  }
  const std::string names = filled(
      "{0}GENERATOR,LOAD,{1},ZERO SEQ. MUTUAL,ZERO SEQ. TRANSFORMER,ZERO SEQ. SWITCHED SHUNT,ZERO "
      "SEQ. FIXED SHUNT,INDUCTION MACHINE{2}",
      is_35 ? "SYSTEM-WIDE," : "", branches,
      is_35 ? ",NON-CONVENTIONAL SOURCE FAULT CONTRIBUTION TABLE,NON-CONVENTIONAL SOURCE FAULT "
              "CONTRIBUTION"
            : "");
  return filled("{0}, {1} / Written by lineconst {2}, on {3} MVA\n", network.buses.empty() ? 1 : 0,
                is_35 ? 35 : 33, version(), network.base_mva) +
         in_sections(split(names, ','), std::move(records), network);
}

}  // namespace

std::string file_text(const Case& network, const ExportOptions& options) {
  const bool is_35 = options.psse_version == 35;
  return options.target == "psse-seq" ? seq_text(network, is_35) : raw_text(network, is_35);
}

}  // namespace lineconst::psse
