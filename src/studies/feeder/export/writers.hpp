// A whole feeder on its way to another program, in its maximum case.
#pragma once

#include "exchange/item.hpp"
#include "studies/feeder/input/spec.hpp"

namespace lineconst::feeder {

struct FeederExport {
  const Feeder* feeder = nullptr;
  const Model* model = nullptr;
  const ExportOptions* options = nullptr;
  std::string identifier{};
  double frequency_hz = 0.0;
  std::vector<std::string> notes{};
  Log log{};

  /// `what` is a clause, in both languages.
  void left_out(Phrase what, Phrase remedy);
  /// For a program that has only three-phase lines and loads.
  void warn_of_laterals();

  [[nodiscard]] double kv() const { return model->voltage_v / 1e3; }
  [[nodiscard]] const Conditions& strongest() const { return model->conditions[Case::maximum]; }
  /// Per km. A lateral's give it its own faults.
  [[nodiscard]] Sequence z_ohm(const Section& section) const;
  [[nodiscard]] Sequence y_s(const Section& section) const;
  /// The assumptions, the notes and the warnings so far, one sentence each.
  [[nodiscard]] std::vector<std::string> statements() const;
};

[[nodiscard]] std::string opendss_script(FeederExport& out);
[[nodiscard]] std::string pandapower_net(FeederExport& out);
[[nodiscard]] std::string psse_case(FeederExport& out);

}  // namespace lineconst::feeder
