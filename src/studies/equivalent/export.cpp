// A fitted equivalent with its Thevenin source, for SPICE and for ATP.
#include <algorithm>
#include <cmath>

#include "document/blocks.hpp"
#include "exchange/emtp/export/atp_cards.hpp"
#include "studies/equivalent/document.hpp"

namespace lineconst {
namespace {

std::size_t node_count(const Equivalent& fit) {
  std::size_t highest = fit.ports.size();
  for (const CircuitBranch& branch : fit.circuit)
    highest = std::max({highest, branch.from, branch.to});
  return highest + 1;
}

double peak_of(Complex rms) { return std::numbers::sqrt2 * std::abs(rms); }
double degrees_of(Complex value) { return std::arg(value) * 180.0 / pi; }

std::string spice_branch(const CircuitBranch& branch, std::size_t number,
                         const std::vector<std::string>& nodes) {
  const RlcBranch& parts = branch.elements;
  std::vector<std::pair<char, double>> elements;
  // ngspice would make a resistance of zero a milliohm.
  if (parts.r_ohm && *parts.r_ohm != 0.0) elements.emplace_back('R', *parts.r_ohm);
  if (parts.l_h) elements.emplace_back('L', *parts.l_h);
  if (parts.c_f) elements.emplace_back('C', *parts.c_f);
  std::string text;
  std::string from = nodes[branch.from];
  for (std::size_t k = 0; k < elements.size(); ++k) {
    const std::string to =
        k + 1 == elements.size() ? nodes[branch.to] : filled("b{0}_{1}", number, k + 1);
    text += filled("{0}{1} {2} {3} {4}\n", elements[k].first, number, from, to,
                   exact_text(elements[k].second));
    from = to;
  }
  return text;
}

/// Each source is in series with its port. No current flows while the ports are open, so a run
/// starts in the steady state.
std::string spice_equivalent(const EquivalentStudy& study, ExportItem& item) {
  const Equivalent& fit = study.equivalent;
  std::vector<std::string> nodes{"earth"};
  for (std::size_t k = 1; k < node_count(fit); ++k) nodes.push_back(filled("n{0}", k));
  std::string pins;
  std::string text;
  for (std::size_t k = 0; k < fit.ports.size(); ++k) {
    const std::string pin = filled("p{0}", k + 1);
    pins += pin + " ";
    item.notes.push_back(filled("Pin {0}: {1}", pin, fit.ports[k]));
    if (!study.source) {
      nodes[k + 1] = pin;
      continue;
    }
    const Complex voltage = study.source->voltage_v[k];
    text +=
        filled("V{0} {1} n{0} sin(0 {2} {3} 0 0 {4})\n", k + 1, pin, exact_text(peak_of(voltage)),
               exact_text(study.source->frequency_hz), exact_text(degrees_of(voltage) + 90.0));
  }
  item.notes.emplace_back("Tie the last pin to node 0.");
  for (std::size_t k = 0; k < fit.circuit.size(); ++k)
    text += spice_branch(fit.circuit[k], k + 1, nodes);
  return filled(".subckt {0} {1}earth\n{2}.ends {0}\n", item.identifier, pins, text);
}

std::string six_columns(const std::string& name) {
  return name + std::string(6 - name.size(), ' ');
}

/// Type 14, a cosine. -1 in columns 9 and 10 makes it a current, and a negative start time puts it
/// in the steady state from which the run begins.
std::string source_card(const std::string& node, bool is_current, Complex rms,
                        double frequency_hz) {
  return "14" + six_columns(node) + (is_current ? "-1" : "  ") + real_field(peak_of(rms), 10) +
         real_field(frequency_hz, 10) + real_field(degrees_of(rms), 10) + std::string(20, ' ') +
         real_field(-1.0, 10) + "\n";
}

std::vector<std::string> atp_nodes(const Equivalent& fit, ExportItem& item) {
  const std::string given = item.options->from_nodes.empty() ? "PORT" : item.options->from_nodes;
  std::vector<std::string> labels;
  for (const std::string& port : fit.ports) {
    const bool has_phase = port.size() > 1 && port[port.size() - 2] == '.';
    labels.push_back(has_phase ? port.substr(port.size() - 1) : "##");
    if (std::count(labels.begin(), labels.end(), labels.back()) > 1) labels.back() = "##";
  }
  const bool alone = labels.size() == 1 && given.find(',') == std::string::npos;
  std::vector<std::string> nodes =
      alone ? std::vector{atp_node_name(item, given, 6)} : end_nodes(item, given, labels);
  NamePool taken;
  for (std::size_t k = 0; k < nodes.size(); ++k) {
    item.notes.push_back(filled("Node {0}: {1}", nodes[k], fit.ports[k]));
    (void)taken.take(nodes[k], "");
  }
  // The nodes inside take two of its characters, so that BUS1 and BUS2 can share a deck.
  const std::string& first = nodes.front();
  const bool suffixed = !alone && given.find(',') == std::string::npos && first.size() > 1;
  const std::string stem{first.front(), first[first.size() - (suffixed ? 2 : 1)]};
  nodes.insert(nodes.begin(), taken.take(stem + "_SRC", "", 6));
  while (nodes.size() < node_count(fit)) {
    const std::string number = std::to_string(10'000 + nodes.size());
    nodes.push_back(taken.take(stem + number.substr(number.size() - 4), "", 6));
  }
  return nodes;
}

/// EMTP's sources stand between a node and earth. So one port has its source at the foot of the
/// branches, and several have Norton's currents, which give the same open-circuit voltages.
std::string atp_sources(const EquivalentStudy& study, const TheveninSource& source,
                        const std::vector<std::string>& nodes) {
  const std::size_t count = source.voltage_v.size();
  if (count == 1) return source_card(nodes[0], false, source.voltage_v[0], source.frequency_hz);
  const ComplexMatrix y = admittance(study.equivalent, source.frequency_hz);
  std::string text;
  for (std::size_t i = 0; i < count; ++i) {
    Complex current;
    for (std::size_t j = 0; j < count; ++j) current += y(i, j) * source.voltage_v[j];
    text += source_card(nodes[i + 1], true, current, source.frequency_hz);
  }
  return text;
}

std::string atp_equivalent(const EquivalentStudy& study, ExportItem& item) {
  const Equivalent& fit = study.equivalent;
  std::vector<std::string> nodes = atp_nodes(fit, item);
  if (!study.source || fit.ports.size() > 1) nodes[0].clear();
  item.notes.emplace_back("Series branches in ohm, mH and uF, whatever the deck's XOPT and COPT.");
  std::string text = "/BRANCH\n$VINTAGE, 1\n$UNITS, 0., 0.\n";
  for (const CircuitBranch& branch : fit.circuit) {
    const auto field = [](const std::optional<double>& value, double factor) {
      return value ? ' ' + real_field(*value * factor, 15) : std::string(16, ' ');
    };
    const std::string card = six_columns(nodes[std::max(branch.from, branch.to)]) +
                             six_columns(nodes[std::min(branch.from, branch.to)]) +
                             std::string(12, ' ') + field(branch.elements.r_ohm, 1.0) +
                             field(branch.elements.l_h, 1e3) + field(branch.elements.c_f, 1e6);
    text += "  " + std::string(trimmed(card)) + "\n";
  }
  text += "$VINTAGE, -1,\n$UNITS, -1., -1.,\n";
  return study.source ? text + "/SOURCE\n" + atp_sources(study, *study.source, nodes) : text;
}

void check_options(const ExportOptions& options) {
  if (options.target != "spice" && options.target != "atp") {
    refuse(position_named("--to"),
           {"unknown-target", R"(an equivalent cannot be exported to "{0}")", "Write spice or atp.",
            "등가회로는 “{0}” 형식으로 내보낼 수 없다", "spice 또는 atp를 적는다."},
           options.target);
  }
  if (options.target == "spice" && !options.from_nodes.empty()) {
    refuse(position_named("--nodes"),
           {"idle-option", "a subcircuit's pins need no names",
            "Leave it out, and give the nodes where you call it.",
            "서브회로의 핀에는 이름이 필요 없다",
            "이 옵션을 빼고, 서브회로를 호출하는 곳에서 노드를 지정한다."});
  }
  if (!options.to_nodes.empty() || options.lossless_velocity || options.sections ||
      options.max_current_a || options.psse_version ||
      !(options.from_bus + options.to_bus).empty()) {
    refuse(position_named("export"),
           {"idle-option", "an equivalent takes only a name and from_nodes", "Leave the rest out.",
            "등가회로에는 name과 from_nodes만 쓴다", "나머지는 뺀다."});
  }
}

}  // namespace

Export export_equivalent(const EquivalentStudy& study, const ExportOptions& options) {
  check_options(options);
  const Document document = ports::equivalent_document(study);
  NamePool names;
  const std::string plain = plain_name(options.name);
  ExportItem item{
      .options = &options, .names = &names, .identifier = plain.empty() ? "equivalent" : plain};
  item.line.origin = position_named("--nodes");
  item.log.add(document.remarks->all);
  if (!options.name.empty()) item.notes.push_back(options.name);
  for (const Field& fact : document.fields) {
    const std::string text = fact.is_in(in_csv) ? plain_text(cell_of(fact, {})) : "";
    if (!text.empty()) item.notes.push_back(fact.label.english + ": " + text);
  }
  const Equivalent& fit = study.equivalent;
  if (fit.given_scan && !fit.given_scan->frequency_hz.empty()) {
    item.notes.push_back(filled("Fitted from {0} Hz to {1} Hz.",
                                fit.given_scan->frequency_hz.front(),
                                fit.given_scan->frequency_hz.back()));
  }
  item.notes.insert(item.notes.end(), study.assumptions.begin(), study.assumptions.end());
  if (fit.rational)
    item.notes.emplace_back("Some elements may be negative; keep all their digits.");

  const bool spice = options.target == "spice";
  const std::string body = spice ? spice_equivalent(study, item) : atp_equivalent(study, item);
  for (const Diagnostic& warning : item.log.warnings())
    item.notes.push_back(filled("Warning: {0}. {1}", warning.message, warning.remedy));
  return {.files = {{item.identifier + (spice ? ".cir" : ".lib"),
                     comment_lines(item.notes, spice ? '*' : 'C') + body}},
          .warnings = item.log.warnings()};
}

}  // namespace lineconst
