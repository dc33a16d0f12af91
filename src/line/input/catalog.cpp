#include "line/input/catalog.hpp"

#include <algorithm>
#include <array>
#include <set>

namespace lineconst {
namespace {

std::vector<std::string> names_of(const Node& definition) {
  std::vector<std::string> names{definition.key};
  for (const Node& alias : definition.entries("aliases")) names.push_back(alias.text);
  return names;
}

/// Numbers must be whole words, so that "16" does not find "160"; letters may be part of one.
bool holds_all(const std::string& name, const std::vector<std::string>& wanted) {
  const std::vector<std::string> words = name_words(name);
  const std::string key = name_key(name);
  return std::all_of(wanted.begin(), wanted.end(), [&](const std::string& word) {
    return is_digit(word.front()) ? std::find(words.begin(), words.end(), word) != words.end()
                                  : key.find(word) != std::string::npos;
  });
}

/// The metal that a name tells of, outright or by its family; empty if it tells of none.
std::string_view metal_named(std::string_view name) {
  struct Sign {
    std::string_view metal;
    std::string_view words;
    std::string_view parts;  ///< Of a word.
  };
  // The first that fits counts: a CNCV cable is of copper unless its name says otherwise.
  constexpr auto signs = std::to_array<Sign>(
      {{"aluminium", "al alu hal hdal", "alumin 알루미 알미늄 cncval cnceal cncvwal cncewal"},
       {"copper", "cu 동", "copper hdcu hdcc 경동 연동 동선 구리"},
       {"aluminium", "aa abc", "acsr aac acss accc acar acir"},
       {"steel", "aw acs", "gsw steel 강연선 철선"},
       {"copper", "oc ow cv", "cnc"}});
  const std::vector<std::string> words = name_words(name);
  for (const Sign& sign : signs) {
    for (const std::string& word : words) {
      for (const std::string& whole : split(sign.words, ' ')) {
        if (word == whole) return sign.metal;
      }
      for (const std::string& part : split(sign.parts, ' ')) {
        if (word.find(part) != npos) return sign.metal;
      }
    }
  }
  return {};
}

/// False if the conductor, or the cable's core, is known to be of another metal.
bool may_be_of(const Node& definition, std::string_view metal) {
  const std::vector<Node>& layers = definition.entries("layers");
  std::string_view own = (layers.empty() ? definition : layers.front()).word("material");
  if (own.empty()) own = metal_named(definition.key);
  return metal.empty() || own.empty() || own.starts_with(metal);
}

Text quoted_names(const std::vector<const Catalog::Entry*>& entries) {
  constexpr std::size_t most = 8;
  std::vector<std::string> names;
  for (const Catalog::Entry* entry : entries) {
    if (names.size() < most) names.push_back("\"" + entry->definition.key + "\"");
  }
  return worded(entries.size() > most ? Phrase("{0} and more", "{0} 외") : Phrase("{0}"),
                joined(names, ", "));
}

}  // namespace

void Catalog::add(const Node& file) {
  for (const std::string_view group : {"conductors", "cables"}) {
    for (const Node& definition : file.entries(group))
      add(Entry{.group = std::string(group), .definition = definition});
  }
}

void Catalog::add(Entry entry) {
  for (const std::string& name : names_of(entry.definition))
    by_key_.emplace(name_key(name), entries_.size());
  entries_.push_back(std::move(entry));
}

std::vector<const Catalog::Entry*> Catalog::named(std::string_view group,
                                                  std::string_view name) const {
  std::vector<const Entry*> exact;
  std::vector<const Entry*> loose;
  const auto [first, last] = by_key_.equal_range(name_key(name));
  for (auto match = first; match != last; ++match) {
    const Entry* entry = &entries_[match->second];
    if (!group.empty() && entry->group != group) continue;
    std::vector<const Entry*>& list = entry->definition.key == name ? exact : loose;
    if (list.empty() || list.back() != entry) list.push_back(entry);
  }
  if (!exact.empty()) return exact;
  return loose.empty() && fallback_ ? fallback_().named(group, name) : loose;
}

const Node* Catalog::look_up(std::string_view group, const Node& name, Log& log) const {
  const std::vector<const Entry*> found = named(group, name.text);
  if (found.size() == 1) {
    const std::vector<Diagnostic>& remarks = found.front()->remarks;
    log.add(remarks);
    const bool at_fault = !remarks.empty() && remarks.front().severity == Severity::error;
    return at_fault ? nullptr : &found.front()->definition;
  }
  const Phrase kind = Phrase::of(group, group == "cables" ? "케이블" : "전선");
  if (!found.empty()) {
    log.error(name,
              {"ambiguous-name", R"("{0}" could be any of {1})",
               "Write one name in full, or rename one of two that are alike.",
               "“{0}”: 해당하는 선종이 여럿이다({1})",
               "이름을 끝까지 적거나, 비슷한 두 이름 가운데 하나를 바꾼다."},
              name.text, quoted_names(found));
  } else if (!named({}, name.text).empty()) {
    log.error(name,
              {"wrong-group", R"("{0}" is not among the {1})",
               "A [[wire]] takes a conductor; a [[cable]] or a [[laying]] takes a cable.",
               "“{0}”: {1}의 선종이 아니다",
               "[[wire]]에는 전선을, [[cable]]과 [[laying]]에는 케이블을 적는다."},
              name.text, kind);
  } else {
    log.error(name,
              {"unknown-name", R"(no entry among the {1} is named "{0}")", "{2}",
               "“{0}”: 등록되지 않은 {1} 선종이다", "{2}"},
              name.text, kind, advice_for(name.text));
  }
  return nullptr;
}

std::vector<const Catalog::Entry*> Catalog::search(std::string_view words) const {
  const std::vector<std::string> wanted = name_words(words);
  std::vector<const Entry*> found = named({}, words);
  if (!found.empty()) return found;
  // The keys are at hand, and rule out most entries.
  std::set<std::size_t> likely;
  for (const auto& keyed : by_key_) {
    const auto is_in_key = [&](const std::string& word) { return keyed.first.find(word) != npos; };
    if (std::all_of(wanted.begin(), wanted.end(), is_in_key)) likely.insert(keyed.second);
  }
  for (const std::size_t index : likely) {
    const Entry& entry = entries_[index];
    const std::vector<std::string> names = names_of(entry.definition);
    if (std::any_of(names.begin(), names.end(),
                    [&](const std::string& name) { return holds_all(name, wanted); })) {
      found.push_back(&entry);
    }
  }
  if (fallback_) {
    for (const Entry* entry : fallback_().search(words)) found.push_back(entry);
  }
  return found;
}

Text Catalog::advice_for(std::string_view name) const {
  std::vector<const Entry*> candidates;
  const std::string_view metal = metal_named(name);
  const auto is_unfit = [&](const Entry* entry) { return !may_be_of(entry->definition, metal); };
  if (!name_words(name).empty()) candidates = search(name);
  std::erase_if(candidates, is_unfit);
  if (candidates.empty()) {
    std::vector<std::string> keys;
    for (const Catalog* level = this; level != nullptr;
         level = level->fallback_ ? &level->fallback_() : nullptr) {
      for (const auto& [key, index] : level->by_key_) keys.push_back(key);
    }
    for (const std::string& key : near_names(name_key(name), keys, 4)) {
      for (const Entry* entry : named({}, key)) {
        if (!is_unfit(entry) && std::count(candidates.begin(), candidates.end(), entry) == 0) {
          candidates.push_back(entry);
        }
      }
    }
  }
  if (candidates.empty()) {
    return worded({R"("lineconst conductors" lists the names that are known.)",
                   R"(등록된 이름은 "lineconst conductors"로 본다.)"});
  }
  return worded(candidates.size() > 1 ? Phrase("Did you mean one of {0}?", "비슷한 이름: {0}.")
                                      : Phrase("Did you mean {0}?", "비슷한 이름: {0}."),
                quoted_names(candidates));
}

}  // namespace lineconst
