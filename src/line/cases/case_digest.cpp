#include "line/cases/case_digest.hpp"

#include <algorithm>

#include "line/input/construction.hpp"
#include "line/input/line_schema.hpp"
#include "read/path.hpp"

namespace lineconst {

InputReader::KnownPath& InputReader::known(const std::string& path) {
  // Rows have their paths in one order.
  for (std::size_t tried = 0; tried < paths_.size(); ++tried) {
    last_path_ = last_path_ + 1 < paths_.size() ? last_path_ + 1 : 0;
    if (paths_[last_path_].path == path) return paths_[last_path_];
  }
  const Key* key = key_at(line_schema(), path);
  paths_.push_back({.path = path, .key = key != nullptr && key->is_continuous() ? key : nullptr});
  return paths_.back();
}

std::optional<Unit> InputReader::unit_at(const std::string& path, std::string_view unit) {
  KnownPath& own = known(path);
  if (own.key == nullptr) return {};
  if (own.key->type == Type::number)
    return trimmed(unit).empty() ? std::optional(Unit{}) : std::nullopt;
  for (const auto& [text, found] : own.units) {
    if (text == unit) return found;
  }
  if (own.units.size() == 16) own.units.clear();
  return own.units.emplace_back(unit, find_unit(unit, own.key->dimension)).second;
}

const std::vector<std::optional<double>>& InputReader::read(const StudySpec& study,
                                                            const Changes& changes) {
  values_.assign(changes.size(), std::nullopt);
  for (std::size_t k = 0; k < changes.size(); ++k) {
    const Node& change = changes[k];
    std::string_view rest = change.text;
    const std::optional<double> number = change.is_scalar() ? take_number(rest) : std::nullopt;
    const std::optional<Unit> unit = number ? unit_at(change.key, rest) : std::nullopt;
    if (number && unit && !study.is_label(change.key)) values_[k] = unit->in_si(*number);
  }
  for (const Node& change : changes) {
    const std::optional<Feature> feature = feature_of(change);
    for (std::size_t k = 0; feature && k < changes.size(); ++k) {
      if (values_[k] && depends_on(*feature, change.text, known(changes[k].key).key->name))
        values_[k].reset();
    }
  }
  return values_;
}

void CaseDigest::start(std::size_t count) {
  count_ = count;
  codes_.clear();
  columns.clear();
}

void CaseDigest::add(const StudySpec& study, const Changes& changes) {
  key_.clear();
  std::size_t input = 0;
  auto value = reader.read(study, changes).begin();
  for (const Node& change : changes) {
    const std::optional<double>& number = *value++;
    if (study.is_label(change.key)) continue;
    key_.append(change.key) += '\n';
    if (number) {
      if (input == columns.size()) {
        own_columns_.resize(std::max(own_columns_.size(), input + 1));
        own_columns_[input].resize(count_);
        columns.push_back({.numbers = own_columns_[input].data()});
      }
      own_columns_[input++][codes_.size()] = *number;
    } else if (change.is_scalar()) {
      (key_ += '=') += change.text;
    } else {
      for (const Node& part : flattened(change))
        key_.append(part.key).append("=").append(part.text);
    }
    key_ += '\0';
  }
  add(key_);
}

void CaseDigest::add(const std::string& key) {
  // Names differ near their ends, and this finds one in a third of the time of a whole hash.
  std::size_t slot = key.size();
  for (std::size_t k = key.size() - std::min<std::size_t>(key.size(), 4); k < key.size(); ++k)
    slot = (slot * 13) + static_cast<unsigned char>(key[k]);
  std::uint32_t& code = likely_[slot % likely_.size()];
  if (code >= keys_.size() || *keys_[code] != key) {
    const auto [entry, is_new] =
        code_of_.try_emplace(key, static_cast<std::uint32_t>(keys_.size()));
    if (is_new) keys_.push_back(&entry->first);
    code = entry->second;
  }
  codes_.push_back(code);
}

}  // namespace lineconst
