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

/// |fitted - given| / |given|, in Frobenius's norm; 0 where nothing is given.
[[nodiscard]] inline double relative_departure(const ComplexMatrix& fitted,
                                               const ComplexMatrix& given) {
  double error = 0.0;
  double size = 0.0;
  for (std::size_t k = 0; k < given.entries().size(); ++k) {
    error += std::norm(fitted.entries()[k] - given.entries()[k]);
    size += std::norm(given.entries()[k]);
  }
  return size > 0.0 ? std::sqrt(error / size) : 0.0;
}

}  // namespace lineconst::ports
