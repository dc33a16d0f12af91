#pragma once

#include "document/document.hpp"
#include "lineconst/twoport.hpp"

namespace lineconst::twoport {

/// With the table of --table, if any, as its lead. The study must outlive it.
[[nodiscard]] Document twoport_document(const TwoPortStudy& study, Format format,
                                        const std::string& table = {});

// In plots.cpp. Each adds nothing if the study has nothing to draw.
void add_profile_plot(Record& document, const TwoPortStudy& study);
void add_nose_plot(Record& document, const TwoPortStudy& study);
void add_error_plots(Record& document, const TwoPortStudy& study);
void add_mode_plots(Record& document, const TwoPortStudy& study);

namespace label {
inline constexpr Phrase attenuation{"Attenuation", "감쇠"};
inline constexpr Phrase current{"Current", "전류"};
inline constexpr Phrase error{"Error", "오차"};
inline constexpr Phrase frequency{"Frequency", "주파수"};
inline constexpr Phrase length{"Length", "긍장"};
inline constexpr Phrase tolerance{"Tolerance", "허용 오차"};
inline constexpr Phrase velocity{"Velocity", "전파속도"};
inline constexpr Phrase voltage{"Voltage", "전압"};
}  // namespace label

}  // namespace lineconst::twoport
