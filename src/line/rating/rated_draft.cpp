#include "line/rating/rated_draft.hpp"

#include <algorithm>

#include "line/constants/loading.hpp"
#include "line/rating/rating_keys.hpp"

namespace lineconst {

RatedDraft::RatedDraft(Draft& its_draft) : draft(&its_draft) {
  copy_first_case(draft->section, section);
}

std::optional<double> RatedDraft::value(const Node& table, std::string_view key) {
  read_.insert(table.find(key));
  return table.value(key);
}

double RatedDraft::condition(const Node& table, std::string_view path, double usual,
                             std::string_view unit) {
  if (const std::optional<double> given = value(table, path.substr(path.rfind('.') + 1)))
    return *given;
  const std::string words(trimmed(filled("{0} = {1} {2}", path, usual, unit)));
  if (std::count(assumed_.begin(), assumed_.end(), words) == 0) assumed_.push_back(words);
  return usual;
}

double RatedDraft::max_c(std::size_t body) {
  const std::optional<double> own = value(*draft->origins[body].definition, "max_temperature");
  return own ? *own : condition(draft->root, "max_temperature", 90.0, "degC");
}

HeatedMetal RatedDraft::metal(std::size_t body) const {
  const Origin& origin = draft->origins[body];
  HeatedMetal heated{.at_20_c = section.bodies[body].metal,
                     .per_kelvin = fixed(temperature_coefficient(origin.metal()))};
  heated.at_20_c.tube.resistivity_ohm_m /=
      1.0 + (heated.per_kelvin * (fixed(origin.temperature_c.value_or(20.0)) - 20.0));
  return heated;
}

/// A bundle shares equally, as the standards take it. Separate entries share by their impedances.
double RatedDraft::share(std::size_t body) {
  std::set<const Node*> entries;
  double count = 0.0;
  for (std::size_t i = 0; i < section.bodies.size(); ++i) {
    if (section.bodies[i].row.terminal() != section.bodies[body].row.terminal()) continue;
    entries.insert(draft->origins[i].entry);
    count += 1.0;
  }
  const double wires = section.bodies[body].ring.value_or(Ring{.count = 1}).count;
  if (entries.size() == 1) return 1.0 / (count * wires);
  if (balanced_a_.empty()) {
    const Plan plan = prepare(section);
    balanced_a_ = LoadedLine(plan).body_currents(balanced_column(plan.terminals.rows));
    note(
        Phrase("Conductors in parallel share the current by their impedances, at the line's "
               "temperature.",
               "병렬 도체의 전류는 선로의 온도에서 구한 임피던스에 따라 나누었다."));
  }
  return std::abs(balanced_a_[body]) / wires;
}

void RatedDraft::note(const Text& sentence) {
  if (std::count(line.notes.begin(), line.notes.end(), sentence) == 0)
    line.notes.push_back(sentence);
}

void RatedDraft::cannot_rate(std::size_t body, Phrase what, Phrase advice) const {
  refuse(*draft->origins[body].entry,
         {"cannot-rate", "no method here rates {0}: it {1}", "{2}",
          "{0}의 허용전류를 구할 방법이 없다: {1}", "{2}"},
         draft->name_of(body), what,
         advice.english.empty()
             ? Phrase("Take its rating from its maker.", "제작사의 허용전류를 쓴다.")
             : advice);
}

void RatedDraft::report_unread(const Node& table, const std::string& path) {
  for (const Node& child : table.children) {
    const std::string own = path + child.key;
    if (!child.is_scalar()) {
      if (!is_one_of(own, {"conductors", "cables"})) report_unread(child, own + '.');
    } else if ((is_rating_path(own) || table.key == "duct") && !read_.contains(&child) &&
               !child.is_derived && child.position.source && !child.position.source->is_built_in) {
      const Given given = draft->log.given(Given::Kind::key, child, child.key);
      if (&table == &draft->root && own == "max_temperature")
        given.pass_over(
            Phrase("every phase's conductor has its own", "모든 상의 선종에 자체의 값이 있다"));
    }
  }
}

void RatedDraft::finish() {
  if (!assumed_.empty()) {
    draft->log.warn(draft->line.origin,
                    {"assumed-conditions", "the rating assumes {0}",
                     "These are usual values, checked against no rule. Give your own.",
                     "허용전류 계산에 다음 값을 가정하였다: {0}",
                     "규정과 대조하지 않은 통상적인 값이다. 실제 조건을 적는다."},
                    joined(assumed_, ", "));
  }
  report_unread(draft->root, "");
  std::set<const Node*> seen;
  for (std::size_t i = 0; i < section.bodies.size(); ++i) {
    const Node* definition = draft->origins[i].definition;
    if (definition != nullptr && seen.insert(definition).second) report_unread(*definition, "");
  }
}

std::shared_ptr<const RatedLine> read_for_rating(Draft& draft) {
  RatedDraft rated(draft);
  const std::vector<Body>& bodies = rated.section.bodies;
  for (std::size_t i = 0; i < bodies.size(); ++i) {
    if (bodies[i].row.role != Role::phase) continue;
    if (!bodies[i].outline.empty() || draft.origins[i].metal().has("area"))
      rated.cannot_rate(i, {"is not round", "원형 도체가 아니다"});
    const auto is_across_surface = [&](const Body& other) {
      return other.row.role == Role::phase && other.row.circuit == bodies[i].row.circuit &&
             (other.y_m > 0.0) != (bodies[i].y_m > 0.0);
    };
    if (std::any_of(bodies.begin(), bodies.end(), is_across_surface)) {
      rated.cannot_rate(i, {"is in a circuit that is partly buried",
                            "가공 도체와 지중 도체가 섞인 회선에 속한다"});
    }
  }
  rate_wires(rated);
  rate_cables(rated);
  rated.finish();
  return std::make_shared<const RatedLine>(std::move(rated.line));
}

}  // namespace lineconst
