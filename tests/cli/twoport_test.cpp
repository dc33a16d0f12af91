#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "base/text.hpp"
#include "support/lines.hpp"
#include "support/workspace.hpp"

namespace lineconst::test {
namespace {

using nlohmann::json;
using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

class TwoPortCommand : public testing::Test {
 protected:
  void SetUp() override {
    folder.write("pole.toml", pole_text());
    folder.write("chain.toml", read_file(project_path("docs/examples/chain.toml")));
  }

  [[nodiscard]] std::string output(const std::string& arguments) const {
    const Outcome outcome = folder.run("twoport " + arguments);
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    return outcome.out;
  }

  Workspace folder;
};

Complex complex_in(const json& value) { return {value.at("re"), value.at("im")}; }

TEST_F(TwoPortCommand, GivesAbcdAtTheTopOfItsJson) {
  const json line = json::parse(folder.run("compute pole.toml --format json").out);
  const json& sequence = line["results"][0]["sequence"][0];
  const Complex z = complex_in(sequence["z1_ohm_per_km"]);
  const Complex y = 1e-6 * complex_in(sequence["y1_us_per_km"]);
  const json port = json::parse(output("pole.toml --length '300 km' --format json"));
  const Complex gamma = std::sqrt(z * y);
  const Complex zc = std::sqrt(z / y);
  for (const auto& [key, value] :
       std::vector<std::pair<std::string, Complex>>{{"a", std::cosh(300.0 * gamma)},
                                                    {"b_ohm", zc * std::sinh(300.0 * gamma)},
                                                    {"c_s", std::sinh(300.0 * gamma) / zc},
                                                    {"d", std::cosh(300.0 * gamma)},
                                                    {"zc_ohm", zc},
                                                    {"gamma_per_km", gamma}}) {
    EXPECT_LT(relative_error(complex_in(port.at(key)), value), 1e-13) << key;
  }
  EXPECT_EQ(port.at("format"), 1);
  EXPECT_TRUE(port.at("warnings").empty());
}

TEST_F(TwoPortCommand, LeavesOutOnlyWhatNoNumberHolds) {
  const std::string line = "cable-flat --length '100000 km' --frequency '1 MHz' ";
  const json port = json::parse(output(line + "--modes --format json"));
  EXPECT_TRUE(port.at("a").is_null());
  EXPECT_EQ(port.at("warnings").back().at("code"), "abcd-too-large");
  EXPECT_TRUE(port.at("admittance").at("y11_s").at("re").is_number());
  EXPECT_THAT(output(line + "--model series-3 --sections 900"),
              Not(testing::ContainsRegex("[ j-](nan|inf)")));
  EXPECT_THAT(output(line + "--format csv"), HasSubstr(",a_re,a_im,"));
}

TEST_F(TwoPortCommand, WritesEachTable) {
  const json study = json::parse(output("chain.toml --modes --format json"));
  const auto rows = [&](const std::string& table) {
    return split(trimmed(output("chain.toml --format csv --table " + table)), '\n');
  };
  EXPECT_EQ(rows("profile").size(), study["load"]["profile"].size() + 1);
  EXPECT_EQ(rows("pv").size(), (4 * study["pv_curves"][0]["power_mw"].size()) + 1);
  EXPECT_EQ(rows("modes").size(), 7U);
  EXPECT_EQ(rows("matrices").size(), (3 * 36) + 144 + 1U);
  const std::string loss = exact_text(study["load"]["loss_mw"]);
  EXPECT_THAT(rows("summary").at(1), HasSubstr("," + loss + ","));
  EXPECT_THAT(output("chain.toml"),
              AllOf(HasSubstr("Drop by the hand formula"), HasSubstr("Basis")));
  EXPECT_THAT(output("chain.toml --format markdown --set name='<b>'"), HasSubstr("Name: &lt;b>"));
  EXPECT_EQ(output("chain.toml -o chain.xlsx"), "");
  EXPECT_TRUE(folder.read("chain.xlsx").starts_with("PK"));
}

TEST_F(TwoPortCommand, DrawsItsPlotsInBothLanguages) {
  EXPECT_EQ(output("chain.toml --set name='<script>' -o en.html"), "");
  EXPECT_THAT(folder.read("en.html"),
              AllOf(HasSubstr("Voltage and current along the line"), HasSubstr("Operating point"),
                    HasSubstr("error of one cell"), HasSubstr("attenuation of each mode"),
                    Not(HasSubstr("<script>"))));
  EXPECT_EQ(output("chain.toml --model short --lang ko -o ko.html"), "");
  EXPECT_THAT(
      folder.read("ko.html"),
      AllOf(HasSubstr("전압변동률"), HasSubstr("단거리 모델의 오차"), HasSubstr("운전점"),
            Not(testing::ContainsRegex("<t[hd][^>]*>[A-Z][a-z][a-z]+( [a-z]+)*( \\(|</th)"))));
  EXPECT_EQ(output("pole.toml --length 30km -o plots.svg"), "");
  EXPECT_THAT(folder.read("plots.svg"), AllOf(testing::StartsWith("<svg"), HasSubstr("Mode 3")));
}

TEST_F(TwoPortCommand, RefusesSlips) {
  const std::string given = "--z '0.1+0.4j ohm/km' --length 9km ";
  for (const auto& [arguments, message] :
       Settings{{"", "there is no line"},
                {"pole.toml", "has no length"},
                {"pole.toml --length 9km --sections 4", "would change nothing"},
                {"pole.toml --length 9km --circuit 2", "no circuit \"2\""},
                {"pole.toml --length 9km --tolerance 0.01", "is not a tolerance"},
                {"pole.toml --length 9km --leading", "no power_factor"},
                {"pole.toml --length 9km --power 9", "lacks a unit"},
                {"pole.toml --length 9km --points 5", "both its ends"},
                {"pole.toml --length 9km --table compensation", "no table"},
                {"pole.toml --length 9km --sending-voltage 23kV --receiving-voltage 22kV",
                 "follows from"},
                {given + "--y '4 uS/km'", "not a complex conductance"},
                {given + "--y '-4j uS/km'", "is negative"},
                {given + "--y '4j uS/km' --power 1MW", "needs a voltage"},
                {given + "--y '4j uS/km' --modes", "need a cross-section"},
                {"chain.toml --length 9km", "the chain has 2"},
                {"chain.toml --phase 'ACSR 160'", "only when FILE is a line"},
                {"chain.toml --set 'element[1].impedance=2 ohm'", "which winding"},
                {"chain.toml --set 'element[1].impedance=14 pu'", "above 100 %"},
                {"chain.toml --set 'element[5].reactor=-100 Mvar'", "without a sign"},
                {"chain.toml --set 'element[2].reactor=1 Mvar'", "not a key of a series element"},
                {"chain.toml --set 'element[6].sending_voltage=15 kV' --power 9000MW", "faces"},
                {"chain.toml -o chain.toml --format json", "is an input"}}) {
    const Outcome outcome = folder.run("twoport " + arguments);
    EXPECT_EQ(outcome.status, 2) << arguments;
    EXPECT_EQ(outcome.out, "") << arguments;
    EXPECT_THAT(outcome.err, HasSubstr(message)) << arguments;
  }
}

}  // namespace
}  // namespace lineconst::test
