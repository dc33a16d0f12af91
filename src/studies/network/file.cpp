#include <algorithm>
#include <cstdint>
#include <map>
#include <set>

#include "engine/reduction/kron.hpp"
#include "line/input/line_reference.hpp"
#include "read/file_kind.hpp"
#include "read/path.hpp"
#include "read/toml_reader.hpp"
#include "read/values.hpp"
#include "studies/network/network.hpp"

namespace lineconst::ports {
namespace {

constexpr std::size_t most_nodes = 300;                  // The nodal matrix is dense.
constexpr std::uint64_t most_admittances = 100'000'000;  // A fit holds 120 bytes for each.
constexpr double most_samples = 200'000;

bool is_earth(std::string_view name) {
  const std::string word = lower_case(trimmed(name));
  return word == "earth" || word == "ground" || word == "gnd" || word == "0";
}

FixedValues fixed_values(const Node& table) {
  return {.resistance = table.value("resistance").value_or(0.0),
          .inductance = table.value("inductance").value_or(0.0),
          .conductance = table.value("conductance").value_or(0.0),
          .capacitance = table.value("capacitance").value_or(0.0)};
}

FixedValues line_values(const Node& table) {
  if (!table.has("inductance") || !table.has("capacitance")) {
    refuse(table, {"no-constants", "it has neither a line nor both inductance and capacitance",
                   "Give one or the other. For a lumped element, write a [[branch]].",
                   "line도 없고, inductance와 capacitance도 다 있지 않다",
                   "둘 중 한쪽을 준다. 집중 소자는 [[branch]]로 적는다."});
  }
  return fixed_values(table);
}

void choose_rows(UsedLine& used, const Node& section) {
  const std::optional<double> circuit = section.value("circuit");
  const std::vector<Row> rows = terminals_of(used.line.section.bodies).rows;
  bool any = false;
  for (std::size_t k = 0; k < rows.size(); ++k) {
    const bool is_phase = rows[k].role == Role::phase;
    if (is_phase && circuit && rows[k].circuit != static_cast<int>(*circuit)) {
      used.idle_rows.push_back(k);
      continue;
    }
    any = any || is_phase;
    used.rows.push_back(k);
    used.phases.push_back(is_phase ? static_cast<std::size_t>(rows[k].phase - 'A') : earth_node);
  }
  if (any) return;
  refuse(section.place_of("circuit"),
         {"no-such-circuit", "the line has no phase in circuit {0}", "Check the circuit's number.",
          "선로의 제{0}회선에 전력선이 없다", "회선 번호를 확인한다."},
         circuit.value_or(1.0));
}

UsedLine line_named(const Node& section, const Node& root, const LoadOptions& options) {
  LineSpec line = changed_line(named_line(root, section, options), root, section);
  if (!line.root.has("frequency"))
    line.root.put("frequency", Node::of_text("60 Hz", {}));  // Unused.
  UsedLine used{.name = section.at("line").text, .line = resolve(line)};
  choose_rows(used, section);
  return used;
}

class NetworkBuilder {
 public:
  NetworkBuilder(const Node& root, const LoadOptions& options)
      : root_(&root), options_(with_libraries(root, options)) {
    spec_.frame = root.choice<Frame>("model").value_or(spec_.frame);
    spec_.frequency_hz = root.value("frequency");
  }

  void add_section(const Node& table) {
    NetworkSection section{.length_m = table.value("length").value_or(0.0)};
    std::vector<std::size_t> phases = all_phases();
    if (table.has("line")) {
      refuse_idle_keys(table,
                       {"resistance", "inductance", "conductance", "capacitance", "zero_sequence"},
                       {"the section has a line", "구간에 line이 있다"});
      const std::size_t line = line_of(table);
      section.line = line;
      if (spec_.frame == Frame::phase) phases = spec_.lines[line].phases;
    } else {
      refuse_idle_keys(table,
                       {"circuit", "phase_conductor", "neutral_conductor", "ground_conductor"},
                       {"the section has no line", "구간에 line이 없다"});
      section.positive = line_values(table);
      if (table.has("zero_sequence")) {
        section.zero = line_values(table.at("zero_sequence"));
      } else if (spec_.frame != Frame::positive_sequence) {
        refuse(table,
               {"no-zero-sequence", "the {0} model needs this section's zero-sequence values",
                R"(Add zero_sequence = {{ inductance = "3 mH/km", capacitance = "8 nF/km" }}.)",
                "{0} 모델에는 이 구간의 영상분 값이 필요하다",
                R"(zero_sequence = {{ inductance = "3 mH/km", capacitance = "8 nF/km" }}를 준다.)"},
               root_->word("model"));
      }
    }
    for (const std::size_t phase : phases) {
      section.from.push_back(bus_node(table.at("from"), phase));
      section.to.push_back(bus_node(table.at("to"), phase));
    }
    join(table, section.from, section.to);
    spec_.sections.push_back(std::move(section));
  }

  void add_branch(const Node& table) {
    const RlcBranch elements{table.value("resistance"), table.value("inductance"),
                             table.value("capacitance")};
    if (fixed_values(table).impedance(1.0) == 0.0 && !elements.c_f) {
      refuse(table,
             {"empty-branch", "this branch has no impedance",
              "Give it a resistance, an inductance or a capacitance.", "이 가지에 임피던스가 없다",
              "resistance, inductance 또는 capacitance를 준다."});
    }
    const Node& from = table.at("from");
    const Node& to = table.at("to");
    const auto is_bus = [&](const Node& name) { return !is_earth(name.text) && !is_single(name); };
    for (const std::size_t phase : is_bus(from) || is_bus(to) ? all_phases() : std::vector{zero}) {
      const CircuitBranch branch{node_of(from, phase), node_of(to, phase), elements};
      join(table, {branch.from}, {branch.to});
      spec_.branches.push_back(branch);
    }
  }

  void add_source(const Node& table) {
    const bool has_zero = table.has("zero_sequence");
    NetworkSource source{.positive = fixed_values(table),
                         .zero = fixed_values(has_zero ? table.at("zero_sequence") : table)};
    if (is_earth(table.word("node")) || source.is_ideal() != (source.zero.impedance(1.0) == 0.0)) {
      refuse(table, {"shorted-source", "this source is at earth, or lacks one sequence's impedance",
                     "Name its bus, and give it an impedance in both sequences or in neither.",
                     "이 전원은 대지에 있거나 한쪽 대칭분의 임피던스가 없다",
                     "모선을 지정하고, 임피던스는 정상분과 영상분에 모두 주거나 모두 뺀다."});
    }
    if (!spec_.frequency_hz) {
      refuse(table, {"no-frequency", "a source needs the network's frequency",
                     R"(Add frequency = "60 Hz" at the top of the file.)",
                     "전원에는 계통의 주파수가 필요하다",
                     R"(파일 맨 위에 frequency = "60 Hz"를 추가한다.)"});
    }
    const double volts = table.value("voltage").value_or(0.0) / std::numbers::sqrt3;
    for (const std::size_t phase : all_phases()) {
      const std::size_t node = bus_node(table.at("node"), phase);
      if (source.is_ideal() && !held_.insert(node).second) {
        refuse(table,
               {"two-ideal-sources", "two sources without impedance are in parallel",
                "Give one of them a resistance or an inductance.",
                "임피던스가 없는 두 전원이 병렬이다", "한쪽에 resistance나 inductance를 준다."});
      }
      const double lag = 2.0 * pi / 3.0 * static_cast<double>(phase);
      source.nodes.push_back(node);
      source.voltage_v.push_back(std::polar(volts, table.value("angle").value_or(0.0) - lag));
    }
    join(table, source.nodes, {earth_node});
    spec_.sources.push_back(std::move(source));
  }

  void add_port(const Node& name) {
    const std::size_t before = spec_.ports.size();
    for (const std::size_t phase : is_single(name) ? std::vector{zero} : all_phases()) {
      const auto found = indices_.find(node_name(name, phase));
      if (found == indices_.end()) continue;
      if (std::count(spec_.ports.begin(), spec_.ports.end(), found->second) > 0) {
        refuse(name,
               {"bad-port", R"(the port "{0}" is named twice)", "Name it once.",
                "“{0}” 단자가 두 번 지정되었다", "한 번만 적는다."},
               found->first);
      }
      if (held_.contains(found->second)) {
        refuse(name,
               {"bad-port", R"(the port "{0}" is short-circuited by a source without impedance)",
                "Give the source its resistance and inductance.",
                "“{0}” 단자가 임피던스 없는 전원으로 단락된다",
                "전원에 resistance와 inductance를 준다."},
               found->first);
      }
      spec_.ports.push_back(found->second);
    }
    if (spec_.ports.size() > before) return;
    refuse(name,
           {"no-such-port", R"(nothing is connected to the port "{0}")", "{1}",
            "“{0}” 단자에 연결된 것이 없다", "{1}"},
           name.text,
           spec_.nodes.empty() ? worded({"Add a [[section]], a [[branch]] or a [[source]].",
                                         "[[section]], [[branch]] 또는 [[source]]를 추가한다."})
                               : name_advice(name.text, spec_.nodes));
  }

  /// A misspelt bus shows as a part that no port reaches, or as a loose end.
  void check_connections(Log& log) {
    std::set<std::size_t> reached;
    for (const std::size_t port : spec_.ports) reached.insert(group_of(port));
    std::vector<std::string> open_ends;
    for (std::size_t node = 0; node < spec_.nodes.size(); ++node) {
      const Node& name = *named_at_[node];
      const bool is_port = std::count(spec_.ports.begin(), spec_.ports.end(), node) > 0;
      if (!reached.contains(group_of(node)) && !has_reached_phase(name, reached)) {
        log.error(name,
                  {"island", R"(nothing but earth connects "{0}" to a port)",
                   "Check the spelling of the buses, or remove that part.",
                   "“{0}”: 대지 말고는 단자와 이어 주는 것이 없다",
                   "모선 이름의 철자를 확인하거나 그 부분을 지운다."},
                  name.text);
      } else if (ends_[node] == 1 && !is_port && ends_a_branch(node)) {
        log.error(name,
                  {"loose-branch",
                   R"(nothing else is connected to "{0}", so this branch carries no current)",
                   R"(Check its spelling; the earth is "earth".)",
                   "“{0}”에 달리 연결된 것이 없어 이 가지에는 전류가 흐르지 않는다",
                   R"(철자를 확인한다. 대지는 "earth"로 적는다.)"},
                  name.text);
      } else if (ends_[node] == 1 && !is_port) {
        open_ends.push_back(spec_.nodes[node]);
      }
    }
    if (!open_ends.empty())
      spec_.assumptions.push_back(
          worded({"Open ends: {0}.", "개방단: {0}."}, joined(open_ends, ", ")));
  }

  [[nodiscard]] NetworkSpec& spec() { return spec_; }

 private:
  static constexpr std::size_t zero = 0;

  [[nodiscard]] std::vector<std::size_t> all_phases() const {
    return spec_.frame == Frame::phase ? std::vector<std::size_t>{0, 1, 2} : std::vector{zero};
  }

  [[nodiscard]] bool ends_a_branch(std::size_t node) const {
    return std::any_of(
        spec_.branches.begin(), spec_.branches.end(),
        [&](const CircuitBranch& each) { return each.from == node || each.to == node; });
  }

  /// In the phase model, "bus.A" or "star.N" is one node, and "bus" is three.
  [[nodiscard]] bool is_single(const Node& name) const {
    const std::string_view text = trimmed(name.text);
    return spec_.frame == Frame::phase && (text.ends_with(".A") || text.ends_with(".B") ||
                                           text.ends_with(".C") || text.ends_with(".N"));
  }

  [[nodiscard]] std::string node_name(const Node& name, std::size_t phase) const {
    std::string text(trimmed(name.text));
    if (spec_.frame != Frame::phase || is_single(name)) return text;
    return text + '.' + static_cast<char>('A' + phase);
  }

  [[nodiscard]] bool has_reached_phase(const Node& name, const std::set<std::size_t>& reached) {
    const std::vector<std::size_t> phases = all_phases();
    return std::any_of(phases.begin(), phases.end(), [&](std::size_t phase) {
      const auto found = indices_.find(node_name(name, phase));
      return found != indices_.end() && reached.contains(group_of(found->second));
    });
  }

  std::size_t node_of(const Node& name, std::size_t phase) {
    if (is_earth(name.text) || phase == earth_node) return earth_node;
    const auto [found, added] = indices_.emplace(node_name(name, phase), spec_.nodes.size());
    if (added) {
      spec_.nodes.push_back(found->first);
      named_at_.push_back(&name);
      groups_.push_back(found->second);
      ends_.push_back(0);
    }
    ++ends_[found->second];
    return found->second;
  }

  std::size_t bus_node(const Node& name, std::size_t phase) {
    if (is_single(name)) {
      refuse(name,
             {"one-node", R"("{0}" is one node, and a section or a source takes a whole bus)",
              "Leave out the phase's letter.",
              "“{0}”: 노드 하나인데, 구간과 전원은 모선 전체에 접속한다", "상 문자를 뺀다."},
             name.text);
    }
    return node_of(name, phase);
  }

  [[nodiscard]] std::size_t group_of(std::size_t node) {
    while (groups_[node] != node) node = groups_[node] = groups_[groups_[node]];
    return node;
  }

  void join(const Node& table, std::vector<std::size_t> nodes,
            const std::vector<std::size_t>& far) {
    if (nodes == far) {
      refuse(table, {"same-ends", "both its ends are at one place", "Check from and to.",
                     "양 끝이 같은 곳이다", "from과 to를 확인한다."});
    }
    nodes.insert(nodes.end(), far.begin(), far.end());
    std::erase(nodes, earth_node);
    for (const std::size_t node : nodes) groups_[group_of(node)] = group_of(nodes.front());
  }

  std::size_t line_of(const Node& table) {
    std::vector<std::string> key;
    for (const char* part :
         {"line", "circuit", "phase_conductor", "neutral_conductor", "ground_conductor"}) {
      key.emplace_back(table.word(part));
    }
    if (const auto found = lines_.find(key); found != lines_.end()) return found->second;
    UsedLine used = line_named(table, *root_, options_);
    std::set<std::size_t> phases(used.phases.begin(), used.phases.end());
    phases.erase(earth_node);
    if (spec_.frame != Frame::phase && phases.size() < 3) {
      refuse(table.place_of("line"),
             {"no-sequence", "a line of fewer than three phases has no sequences",
              R"(Add model = "phase" at the top of the file.)", "3상이 아닌 선로에는 대칭분이 없다",
              R"(파일 맨 위에 model = "phase"를 추가한다.)"});
    }
    spec_.lines.push_back(std::move(used));
    return lines_[key] = spec_.lines.size() - 1;
  }

  const Node* root_;
  LoadOptions options_;
  NetworkSpec spec_;
  std::map<std::string, std::size_t> indices_;
  std::map<std::vector<std::string>, std::size_t> lines_;
  std::set<std::size_t> held_;
  std::vector<const Node*> named_at_;  ///< These three have an entry for each node.
  std::vector<std::size_t> groups_;
  std::vector<std::size_t> ends_;
};

void read_sampling(const Node& root, NetworkSpec& spec, Log& log) {
  const Node& scan = root.at("scan");
  spec.from_hz = scan.value("from").value_or(spec.from_hz);
  spec.to_hz = scan.value("to").value_or(spec.to_hz);
  spec.points = static_cast<std::size_t>(scan.value("points").value_or(1000.0));
  if (spec.to_hz < 1.01 * spec.from_hz) {
    log.error(scan,
              {"empty-band", "the scan runs from {0} Hz to {1} Hz", "Put to above from.",
               "주파수 범위가 {0} Hz에서 {1} Hz까지이다", "to를 from보다 크게 한다."},
              spec.from_hz, spec.to_hz);
  }
  const Node& step = root.at("step");
  spec.time_step_s = step.value("time_step").value_or(spec.time_step_s);
  spec.duration_s = step.value("duration").value_or(spec.duration_s);
  const double samples = spec.duration_s / spec.time_step_s;
  if (samples < 10.0 || samples > most_samples + 0.5) {
    log.error(step,
              {"sample-count", "the step response would have {0} samples",
               "Choose a duration of 10 to {1} time steps.", "계단 응답의 표본이 {0}개가 된다",
               "duration을 시간 간격의 10~{1}배로 한다."},
              samples, most_samples);
  }
}

void check_scan_size(const Node& root, const NetworkSpec& spec, Log& log) {
  const std::uint64_t ports = spec.ports.size();
  if (ports * ports * spec.points <= most_admittances) return;
  log.error(
      root.place_of("ports"),
      {"scan-too-large", "{0} ports at {1} frequencies make {2} admittances, and the limit is {3}",
       "Name fewer ports, or lower scan.points.",
       "단자 {0}개와 주파수 {1}개이면 어드미턴스가 {2}개인데 한도는 {3}개이다",
       "단자를 줄이거나 scan.points를 낮춘다."},
      ports, spec.points, ports * ports * spec.points, most_admittances);
}

void pass_over_idle_values(const Node& root, const NetworkSpec& spec) {
  if (spec.sources.empty())
    pass_over(root, "frequency", {"the network has no source", "계통에 전원이 없다"});
  // A file that names its model may keep the values of another, for --set to choose.
  if (root.has("model")) return;
  for (const char* kind : {"section", "source"}) {
    for (const Node& table : root.entries(kind)) {
      pass_over(table, "zero_sequence",
                {R"(the model is "positive-sequence" unless the file names another)",
                 R"(model을 적지 않으면 "positive-sequence"이다)"});
    }
  }
}

}  // namespace

NetworkSpec read_network(const std::shared_ptr<const Source>& source,
                         const std::vector<Setting>& settings, const LoadOptions& options) {
  Node root = read_toml(source);
  require_kind(root, FileKind::network);
  for (const Setting& setting : settings) apply_setting(root, network_schema(), change_of(setting));
  Log log;
  check_table(root, network_schema(), log);
  log.throw_errors();
  NetworkBuilder builder(root, options);
  const auto add_each = [&](std::string_view key, void (NetworkBuilder::*add)(const Node&)) {
    for (const Node& entry : root.entries(key)) logging(log, [&] { (builder.*add)(entry); });
  };
  add_each("section", &NetworkBuilder::add_section);
  add_each("branch", &NetworkBuilder::add_branch);
  add_each("source", &NetworkBuilder::add_source);
  NetworkSpec& spec = builder.spec();
  read_sampling(root, spec, log);
  log.throw_errors();
  add_each("ports", &NetworkBuilder::add_port);
  if (root.entries("ports").empty()) {
    log.error(root.place_of("ports"), {"no-ports", "it names no port", R"(Write ports = ["bus"].)",
                                       "지정된 단자가 없다", R"(ports = ["bus"]처럼 적는다.)"});
  }
  if (spec.nodes.size() > most_nodes) {
    log.error(root,
              {"too-many-nodes", "it has {0} nodes, and the limit is {1}",
               "Reduce its far parts to lumped branches first.",
               "노드가 {0}개인데 한도는 {1}개이다", "먼 부분을 먼저 집중 소자의 가지로 축약한다."},
              spec.nodes.size(), most_nodes);
  }
  check_scan_size(root, spec, log);
  log.throw_errors();
  builder.check_connections(log);
  log.throw_errors();
  for (const char* kind : {"source", "section", "branch"}) {
    for (const Node& entry : root.entries(kind))
      spec.assumptions.push_back(worded("[[{0}]] {1}.", kind, values_text(entry)));
  }
  spec.name = root.word("name").empty() ? source->name : root.word("name");
  spec.origin = {.source = source};
  pass_over_idle_values(root, spec);
  spec.warnings = log.warnings();
  return std::move(spec);
}

}  // namespace lineconst::ports
