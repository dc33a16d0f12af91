#include "line/cases/study_spec.hpp"

#include <algorithm>
#include <utility>

#include "line/input/construction.hpp"
#include "read/path.hpp"

namespace lineconst {

bool StudySpec::is_label(const std::string& key) const {
  return std::string_view(key) == "name" ||
         std::find(labels.begin(), labels.end(), key) != labels.end();
}

std::size_t StudySpec::row_count() const {
  std::size_t count = cases.size();
  for (const Changes& axis : axes) count = std::min(count * axis.size(), most_study_rows + 1);
  return count;
}

std::vector<std::string> StudySpec::columns() const {
  std::vector<std::string> keys = listed_columns;
  for (const auto* group : {&cases, &axes}) {
    for (const Changes& changes : *group) {
      for (const Node& change : changes) {
        if (!feature_of(change) && std::count(keys.begin(), keys.end(), change.key) == 0)
          keys.push_back(change.key);
      }
    }
  }
  return keys;
}

Changes StudySpec::changes_of(std::size_t row) const {
  // The case goes last, so that a wire that it removes is still there for the axes to change.
  Changes changes(axes.size());
  std::size_t rest = row / cases.size();
  for (std::size_t k = axes.size(); k-- > 0;) {
    changes[k] = axes[k][rest % axes[k].size()];
    rest /= axes[k].size();
  }
  const Changes& own = cases[row % cases.size()];
  changes.insert(changes.end(), own.begin(), own.end());
  return changes;
}

LineSpec StudySpec::line_with(const Changes& changes) const {
  LineSpec changed = line;
  for (const Node& change : changes) {
    if (change.key == "case" && !sections.empty()) {
      changed = sections.at(static_cast<std::size_t>(change.number) - 1);
    } else if (row_lines && feature_of(change) == Feature::line) {
      changed = row_lines->at(change.text);
      for (const Node& setting : settings) set_value(changed, setting);
    } else if (!is_label(change.key)) {
      apply_change(changed.root, change);
    }
  }
  changed.warnings.insert(changed.warnings.begin(), warnings.begin(), warnings.end());
  return changed;
}

StudySpec study_of_lines(std::vector<LineSpec> lines) {
  StudySpec study{.line = lines.at(0), .cases = std::vector<Changes>(lines.size())};
  if (lines.size() == 1) return study;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    study.cases[i] = {Node::of_number(static_cast<double>(i + 1), {})};
    study.cases[i].front().key = "case";
  }
  study.sections = std::move(lines);
  return study;
}

Study::Study(StudySpec spec) : spec_(std::make_shared<const StudySpec>(std::move(spec))) {}

void Study::set(std::string_view path, std::string_view value, std::string_view origin) {
  StudySpec changed = *spec_;
  const Node given = change_of({std::string(path), std::string(value), std::string(origin)});
  if (!changed.row_lines || changed.default_line) set_value(changed.line, given);
  for (LineSpec& section : changed.sections) set_value(section, given);
  const std::string held(full_path(given.key));
  // A program may set one path again and again; a flag that is given twice is a slip.
  std::erase_if(changed.settings, [&](const Node& earlier) {
    return full_path(earlier.key) == held && !is_flag(earlier.position);
  });
  changed.settings.push_back(given);

  const auto hold = [held, given](Changes& changes) {
    for (Node& change : changes) {
      if (full_path(change.key) != held) continue;
      std::string key = std::move(change.key);
      change = given;
      change.key = std::move(key);
    }
  };
  std::erase_if(changed.axes,
                [&](const Changes& axis) { return full_path(axis.front().key) == held; });
  for (Changes& changes : changed.cases) hold(changes);
  if (changed.next_case) {
    changed.next_case = [hold, next = changed.next_case](ListedCase& listed) {
      if (!next(listed)) return false;
      hold(listed.changes);
      return true;
    };
  }
  *this = Study(std::move(changed));
}

}  // namespace lineconst
