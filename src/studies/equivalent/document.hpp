#pragma once

#include "document/document.hpp"
#include "lineconst/ports.hpp"

namespace lineconst::ports {

/// With that table as its lead. The study must outlive it. Throws InputError unless its parts agree
/// in size, as those of a fit do.
[[nodiscard]] Document equivalent_document(const EquivalentStudy& study,
                                           const std::string& table = {});

/// The samples alone.
[[nodiscard]] Document response_document(const PortResponse& response);

/// In plots.cpp: the given and the fitted response, and their difference.
void add_fit_plots(Record& document, const Equivalent& fit);

}  // namespace lineconst::ports
