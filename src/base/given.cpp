#include "base/given.hpp"

#include <algorithm>
#include <atomic>
#include <map>
#include <set>
#include <tuple>

#include "base/log.hpp"

namespace lineconst {

struct Given::Entry {
  Entry(Kind its_kind, Subject its_subject, std::string its_name, Given its_table)
      : kind(its_kind),
        subject(std::move(its_subject)),
        name(std::move(its_name)),
        within(std::move(its_table)) {}

  Kind kind;
  Subject subject;
  std::string name;
  Given within;
  std::atomic<bool> used = false;
  std::atomic<bool> read = false;
  Text reason;
};

namespace {

constexpr std::size_t most_names_listed = 12;

/// Things that one warning reports.
struct LikeThings {
  Given::Kind kind{};
  const Subject* first = nullptr;
  Text reason{};
  std::vector<std::string> names{};
  std::size_t count = 0;
};

Text listed_names(const LikeThings& like) {
  const std::size_t shown = std::min(like.names.size(), most_names_listed);
  const std::string names = joined(
      std::vector(like.names.begin(), like.names.begin() + static_cast<std::ptrdiff_t>(shown)),
      ", ");
  if (shown == like.names.size()) return Phrase::of(names);
  return worded({"{0} and {1} more", "{0} 외 {1}개"}, names, like.names.size() - shown);
}

Diagnostic warning_of_unused(const LikeThings& like) {
  const Text why =
      like.reason.empty() ? Text() : worded({", because {0}", "(이유: {0})"}, like.reason);
  if (like.kind == Given::Kind::column) {
    return warning_at(Position{.source = like.first->position.source},
                      {"unread-columns", "these columns are not used{1}: {0}", "",
                       "다음 열은 쓰지 않았다{1}: {0}", ""},
                      listed_names(like), why);
  }
  if (like.kind == Given::Kind::title) {
    return warning_at(
        *like.first,
        {"above-header", R"("{0}" stands above the header, so it sets nothing)",
         "If it should, give it a column.", "“{0}”: 머리글 위에 있어 아무 값도 정하지 않는다",
         "값을 정하려면 열을 따로 둔다."},
        listed_names(like));
  }
  if (like.kind == Given::Kind::statement) {
    return warning_at(*like.first,
                      {"unused-statements", "not used{1}: {0}", "", "쓰지 않았다{1}: {0}", ""},
                      listed_names(like), why);
  }
  const Text where =
      like.count == 1
          ? Text(Phrase("here", "여기서는"))
          : worded({"here or in {0} more like it", "여기와 그 밖의 {0}곳에서는"}, like.count - 1);
  return warning_at(
      *like.first,
      {"idle-key", "it has no effect {0}{1}", "Remove it, or add what it is for.",
       "{0} 결과에 영향을 주지 않는다{1}", "지우거나, 이 값이 적용될 대상을 추가한다."},
      where, why);
}

}  // namespace

void Given::use() const {
  if (entry_ && !entry_->used.exchange(true)) entry_->within.use();
}

void Given::read() const {
  if (!entry_ || entry_->read.load(std::memory_order_relaxed)) return;
  entry_->read.store(true, std::memory_order_relaxed);
  entry_->within.read();
}

void Given::pass_over(Text reason) const {
  if (entry_) entry_->reason = std::move(reason);
}

bool Given::is_unused() const {
  return entry_ && !entry_->used && (!entry_->read || !entry_->reason.empty());
}

Given Account::enter(Given::Kind kind, const Subject& subject, std::string name,
                     const Given& within) {
  Given& given = entries_.emplace_back();
  given.entry_ = std::make_shared<Given::Entry>(kind, subject, std::move(name), within);
  return given;
}

std::vector<Diagnostic> Account::unused() const {
  // One setting may stand in many places, as wire.*.sag does. It is used if it acts in any.
  const auto origin_of = [](const Given::Entry& entry) {
    const Position& at = entry.subject.position;
    return std::tuple(at.source.get(), at.line, at.column, at.cell_row, at.cell_column,
                      std::string_view(entry.name));
  };
  std::set<decltype(origin_of(std::declval<Given::Entry&>()))> idle;
  for (const Given& given : entries_) {
    if (given.is_unused()) idle.insert(origin_of(*given.entry_));
  }
  if (idle.empty()) return {};
  for (const Given& given : entries_) {
    if (!given.is_unused()) idle.erase(origin_of(*given.entry_));
  }

  std::vector<LikeThings> groups;
  std::map<std::tuple<Given::Kind, const Source*, std::string, std::string>, std::size_t> places;
  for (const Given& given : entries_) {
    const Given::Entry& entry = *given.entry_;
    bool in_unused_table = false;
    for (const Given* table = &entry.within; table->entry_; table = &table->entry_->within)
      in_unused_table =
          in_unused_table || (table->is_unused() && idle.contains(origin_of(*table->entry_)));
    if (in_unused_table || !idle.contains(origin_of(entry))) continue;
    const auto [place, added] =
        places.try_emplace({entry.kind, entry.subject.position.source.get(), entry.reason.english,
                            entry.kind == Given::Kind::key ? entry.name : ""},
                           groups.size());
    if (added) groups.push_back({entry.kind, &entry.subject, entry.reason});
    LikeThings& like = groups[place->second];
    ++like.count;
    if (std::find(like.names.begin(), like.names.end(), entry.name) == like.names.end())
      like.names.push_back(entry.name);
  }
  std::vector<Diagnostic> warnings;
  warnings.reserve(groups.size());
  for (const LikeThings& like : groups) warnings.push_back(warning_of_unused(like));
  return warnings;
}

}  // namespace lineconst
