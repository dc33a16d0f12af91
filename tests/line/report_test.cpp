#include "lineconst/report.hpp"

#include <gmock/gmock.h>

#include <cmath>
#include <sstream>

#include "document/plot.hpp"
#include "line/basis/drawing.hpp"
#include "line/basis/sections.hpp"
#include "line/input/line_schema.hpp"
#include "lineconst/library.hpp"
#include "support/lines.hpp"
#include "support/workspace.hpp"

namespace lineconst::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsSupersetOf;
using testing::Not;

std::string report_of(const Line& line, const ReportOptions& options = {}) {
  std::ostringstream out;
  write_report(out, std::vector{line}, options);
  return out.str();
}

std::string drawing_of(const Line& line) {
  std::ostringstream out;
  write_drawing(out, {line});
  return out.str();
}

/// Each piece of the text that stands between the two marks.
std::vector<std::string> between(const std::string& text, const std::string& open,
                                 const std::string& close) {
  std::vector<std::string> pieces;
  for (std::size_t at = text.find(open); at != std::string::npos; at = text.find(open, at)) {
    at += open.size();
    pieces.push_back(text.substr(at, text.find(close, at) - at));
  }
  return pieces;
}

double attribute(const std::string& tag, const std::string& name) {
  return std::stod(between(" " + tag, " " + name + "=\"", "\"").at(0));
}

/// The input files in a report, as a browser shows them.
std::vector<std::string> listings_in(const std::string& html) {
  std::vector<std::string> texts = between(html, "<pre>", "</pre>");
  for (std::string& text : texts) {
    for (const auto& [code, sign] :
         {std::pair{"&quot;", "\""}, {"&lt;", "<"}, {"&gt;", ">"}, {"&amp;", "&"}}) {
      text = replaced(text, code, sign);
    }
  }
  return texts;
}

Methods all_methods_in(const std::string& geometry, const Settings& settings = {}) {
  return methods_of(layout_of(with(load_line(geometry), settings).spec()));
}

std::set<Method> methods_in(const std::string& geometry, const Settings& settings = {}) {
  return all_methods_in(geometry, settings).used;
}

TEST(Markup, TextNeverBecomesATag) {
  EXPECT_EQ(element("p", {{"title", "\"><"}}, "<b>&").source(),
            R"(<p title="&quot;&gt;&lt;">&lt;b&gt;&amp;</p>)");
  EXPECT_EQ(Markup("한\x01\xFF글").source(), "한\uFFFD\uFFFD글");
}

TEST(Markup, SetsAFormula) {
  EXPECT_EQ(formula("ln #{m~b}{x_{1}}").source(),
            R"(<span class="math">ln <span class="fraction"><span><i>m</i><i>b</i></span>)"
            R"(<span><i>x</i><sub>1</sub></span></span></span>)");
}

TEST(Picture, SpreadsOnlyLabelsThatCollide) {
  EXPECT_THAT(spread({0.0, 50.0, 52.0, 100.0}, 10.0, 5.0), ElementsAre(5.0, 46.0, 56.0, 100.0));
}

TEST(Plot, APowerLawIsStraightOnLogarithmicAxes) {
  const Plot plot{.x = {"x", true},
                  .y = {"y", true},
                  .series = {{"square", {1.0, 10.0, 1000.0}, {1.0, 100.0, 1e6}}}};
  const auto dots = between(draw_plot(plot).svg("").source(), "<circle ", ">");
  ASSERT_EQ(dots.size(), 3U);
  for (const char* axis : {"cx", "cy"}) {
    const double start = attribute(dots[0], axis);
    EXPECT_NEAR((attribute(dots[1], axis) - start) / (attribute(dots[2], axis) - start), 1.0 / 3,
                1e-3);
  }
}

TEST(Plot, TakesOnePointAndValuesThatHaveNoLogarithm) {
  for (const Series& series : {Series{"", {60.0}, {0.0}}, Series{"", {1.0, 1e3}, {-1.0, 1e3}}}) {
    const Plot plot{.x = {"x", true}, .y = {"y", true}, .series = {series}};
    const auto dots = between(draw_plot(plot).svg("").source(), "<circle ", ">");
    ASSERT_EQ(dots.size(), series.x.size());
    for (const std::string& dot : dots) EXPECT_TRUE(std::isfinite(attribute(dot, "cy")));
  }
}

TEST(Plot, MarksWhereAModelLeavesItsRange) {
  // 299.8 m of wavelength at 1 MHz, and the ground wire is 14.33 m high: a tenth at 2.09 MHz.
  std::ostringstream out;
  const auto warnings = write_sweep_plot(out, {load_line("kepco-22.9kv")}, {60.0, 1e5, 1e7});
  EXPECT_THAT(codes_of(warnings), testing::Contains("radiation"));
  EXPECT_THAT(out.str(), HasSubstr("above 2.09 MHz"));
  std::ostringstream quiet;
  write_sweep_plot(quiet, {load_line("kepco-22.9kv")}, {50.0, 60.0});
  EXPECT_THAT(quiet.str(), Not(HasSubstr("Shaded")));
}

TEST(Drawing, HasOneScaleAcrossAndUp) {
  const Figure figure = draw_positions(layout_of(parse_line(pole_text()).spec()), {});
  const auto dots = between(figure.picture.svg("").source(), "<circle ", ">");
  ASSERT_EQ(dots.size(), 8U);  // N, C, B, A in the overall view, and again in the enlarged one.
  for (const std::size_t n : {0U, 4U}) {
    const double across = (attribute(dots[n + 1], "cx") - attribute(dots[n + 3], "cx")) / 2.2;
    const double up = (attribute(dots[n], "cy") - attribute(dots[n + 1], "cy")) / 1.5;
    EXPECT_GT(up, 0.0);
    EXPECT_NEAR(across, up, 0.02);
  }
  EXPECT_THAT(between(figure.picture.svg("").source(), ">", "<"),
              IsSupersetOf({"12.00", "10.50", "1.50", "−1.10", "0.40", "0.70"}));
}

TEST(Drawing, ListsACablesLayers) {
  EXPECT_THAT(between(drawing_of(load_line("cable-pipe-type")), ">", "<"),
              IsSupersetOf({"Ø 37 mm", "Ø 37 – 67 mm", "Ø 67 – 69 mm", "Ø 210 – 223 mm"}));
}

TEST(Drawing, NamesEveryPlacementOfEveryGeometry) {
  for (const LibraryEntry& entry : geometries()) {
    if (entry.kind != "geometry") continue;
    SCOPED_TRACE(entry.name);
    const Line line = load_line(entry.name);
    const Layout layout = layout_of(line.spec());
    const std::string svg = drawing_of(line);
    std::size_t bodies = 0;
    for (const Placement& placement : layout.placements) {
      EXPECT_THAT(svg, HasSubstr(">" + placement.label + "</text>"));
      bodies += placement.bodies.size();
    }
    EXPECT_EQ(bodies, layout.line.section.bodies.size());
    EXPECT_THAT(svg, Not(HasSubstr("nan\"")));
  }
}

TEST(Drawing, TheOneInTheDocsIsCurrent) {
  EXPECT_EQ(read_file(project_path("docs/pole.svg")), drawing_of(load_line("kepco-22.9kv")))
      << "Run: lineconst compute kepco-22.9kv -o docs/pole.svg";
}

TEST(Methods, AreThoseThatTheLineUses) {
  using M = Method;
  EXPECT_THAT(methods_in("kepco-22.9kv"),
              ElementsAre(M::solid_bessel, M::tube_bessel, M::primitive, M::images, M::admittance,
                          M::kron, M::sequence, M::percent));
  EXPECT_THAT(methods_in("tower-765kv"), IsSupersetOf({M::sag, M::bundle, M::parallel, M::mutual}));
  EXPECT_THAT(methods_in("cable-pipe-type"),
              IsSupersetOf({M::wall, M::finite_pipe, M::bore_potential}));
  EXPECT_THAT(methods_in("cable-pipe-type", {{"earth.model", "emtp"}}),
              testing::Contains(M::infinite_pipe));
  EXPECT_FALSE(methods_in("cable-pipe-type").contains(M::images));
  EXPECT_FALSE(methods_in("cable-154kv").contains(M::finite_pipe));
  EXPECT_TRUE(methods_in("cable-154kv").contains(M::cross_bonding));
  EXPECT_TRUE(methods_in("ieee13-605").contains(M::lateral));
}

TEST(Methods, OfTheEarthAreThoseOfThePlan) {
  namespace f = formulations;
  const auto pole = [](const Settings& settings) {
    return all_methods_in("kepco-22.9kv", settings).earth;
  };
  EXPECT_THAT(pole({}), ElementsAre(&f::carson));
  EXPECT_THAT(pole({{"earth.model", "deri"}}), ElementsAre(&f::deri));
  EXPECT_THAT(pole({{"earth.relative_permittivity", "10"}}), ElementsAre(&f::layered_earth));
  EXPECT_THAT(pole({{"earth.model", "emtp"}, {"earth.carson_terms", "2"}}),
              ElementsAre(&f::cut_carson));
  Settings mixed{{"wire[1].phase", "G"},
                 {"wire[1].conductor", "ACSR 95"},
                 {"wire[1].x", "0 m"},
                 {"wire[1].height", "9 m"}};
  EXPECT_THAT(all_methods_in("cable-flat", mixed).earth,
              ElementsAre(&f::carson, &f::pollaczek, &f::overhead_to_buried));
  mixed.emplace_back("earth.model", "emtp");
  EXPECT_THAT(all_methods_in("cable-flat", mixed).earth,
              ElementsAre(&f::carson, &f::emtp_buried, &f::overhead_to_buried));
}

TEST(Methods, EachHasAFormulaInBothLanguages) {
  std::vector<Methods> each;
  for (int k = 0; k <= static_cast<int>(Method::percent); ++k)
    each.push_back({.used = {static_cast<Method>(k)}});
  for (const EarthModelRow& row : earth_models) {
    for (const EarthFormulation* formulation : row.made_of) {
      if (formulation != nullptr) each.push_back({.earth = {formulation}});
    }
  }
  for (std::size_t k = 0; k < each.size(); ++k) {
    std::set<std::string> titles;
    for (const Language language : {Language::english, Language::korean}) {
      Page page(language, "", "");
      add_formulas(page, each[k], {language});
      const std::string body = between(page.html(), "<body>", "</body>").at(0);
      titles.insert(between(body, "<h3>", "</h3>").at(0));
      EXPECT_EQ(body.find_first_of("{}$#~"), std::string::npos) << body;
    }
    EXPECT_EQ(titles.size(), 2U) << k;
  }
}

void expect_korean_keys(const Schema& schema, const std::string& prefix) {
  for (const Key& key : schema.keys) {
    const std::string name = prefix + std::string(key.name);
    const bool is_section = name == "earth" || name == "base";
    if (key.contents != nullptr) expect_korean_keys(*key.contents, is_section ? name + "." : "");
    const std::set<std::string> unprinted{"format", "aliases", "conductors", "cables"};
    if (is_section || unprinted.contains(name)) continue;
    EXPECT_NE(key_label(name).korean, name);
    for (const std::string_view choice : key.choices) {
      EXPECT_TRUE(choice.size() == 1 || term(choice).korean != choice) << choice;
    }
  }
  for (const Schema* variant : schema.variants) expect_korean_keys(*variant, "");
}

TEST(Korean, HasEveryKeyAndChoice) { expect_korean_keys(line_schema(), ""); }

TEST(Korean, WordsTheWarnings) {
  const Line line = with(parse_line(pole_text()), {{"frequency", "10 MHz"},
                                                   {"temperature", "75 degC"},
                                                   {"earth.model", "modified-carson"},
                                                   {"wire.A.height", "1.5 m"}});
  const std::vector<Diagnostic> warnings = compute(line).warnings;
  ASSERT_GE(warnings.size(), 7U);
  const std::string html = report_of(line, {.language = Language::korean});
  for (const Diagnostic& warning : warnings) {
    EXPECT_THAT(whole_text(warning).korean, Not(HasSubstr(warning.message)));
    EXPECT_THAT(html, HasSubstr(Markup(whole_text(warning).korean).source()));
  }
  EXPECT_EQ(whole_text({.code = "new", .message = "odd", .remedy = "Look."}).korean, "odd. Look.");
}

TEST(Report, ShowsThePublishedFiguresAndStandsAlone) {
  const std::string html = report_of(load_line("kepco-22.9kv"));
  // The 160/95 line over 200 ohm m: R1, X1, R0 and X0 in %/km, after its three inputs.
  const std::vector<double> published =
      read_numbers(project_path("tests/data/kepco_table.csv")).at(5);
  const std::vector<std::string> cells = between(html, R"(<td class="number">)", "<");
  EXPECT_NEAR(std::stod(cells.at(0)), published.at(3), 5e-4);
  EXPECT_NEAR(std::stod(cells.at(1)), published.at(4), 5e-4);
  EXPECT_NEAR(std::stod(cells.at(6)), published.at(5), 5e-4);
  EXPECT_NEAR(std::stod(cells.at(7)), published.at(6), 5e-4);
  EXPECT_THAT(html, HasSubstr("5.2441 Ω"));
  EXPECT_THAT(html, HasSubstr("KS C 3113"));
  EXPECT_THAT(html, HasSubstr("lineconst " + std::string(version())));
  for (const char* text : {"<script", "<link", "src=", "url(", "href=\"http"}) {
    EXPECT_THAT(html, Not(HasSubstr(text)));
  }
}

TEST(Report, NamesStayTextAndTheInputRunsAgain) {
  const Line line = with(parse_line(replaced(geometry_file("cable-pipe-type"), "paper", "<b>")),
                         {{"name", "</pre><b>{0}$x$&amp;"}, {"source", "<b>"}, {"caution", "<b>"}});
  const std::string html = report_of(line);
  EXPECT_THAT(html + drawing_of(line), Not(HasSubstr("<b>")));
  const LineConstants again = computed(listings_in(html).at(0));
  EXPECT_EQ(again.name, "</pre><b>{0}$x$&amp;");
  EXPECT_EQ(again.phase.z_ohm_per_km, compute(line).phase.z_ohm_per_km);
}

TEST(Report, DrawsALineOnceForAllItsFrequencies) {
  const Line pole = parse_line(pole_text());
  std::ostringstream out;
  write_report(out, {pole, with(pole, {{"frequency", "50 Hz"}}), parse_line(trench_text())});
  EXPECT_EQ(between(out.str(), "<title>Positions", "<").size(), 2U);
  EXPECT_EQ(computed(listings_in(out.str()).at(1)).frequency_hz, 50.0);
  EXPECT_EQ(listings_in(out.str()).size(), 3U);
}

TEST(ReportCommand, ATablesInputGivesTheSameTableWithoutItsFiles) {
  const Workspace folder;
  folder.write("own.toml", "[conductors.mine]\ndiameter = '20 mm'\nmaterial = 'copper'\n");
  folder.write("cases.toml",
               "line = 'kepco-22.9kv'\nlibraries = ['own.toml']\n[[case]]\nname = '<b>'\n"
               "phase = 'ACSR 95'\n[[case]]\nphase = 'mine'\nground = 'none'\n");
  ASSERT_EQ(folder.run("report cases.toml --row 2 --frequency 50Hz -o r.html").status, 0);
  const std::string html = folder.read("r.html");
  EXPECT_THAT(html, HasSubstr("Row 2, worked in full"));
  EXPECT_THAT(html, Not(HasSubstr("<b>")));
  const Workspace elsewhere;
  ASSERT_EQ(listings_in(html).size(), 1U);
  elsewhere.write("study.toml", listings_in(html)[0]);
  const Outcome again = elsewhere.run("table study.toml --format csv");
  EXPECT_EQ(again.status, 0);
  EXPECT_EQ(again.out, folder.run("table cases.toml --frequency 50Hz --format csv").out);
}

TEST(ReportCommand, TakesAListOfCasesWholeOrNotAtAll) {
  const Workspace folder;
  const std::string list = "feeder,phase,earth.resistivity (ohm*m)\n<b>,ACSR 95,100\n";
  folder.write("good.csv", list);
  folder.write("bad.csv", list + "b,ACSR 96,100\n");
  const Outcome good = folder.run("report good.csv --line kepco-22.9kv");
  EXPECT_EQ(good.status, 0);
  EXPECT_THAT(good.out, HasSubstr("<td>&lt;b&gt;</td>"));
  EXPECT_THAT(listings_in(good.out),
              ElementsAre(HasSubstr(R"("earth.resistivity" = "100 ohm*m")")));
  const Outcome bad = folder.run("report bad.csv --line kepco-22.9kv");
  EXPECT_EQ(bad.status, 2);
  EXPECT_EQ(bad.out, "");
  EXPECT_THAT(bad.err, HasSubstr("ACSR 96"));
}

TEST(ReportCommand, WritesPicturesAndNothingForBadInput) {
  const Workspace folder;
  EXPECT_EQ(folder.run("compute ieee4 --lang ko -o a.SVG").status, 0);
  EXPECT_THAT(folder.read("a.SVG"), HasSubstr("지상고"));
  EXPECT_EQ(folder.run("sweep ieee4 --from 50Hz --to 60Hz --per mile -o b.svg").status, 0);
  EXPECT_THAT(folder.read("b.svg"), HasSubstr("Resistance (Ω/mi"));
  for (const auto& [arguments, message] :
       {std::pair{"report ieee4 -o c.pdf", "print that from a browser"},
        {"report kepco-22.9kv --row 15 -o c.html", "1 to 14"},
        {"report ieee4 --set wire.A.x=3 -o c.html", "--set"},
        {"compute ieee4 --format json -o c.svg", "is a picture"},
        {"compute ieee4 --lang fr", "one of en, ko"}}) {
    const Outcome outcome = folder.run(arguments);
    EXPECT_EQ(outcome.status, 2) << arguments;
    EXPECT_THAT(outcome.err, HasSubstr(message));
  }
  for (const auto& file : std::filesystem::directory_iterator(folder.path())) {
    EXPECT_FALSE(file.path().filename().string().starts_with("c.")) << file.path();
  }
}

}  // namespace
}  // namespace lineconst::test
