// What the text, the report and the exports of an equivalent have in common.
#pragma once

#include "document/table.hpp"
#include "lineconst/ports.hpp"

namespace lineconst {

/// "branches" or "vector-fitting".
[[nodiscard]] std::string method_name(EquivalentMethod method);

/// The study's name, or else that of the samples.
[[nodiscard]] std::string study_name(const EquivalentStudy& study);

/// "earth", a port's name, or "(7)" for a node inside.
[[nodiscard]] std::string circuit_node_name(const Equivalent& equivalent, std::size_t node);

/// Of a branch that has L and C of one sign.
[[nodiscard]] std::optional<double> resonance_hz(const RlcBranch& branch);

/// The method, the error and the verdict.
[[nodiscard]] Record equivalent_facts(const EquivalentStudy& study);

/// Also for a study that its user filled with an equivalent alone.
[[nodiscard]] std::vector<Diagnostic> all_warnings(const EquivalentStudy& study);

/// Throws InputError unless its parts agree in size, as those of a fit do.
void require_consistent(const EquivalentStudy& study);

}  // namespace lineconst
