#pragma once

#include <functional>

namespace lineconst {

using RealFunction = std::function<double(double)>;

/// Where a function passes zero, to rounding. Its values at the two ends must differ in sign.
[[nodiscard]] double root_between(const RealFunction& function, double low, double high);

/// Where a function with one hump between the two ends is highest.
[[nodiscard]] double summit_between(const RealFunction& function, double low, double high);

}  // namespace lineconst
