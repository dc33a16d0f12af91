#pragma once

#include "document/document.hpp"
#include "document/plot.hpp"
#include "studies/fields/profile.hpp"

namespace lineconst {

[[nodiscard]] Document field_document(const FieldStudy& study);

// For a feeder's document too.
void add_peak(Record& row, const FieldPeak& peak);
void add_limit(Record& row, const LimitCheck& check);
/// With any limits that it comes near.
void add_limit_lines(Plot& plot, const std::vector<LimitCheck>& limits, const Quantity& quantity,
                     const Voice& say);
/// A sentence, if any of them is unconfirmed.
[[nodiscard]] std::vector<Text> limit_notes(const std::vector<LimitCheck>& limits);

}  // namespace lineconst
