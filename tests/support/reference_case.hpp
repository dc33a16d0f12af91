#pragma once

#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include "support/lines.hpp"

namespace lineconst::test {

/// Each number or list under the case's "expected", within abs + rel |expected| of its "tolerance".
inline void expect_reference_case(const nlohmann::json& one, const nlohmann::json& figures) {
  const auto listed = [](const nlohmann::json& value) {
    return value.is_array() ? value.get<std::vector<double>>() : std::vector{value.get<double>()};
  };
  double worst = 0.0;
  for (const auto& [key, value] : one.at("expected").items()) {
    const std::vector<double> expected = listed(value);
    const std::vector<double> actual = listed(figures.at(key));
    const nlohmann::json& tolerance = one.at("tolerance").at(key);
    ASSERT_EQ(actual.size(), expected.size()) << one.at("id") << key;
    for (std::size_t k = 0; k < actual.size(); ++k) {
      const double allowed = tolerance.at("abs").get<double>() +
                             (tolerance.at("rel").get<double>() * std::abs(expected[k]));
      EXPECT_NEAR(actual[k], expected[k], allowed) << one.at("id") << key << k;
      worst = std::max(worst, std::abs(actual[k] - expected[k]) / allowed);
    }
  }
  record_error(one.at("id").get<std::string>() + "_share_of_tolerance", worst);
}

}  // namespace lineconst::test
