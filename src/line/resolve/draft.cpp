#include "line/resolve/draft.hpp"

#include <algorithm>
#include <utility>

#include "line/input/line_schema.hpp"

namespace lineconst {

void Draft::add(TracedBody body, Origin origin) {
  if (origins.size() == most_conductors) {
    log.error(
        *origin.entry,
        {"too-many-conductors", "the line has more than {0} conductors",
         "Leave out distant ones, or take bundles by their equivalent radius.",
         "선로의 도체가 {0}개를 넘는다", "먼 도체는 빼거나, 다도체를 등가 반경으로 계산한다."},
        most_conductors);
    log.throw_errors();
  }
  section.bodies.push_back(std::move(body));
  origins.push_back(origin);
}

bool Draft::has_one_of(const Node& table, const std::vector<std::string>& keys, bool needed) {
  const Node* first = nullptr;
  for (const std::string& key : keys) {
    if (!table.has(key)) continue;
    const Node* node = &table.peek(key);
    if (first != nullptr) {
      log.error(*node,
                {"conflicting-keys", "{0} and {1} are both given", "Keep one of them.",
                 "{0}, {1}: 둘 다 적혀 있다", "하나만 남긴다."},
                first->key, key);
      return false;
    }
    first = node;
  }
  if (first != nullptr || !needed) return true;
  if (table.kind == Node::Kind::table) {
    log.error(
        table,
        {"missing-choice", "it has no {0}", "Add {1}.", "{0} 항목이 없다", "{1} 항목을 추가한다."},
        keys.front(), sentence(joined(keys, " or "), joined(keys, " 또는 ")));
  }
  return false;
}

bool Draft::lacks(const Node& table, std::initializer_list<std::string_view> keys,
                  const Message& fault) {
  for (const std::string_view key : keys) {
    if (table.has(key)) log.error(table.at(key), fault, key);
  }
  return std::none_of(keys.begin(), keys.end(), [&](auto key) { return table.has(key); });
}

const Node* Draft::definition(const Node& entry, std::string_view key, std::string_view group) {
  const Node* name = entry.find(key);
  if (name == nullptr || !name->valid) return nullptr;
  const Node* found = catalog.look_up(group, *name, log);
  if (found != nullptr && found->has("caution")) {
    log.warn(line.origin, {"caution", "{0}: {1}", "", "{0}: {1}", ""}, found->key,
             found->words("caution"));
  }
  return found;
}

std::optional<TracedComplex> Draft::position_of(const Node& entry) {
  const bool has_x = has_one_of(entry, {"x"}, true);
  if (!has_one_of(entry, {"height", "depth"}, true) || !has_x) return {};
  const std::optional<Traced> x = entry.quantity("x");
  const std::optional<Traced> level = entry.quantity(entry.has("height") ? "height" : "depth");
  if (!x || !level) return {};
  return TracedComplex(*x, entry.has("height") ? *level : -*level);
}

std::optional<Traced> Draft::temperature_of(const Node& entry) const {
  const std::optional<Traced> given =
      (entry.has("temperature") ? entry : root).quantity("temperature");
  return given || purpose != Purpose::rating ? given : Traced(90.0);
}

void Draft::connect(TracedBody& body, const Node& entry, char phase) {
  body.row = {.circuit = static_cast<int>(entry.value("circuit").value_or(1)), .phase = phase};
  const bool segmented = entry.value("segmented") == 1.0;
  if (body.row.follows_phase()) {
    if (entry.value("grounded") == 1.0 || segmented) {
      log.error(entry.at(segmented ? "segmented" : "grounded"),
                {"grounded-phase", "phase {0} cannot be grounded",
                 R"(Write phase = "N" for a neutral, or "G" for a ground wire.)",
                 "{0}상은 접지할 수 없다", R"(중성선은 phase = "N", 가공지선은 "G"로 지정한다.)"},
                phase);
    }
    return;
  }
  body.row.role = phase == 'N' ? Role::neutral : Role::ground_wire;
  if (entry.value("grounded") != 0.0) {
    body.connection = segmented ? Connection::open : Connection::grounded;
  } else if (segmented) {
    log.error(entry.place_of("segmented"),
              {"segmented-row", "a segmented wire is grounded at one point",
               "Remove either segmented or grounded = false.",
               "구간 절연한 전선은 한 점에서 접지된다", "segmented나 grounded = false를 지운다."});
  }
}

Text Draft::name_of(std::size_t body) const {
  const Row& row = section.bodies[body].row;
  const Origin& origin = origins[body];
  if (row.role == Role::pipe) return Phrase::of(origin.entry->path);
  const Phrase kind = origin.layer == nullptr ? Phrase("wire", "전선") : Phrase("cable", "케이블");
  const Phrase in_circuit{"{0} {1} of circuit {3} ({2})", "제{3}회선 {0} {1}({2})"};
  return worded(row.circuit == 1 ? Phrase("{0} {1} ({2})", "{0} {1}({2})") : in_circuit, kind,
                row.phase, origin.entry->path, row.circuit);
}

std::optional<std::array<char, 3>> read_phase_order(Draft& draft, const Node& node,
                                                    std::string_view word) {
  const std::string letters = lower_case(trimmed(word));
  if (letters.size() == 3 && std::is_permutation(letters.begin(), letters.end(), "abc")) {
    const auto upper = [&](std::size_t k) { return static_cast<char>(letters[k] - 'a' + 'A'); };
    return std::array{upper(0), upper(1), upper(2)};
  }
  if (node.valid) {
    draft.log.error(node,
                    {"bad-order", R"("{0}" is not an order of the three phases)",
                     R"(Write each of A, B and C once, as in "BCA".)",
                     "“{0}”: 세 상의 배열이 아니다", R"("BCA"처럼 A, B, C를 한 번씩 적는다.)"},
                    word);
  }
  return {};
}

TracedComplex lossy_permittivity(Traced relative_permittivity, const Node& table) {
  return TracedComplex(1.0, -table.quantity("loss_tangent").value_or(0.0))
      .times(relative_permittivity);
}

}  // namespace lineconst
