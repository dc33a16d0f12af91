#include "line/cases/case_account.hpp"

#include <algorithm>

#include "line/input/construction.hpp"
#include "read/path.hpp"

namespace lineconst {
namespace {

/// A value that removes something, or that names libraries, has acted though it leaves no trace.
bool reaches(const Node& value, const LineSpec& line) {
  return means_none(value) || value.key.starts_with("libraries") ||
         holds_value_from(line.root, value.position);
}

const Node* setting_of(const StudySpec& study, const std::string& key) {
  const auto found =
      std::find_if(study.settings.rbegin(), study.settings.rend(),
                   [&](const Node& setting) { return full_path(setting.key) == full_path(key); });
  return found == study.settings.rend() ? nullptr : &*found;
}

}  // namespace

CaseAccount::CaseAccount(const StudySpec& study) : study_(&study) {
  const auto enter = [&](Given::Kind kind, const Position& at, const std::string& name,
                         const Node* overriding, Phrase otherwise) {
    Subject subject = at;
    subject.path = name;
    const Given given = log_.given(kind, subject, name);
    given.pass_over(overriding != nullptr ? replaced_by(*overriding) : Text(otherwise));
    return given;
  };
  for (const VariedInput& input : study.varied) {
    varied_.push_back(enter(input.position.cell_column > 0 ? Given::Kind::column : Given::Kind::key,
                            input.position, input.name, setting_of(study, input.key),
                            {"in every row it is empty, overridden, or for a wire that is removed",
                             "모든 행에서 비어 있거나, 다른 값이 우선하거나, 그 전선이 빠진다"}));
  }
  for (const Changes* values : {&study.shared, &study.settings}) {
    for (const Node& value : *values) {
      const Node* last = setting_of(study, value.key);
      if (last == &value) last = nullptr;
      const Given given = enter(Given::Kind::key, value.position, value.key, last,
                                {"every row overrides it, or removes its wire",
                                 "모든 행에서 다른 값이 우선하거나 그 전선이 빠진다"});
      if (last == nullptr) fixed_.emplace_back(&value, given);
    }
  }
  if (!study.default_line) return;
  default_line_ = log_.given(Given::Kind::key, study.default_line->position, "--line");
  default_line_.pass_over(
      Phrase("every row names another line", "모든 행에 다른 선로가 적혀 있다"));
}

void CaseAccount::see(const Changes& changes, const LineSpec& line) {
  const std::scoped_lock lock(mutex_);
  has_seen_ = true;
  for (const auto& [value, given] : fixed_) {
    if (given.is_unused() && reaches(*value, line)) given.use();
  }
  for (const Node& change : changes) see_change(change, line);
  if (!study_->default_line) return;
  const auto names_another = [&](const Node& change) {
    return feature_of(change) == Feature::line && change.text != study_->default_line->text;
  };
  if (std::none_of(changes.begin(), changes.end(), names_another)) default_line_.use();
}

void CaseAccount::see_change(const Node& change, const LineSpec& line) {
  for (std::size_t k = 0; k < varied_.size(); ++k) {
    if (varied_[k].is_unused() && study_->varied[k].key == change.key &&
        setting_of(*study_, change.key) == nullptr && reaches(change, line))
      varied_[k].use();
  }
}

std::vector<Diagnostic> CaseAccount::warnings() const {
  if (!has_seen_) return {};
  return log_.warnings();
}

}  // namespace lineconst
