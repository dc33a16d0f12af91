// The report, the drawing and the plot of lines.
#include <map>
#include <ostream>

#include "line/basis/drawing.hpp"
#include "line/basis/sections.hpp"
#include "line/input/line_file.hpp"
#include "line/input/toml_writer.hpp"

namespace lineconst {
namespace {

std::vector<Figure> figures_of(const Layout& layout, const Voice& say) {
  std::vector<Figure> figures = draw_constructions(layout, say);
  figures.insert(figures.begin(), draw_positions(layout, say));
  return figures;
}

void add_density(Page& page, const Line& line, const Layout& layout, const Voice& say) {
  constexpr Phrase heading{"Current density", "전류 밀도"};
  constexpr Phrase caption{
      "RMS current density at {0} Hz, for {1} A in each phase, in positive sequence",
      "{0} Hz에서 각 상에 정상분 {1} A가 흐를 때의 전류 밀도(실효값)"};
  const CrossSection& section = layout.line.section;
  if (!section.proximity_tolerance) return;
  page.section(say(heading));
  page.figure(draw_density(layout, current_density(line)),
              say(caption, section.frequency_hz, density_current_a));
}

void add_working(Page& page, const Line& line, const CalculationBasis& basis, const Style& style) {
  add_cross_section(page, basis.layout, style.say);
  if (basis.has_plots()) add_density(page, line, basis.layout, style.say);
  add_inputs(page, basis.layout, style);
  add_formulas(page, methods_of(basis.layout), style.say);
  add_matrices(page, basis, style);
  add_trends(page, basis, style);
}

/// The same for the lines that a deck's frequency cards make of one case.
std::string all_but_frequency(LineSpec line) {
  line.root.erase("name");
  line.root.put("frequency", Node::of_text("1 Hz", {}));
  return line_file_text(line);
}

std::string data_address(std::string_view text, std::string_view type) {
  constexpr std::string_view digits = "0123456789ABCDEF";
  std::string address = filled("data:{0};charset=utf-8,", type);
  for (const char c : text) {
    const auto code = static_cast<unsigned char>(c);
    address += {'%', digits[code / 16U], digits[code % 16U]};
  }
  return address;
}

/// An SVG file of titled pictures, one below another. A repeat is left out, since a deck gives
/// the same cross-section for each of its frequencies.
class PictureSheet {
 public:
  void add(const std::string& title, const Picture& picture) {
    if (!shown_.insert(picture.svg(title).source()).second) return;
    if (title_.empty()) title_ = title;
    all_.paragraph(title, {.size = 14.0, .bold = true});
    all_.append(picture);
  }

  void write(std::ostream& out) const { out << all_.svg(title_).source() << '\n'; }

 private:
  Picture all_;
  std::string title_;
  std::set<std::string> shown_;
};

}  // namespace

void add_cross_section(Page& page, const Layout& layout, const Voice& say) {
  page.section(say({"Cross-section", "선로 단면"}));
  for (const Figure& figure : figures_of(layout, say)) page.figure(figure.picture, figure.caption);
}

Markup save_link(const std::string& text, std::string_view file_name, const Voice& say) {
  const char* type = file_name.ends_with(".csv") ? "text/csv" : "application/toml";
  return element("a", {{"download", file_name}, {"href", data_address(text, type)}},
                 say({"Save {0}", "{0} 저장"}, file_name));
}

void add_rerun(Page& page, const std::string& text, std::string_view file_name,
               std::string_view command, const Voice& say) {
  page.add(classed(
      "p", "lead",
      say({"Save the text below as {0} in UTF-8, and run “lineconst {1} {0}”. It holds every "
           "change that "
           "flags made, and needs no other file.",
           "아래 내용을 {0} 파일(UTF-8)로 저장하고 “lineconst {1} {0}” 명령을 실행하면 같은 결과를 "
           "얻는다. 명령행에서 바꾼 값이 모두 반영되어 있으며 다른 파일은 필요 없다."},
          file_name, command) +
          " " + save_link(text, file_name, say)));
  page.listing(text);
}

std::vector<Diagnostic> write_report(std::ostream& out, const std::vector<Line>& lines,
                                     const ReportOptions& options) {
  const Style style(options);
  const Voice& say = style.say;
  const ResolvedLine first = resolve(lines.at(0).spec());
  const Source source = first.origin.source ? *first.origin.source : Source{.name = first.name};
  const std::string file = place_text(source.name, 0);
  Page page(options.language, say(phrase::title),
            lines.size() == 1 ? say(stated(first.assumptions, &Assumptions::heading))
                              : say({"{0}: {1} lines", "{0}: 선로 {1}개"}, file, lines.size()));
  Log log;
  std::map<std::string, std::size_t> seen;
  for (std::size_t k = 0; k < lines.size(); ++k) {
    const Line line(sharing_fields(lines[k].spec()));
    const CalculationBasis basis = calculation_basis(line, options);
    if (lines.size() > 1)
      page.part(say({"Line {0} of {1}: {2} ({3} Hz)", "선로 {0}/{1}: {2} ({3} Hz)"}, k + 1,
                    lines.size(), name_of(basis.layout.inputs), basis.constants.frequency_hz));
    add_results(page, basis.constants, style);
    const std::size_t original = seen.emplace(all_but_frequency(lines[k].spec()), k).first->second;
    if (original == k) {
      add_working(page, line, basis, style);
    } else {
      page.note(
          say({"Only the frequency differs from line {0}, which has the drawing, inputs, formulas "
               "and plots.",
               "{0}번 선로와 주파수만 다르다. 단면, 입력 자료, 계산식과 그래프는 그쪽에 실었다."},
              original + 1));
      add_matrices(page, basis, style);
    }
    page.section(say(phrase::rerun));
    add_rerun(page, line_file_text(lines[k].spec()), "line.toml", "compute", say);
    log.add(basis.constants.warnings);
  }
  if (foreign_format_of(source) != nullptr) {
    page.subsection(say({"The file as it was read: {0}", "원본 입력 파일: {0}"}, file));
    page.listing(source.text);
  }
  out << page.html();
  return log.warnings();
}

std::vector<Diagnostic> write_drawing(std::ostream& out, const std::vector<Line>& lines,
                                      const ReportOptions& options) {
  PictureSheet sheet;
  Log log;
  for (const Line& line : lines) {
    const Layout layout = layout_of(line.spec());
    Picture picture;
    for (const Figure& figure : figures_of(layout, {options.language})) {
      picture.paragraph(figure.caption, {.colour = ink::grey});
      picture.append(figure.picture);
      picture.extend_to(picture.height() + 10.0);
    }
    sheet.add(Voice{options.language}(name_of(layout.inputs)), picture);
    log.add(layout.line.warnings);
  }
  sheet.write(out);
  return log.warnings();
}

Picture sweep_plot(const Line& line, const std::vector<double>& frequencies_hz,
                   const ReportOptions& options, Log& log) {
  const Style style(options);
  const Voice& say = style.say;
  Trend trend;
  LineConstants first;
  const auto take = [&](const LineConstants& point) {
    if (trend.inputs.empty()) first = point;
    trend.add(point.frequency_hz, point);
    log.add(point.warnings);
  };
  sweep(line, frequencies_hz, take, {.threads = options.threads});
  if (trend.inputs.empty()) return {};
  const Assumptions& given = first.assumptions;
  Picture picture;
  picture.paragraph(
      say({"Earth: {0} Ω·m, {1}. Neutral: {2}. Ground wire: {3}. "
           "Temperature: {4}.",
           "대지: {0} Ω·m, {1}. 중성선: {2}. 가공지선: {3}. 온도: {4}."},
          given.earth_resistivity_ohm_m, say(term(first.earth_model)),
          stated(given, &Assumptions::neutral), stated(given, &Assumptions::ground_wire),
          with_symbols(say(stated(given, &Assumptions::temperature)))),
      {.size = 10.0, .colour = ink::grey});
  picture.append(frequency_plots(trend, style, options.logarithmic));
  return picture;
}

std::vector<Diagnostic> write_sweep_plot(std::ostream& out, const std::vector<Line>& lines,
                                         const std::vector<double>& frequencies_hz,
                                         const ReportOptions& options) {
  PictureSheet sheet;
  Log log;
  for (const Line& line : lines)
    sheet.add(Voice{options.language}(name_of(line.spec().root)),
              sweep_plot(line, frequencies_hz, options, log));
  sheet.write(out);
  return log.warnings();
}

}  // namespace lineconst
