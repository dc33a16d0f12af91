#include "studies/bad_lines.hpp"

#include <algorithm>
#include <map>
#include <string>
#include <utility>

#include "line/cases/study_spec.hpp"
#include "line/resolve/resolve.hpp"
#include "studies/inputs.hpp"

namespace lineconst {
namespace {

std::vector<Diagnostic> errors_under(const LineSpec& spec, const std::vector<Setting>& settings) {
  try {
    Log read;
    read.add(spec.warnings);
    read.throw_errors();
    Line line(spec);
    for (const Setting& setting : settings) line.set(setting.path, setting.value, setting.origin);
    static_cast<void>(resolve(line.spec()));
  } catch (const InputError& error) {
    return error.diagnostics();
  }
  return {};
}

/// The places of the sound lines. The first of them gets a warning that names the others, so that
/// the results show what they lack. A deck's case goes or stays with all its frequencies.
std::vector<std::size_t> sift_lines(std::vector<LineSpec>& lines, const Request& request) {
  const std::vector<Setting> settings = settings_of(request);
  std::map<std::string, std::vector<Diagnostic>> errors;
  std::vector<std::string> bad;
  for (const LineSpec& line : lines) {
    std::vector<Diagnostic>& own = errors[line.picked_by];
    if (!own.empty()) continue;
    own = errors_under(line, settings);
    if (!own.empty()) bad.push_back(line.picked_by);
  }
  if (bad.size() == errors.size()) {
    Log all;
    for (const std::string& picked_by : bad) all.add(errors[picked_by]);
    all.throw_errors();
  }
  std::vector<std::size_t> sound;
  for (std::size_t k = 0; k < lines.size(); ++k) {
    if (errors[lines[k].picked_by].empty()) sound.push_back(k);
  }
  if (bad.empty()) return sound;

  const Position file = position_named(request.text("FILE"));
  LineSpec& first = lines[sound.front()];
  for (std::string& name : bad) {
    request.tell(errors[name]);
    name.erase(0, 2);  // "--case 2" picks "case 2".
    request.listen(
        error_at(file,
                 {"bad-line", "{0} is left out", "Mend it, or pick one of the others, as with {1}.",
                  "{0}: 제외하였다", "오류를 고치거나, {1}처럼 나머지 가운데 하나를 고른다."},
                 name, first.picked_by));
  }
  first.warnings.push_back(
      warning_at(file, {"bad-lines", "the results lack {0}", "", "결과에서 빠진 것: {0}", ""},
                 joined(bad, ", ")));
  return sound;
}

}  // namespace

std::vector<Line> without_bad_lines(std::vector<Line> lines, const Request& request) {
  if (!request.leaves_out_bad || lines.empty() ||
      lines.front().spec().picked_by == lines.back().spec().picked_by) {
    return lines;
  }
  std::vector<LineSpec> specs;
  specs.reserve(lines.size());
  for (const Line& line : lines) specs.push_back(line.spec());
  lines.clear();
  for (const std::size_t k : sift_lines(specs, request)) lines.emplace_back(std::move(specs[k]));
  return lines;
}

Study without_bad_lines(const Study& study, const Request& request) {
  const std::vector<LineSpec>& all = study.spec().sections;
  if (!request.leaves_out_bad || all.empty() || all.front().picked_by == all.back().picked_by)
    return study;
  StudySpec spec = study.spec();
  const std::vector<std::size_t> sound = sift_lines(spec.sections, request);
  spec.line = spec.sections[sound.front()];
  spec.cases.clear();
  for (std::size_t k = 0; k < all.size(); ++k) {
    if (std::binary_search(sound.begin(), sound.end(), k)) {
      spec.cases.push_back(study.spec().cases[k]);
    } else {
      spec.sections[k] = spec.line;  // No case picks it, but every setting is applied to it.
    }
  }
  return Study(std::move(spec));
}

}  // namespace lineconst
