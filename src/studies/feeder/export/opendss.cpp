// A feeder as an OpenDSS script.
#include <algorithm>
#include <cmath>

#include "lineconst/library.hpp"
#include "studies/feeder/export/writers.hpp"
#include "studies/feeder/solution/fault_network.hpp"

namespace lineconst::feeder {
namespace {

std::string dss_pair(Complex z) {
  return filled("[{0} {1}]", exact_text(z.real()), exact_text(z.imag()));
}

std::string dss_nodes(Phases phases) {
  std::string nodes;
  for (std::size_t p = 0; p < 3; ++p) nodes += phases[p] ? filled(".{0}", p + 1) : "";
  return nodes;
}

class ScriptWriter {
 public:
  explicit ScriptWriter(FeederExport& out)
      : out_(&out), model_(out.model), kv_(exact_text(out.kv())) {
    buses_.reserve(model_->buses.size());
    for (const Bus& bus : model_->buses) buses_.push_back(name_in("bus", bus.name));
  }

  std::string write() {
    const Conditions& source = out_->strongest();
    text_ = filled(
        "Clear\nSet DefaultBaseFrequency={0}\nNew Circuit.{1} bus1={2} basekv={3} pu={4}\n~ Z1={5} "
        "Z0={6}\n\n",
        exact_text(out_->frequency_hz), out_->identifier, buses_[source_bus], kv_,
        exact_text(source.voltage_pu), dss_pair(source.source_ohm.positive),
        dss_pair(source.source_ohm.zero));
    for (std::size_t k = 0; k < model_->types.size(); ++k) add_code(model_->types[k], k);
    for (std::size_t k = 0; k < model_->sections.size(); ++k) add_line(model_->sections[k], k);
    for (const Device& device : model_->devices) {
      // A relay without curves never trips.
      text_ += filled("New Relay.{0} monitoredobj=Line.s{1} monitoredterm={2}\n",
                      name_in("relay", device.name), device.section + 1,
                      model_->sections[device.section].from == device.from ? 1 : 2);
    }
    for (std::size_t k = 0; k < model_->loads.size(); ++k)
      add_load(model_->loads[k], filled("l{0}", k + 1));
    if (!model_->generators.empty()) {
      const SparsePattern pattern = pattern_of(*model_);
      const FaultNetwork network(*model_, pattern, Case::maximum, Generation::running);
      for (const Generator& generator : model_->generators) add_generator(generator, network);
    }
    return text_ +
           filled("\nSet VoltageBases=[{0}]\nCalcVoltageBases\nSet MaxIterations=100\nSolve\n",
                  kv_) +
           fault_commands() + renamed_;
  }

 private:
  static std::string fault_commands() {
    return "\n! For lineconst's faults, which have no load and take inverters as current sources:\n"
           "! BatchEdit Load..* enabled=no\n! BatchEdit Generator..* enabled=no\n"
           "! BatchEdit Isource..* enabled=yes\n! BatchEdit Vsource..* enabled=yes\n"
           "! Solve\n! Solve mode=faultstudy\n";
  }

  /// OpenDSS has no use for a space, a dot or a code page in a name.
  std::string name_in(const std::string& kind, const std::string& name) {
    const bool is_plain = !name.empty() && std::all_of(name.begin(), name.end(), [](char c) {
      return c == '_' || c == '-' || (c > 0 && !plain_name({&c, 1}).empty());
    });
    const std::string plain = is_plain ? name : plain_name(name);
    const std::string taken = pools_[kind].take(plain.empty() ? kind : plain, "_");
    if (taken != name) {
      if (renamed_.empty()) renamed_ = "\n! Names here, and in the feeder:\n";
      renamed_ += comment_lines({filled("{0} {1} = {2}", kind, taken, name)}, '!');
    }
    return taken;
  }

  template <typename Part>
  static std::string triangle(const Block& block, Phases phases, Part part) {
    std::vector<std::string> rows;
    for (std::size_t i = 0; i < 3; ++i) {
      if (!phases[i]) continue;
      rows.emplace_back();
      for (std::size_t j = 0; j <= i; ++j)
        rows.back() += phases[j] ? ' ' + exact_text(part(block[i][j])) : "";
    }
    return '[' + joined(rows, " |") + " ]";
  }

  void add_code(const LineType& type, std::size_t index) {
    if (type.is_switch) return;
    const auto as_solved = [&](const Block& block) {
      return model_->method == Method::sequence ? balanced(sequence_of(block, type.phases)) : block;
    };
    const Block z = as_solved(type.z_ohm_per_m[Case::maximum] * 1e3);
    const Block c =
        as_solved(type.y_s_per_m * (1e12 / (2.0 * std::numbers::pi * out_->frequency_hz)));
    const auto imaginary = [](Complex value) { return value.imag(); };
    text_ += filled(
        "New LineCode.type{0} nphases={1} units=km{2}\n~ rmatrix={3}\n~ xmatrix={4}\n~ "
        "cmatrix={5}\n",
        index + 1, type.phases.count(),
        type.rating_a ? " normamps=" + exact_text(*type.rating_a) : "",
        triangle(z, type.phases, [](Complex value) { return value.real(); }),
        triangle(z, type.phases, imaginary), triangle(c, type.phases, imaginary));
  }

  void add_line(const Section& section, std::size_t index) {
    const Phases phases = model_->phases_of(section);
    text_ += filled("New Line.s{0} phases={1} bus1={2}{4} bus2={3}{4} ", index + 1, phases.count(),
                    buses_[section.from], buses_[section.to], dss_nodes(phases));
    // OpenDSS cannot take no impedance; this is 1 micro-ohm.
    text_ += section.is_switch()
                 ? "switch=yes r1=0.001 x1=0 r0=0.001 x0=0 c1=0 c0=0\n"
                 : filled("linecode=type{0} length={1} units=km\n", section.type + 1,
                          significant_text(section.length_m / 1e3, 15));
  }

  /// Its power holds down to 0.5 pu, where OpenDSS would give way at 0.95.
  void add_load(const Load& load, const std::string& name) {
    text_ +=
        filled("New Load.{0} bus1={1}{2} phases={3} kV={4} kW={5} kvar={6} vminpu=0.5 vmaxpu=1.5\n",
               name, buses_[load.bus], dss_nodes(load.phases), load.phases.count(),
               load.phases.count() == 1 ? exact_text(model_->phase_voltage_v() / 1e3) : kv_,
               exact_text(load.power_va.real() / 1e3), exact_text(load.power_va.imag() / 1e3));
  }

  /// Its ratio is 1. Returns the bus behind it.
  std::string add_transformer(const Generator& generator, const std::string& name, Complex z_ohm) {
    const std::string inner = pools_["bus"].take(name + "_terminals", "_");
    const std::string& bus = buses_[generator.bus];
    const Complex percent = 100.0 * z_ohm * generator.rating_va / std::pow(model_->voltage_v, 2);
    const Complex neutral = (generator.z0_ohm.value_or(z_ohm) - z_ohm) / 3.0;
    const int node =
        std::abs(neutral) > 1e-9 * std::abs(z_ohm) ? 3 + ++neutrals_[generator.bus] : 0;
    text_ += filled("New Transformer.{0} phases=3 windings=2 buses=[{1}{2} {3}] conns=[{4}]\n",
                    name, bus, generator.z0_ohm ? filled(".1.2.3.{0}", node) : "", inner,
                    generator.z0_ohm ? "wye delta" : "delta wye");
    text_ += filled("~ kvs=[{0} {0}] kvas=[{1} {1}] xhl={2} %loadloss={3}\n", kv_,
                    exact_text(generator.rating_va / 1e3), exact_text(percent.imag()),
                    exact_text(percent.real()));
    if (node != 0)
      text_ += filled("New Reactor.{0} phases=1 bus1={1}.{2} Z={3}\n", name, bus, node,
                      dss_pair(neutral));
    return inner;
  }

  void add_generator(const Generator& generator, const FaultNetwork& network) {
    const std::string name = name_in("generator", generator.name);
    std::string bus = buses_[generator.bus];
    if (generator.transformer_ohm) {
      bus = add_transformer(generator, name, *generator.transformer_ohm);
    } else if (generator.z0_ohm) {
      add_transformer(generator, name, *generator.z0_ohm);  // It stands for the machine's neutral.
    }
    if (!generator.z1_ohm && generator.current_limit_pu == 0.0) {
      if (generator.output_va != 0.0)
        add_load({generator.bus, all_phases, -generator.output_va}, name + "_output");
      return;
    }
    text_ +=
        filled("New Generator.{0} bus1={1} conn=delta kV={2} kW={3} kvar={4} kVA={5} vmaxpu=1.5\n",
               name, bus, kv_, exact_text(generator.output_va.real() / 1e3),
               exact_text(generator.output_va.imag() / 1e3), exact_text(generator.rating_va / 1e3));
    if (!generator.z1_ohm) {
      const Complex z = sequence_of(network.at(generator.bus, ReturnPath::perfect).z_ohm).positive;
      text_ +=
          filled("~ model=7 vminpu={0}\nNew Isource.{1} bus1={2} amps={3} angle={4} enabled=no\n",
                 exact_text(1.0 / generator.current_limit_pu), name, buses_[generator.bus],
                 exact_text(model_->limit_a(generator)),
                 exact_text(-std::arg(z) * 180.0 / std::numbers::pi));
      return;
    }
    const Complex own_pu = (*generator.z1_ohm - generator.transformer_ohm.value_or(0.0)) *
                           generator.rating_va / std::pow(model_->voltage_v, 2);
    text_ += filled("~ vminpu=0.5 xdp={0} xdpp={0} xrdp={1}\n", exact_text(own_pu.imag()),
                    exact_text(own_pu.imag() / std::max(own_pu.real(), 1e-12 * own_pu.imag())));
    text_ += filled(
        "New Vsource.{0}_in_faults bus1={1} basekv={2} pu={3} Z1={4} Z0=[0 1e7] enabled=no\n", name,
        buses_[generator.bus], kv_, exact_text(out_->strongest().voltage_pu),
        dss_pair(*generator.z1_ohm));
  }

  FeederExport* out_;
  const Model* model_;
  std::string kv_;
  std::map<std::string, NamePool> pools_;
  std::map<std::size_t, int> neutrals_;
  std::vector<std::string> buses_;
  std::string text_;
  std::string renamed_;
};

}  // namespace

std::string opendss_script(FeederExport& out) {
  const std::string script = ScriptWriter(out).write();
  if (out.model->method == Method::sequence)
    out.notes.emplace_back("Lines are transposed, as the feeder's method takes them.");
  out.notes.push_back(
      filled("OpenDSS lets the bus sag under load, where lineconst holds it at {0} pu. Dielectric "
             "loss is left out.",
             out.model->conditions[Case::loaded].voltage_pu));
  return filled("! Written by lineconst {0}\n", version()) + comment_lines(out.statements(), '!') +
         '\n' + script;
}

}  // namespace lineconst::feeder
