#include "line/resolve/draft.hpp"

#include <algorithm>
#include <utility>

#include "line/input/line_schema.hpp"

namespace lineconst {

void Draft::add(Body body, Origin origin) {
  if (origins.size() == most_conductors) {
    log.error(*origin.entry,
              {"too-many-conductors", "the line has more than {0} conductors",
               "Leave out distant ones, or take bundles by their equivalent radius."},
              most_conductors);
    log.throw_errors();
  }
  line.section.bodies.push_back(std::move(body));
  origins.push_back(origin);
}

bool Draft::has_one_of(const Node& table, const std::vector<std::string>& keys, bool needed) {
  const Node* first = nullptr;
  for (const std::string& key : keys) {
    const Node* node = table.find(key);
    if (node == nullptr) continue;
    if (first != nullptr) {
      log.error(*node, {"conflicting-keys", "{0} and {1} are both given", "Keep one of them."},
                first->key, key);
      return false;
    }
    first = node;
  }
  if (first != nullptr || !needed) return true;
  if (table.kind == Node::Kind::table) {
    log.error(table, {"missing-choice", "it has no {0}", "Add {1}."}, keys.front(),
              joined(keys, " or "));
  }
  return false;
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

std::optional<Complex> Draft::position_of(const Node& entry) {
  const bool has_x = has_one_of(entry, {"x"}, true);
  if (!has_one_of(entry, {"height", "depth"}, true) || !has_x) return {};
  const std::optional<double> x = entry.value("x");
  const std::optional<double> level = entry.value(entry.has("height") ? "height" : "depth");
  if (!x || !level) return {};
  return Complex(*x, entry.has("height") ? *level : -*level);
}

std::optional<double> Draft::temperature_of(const Node& entry) const {
  return (entry.has("temperature") ? entry : root).value("temperature");
}

void Draft::connect(Body& body, const Node& entry, char phase) {
  body.row = {.circuit = static_cast<int>(entry.value("circuit").value_or(1)), .phase = phase};
  const bool segmented = entry.value("segmented") == 1.0;
  if (body.row.follows_phase()) {
    if (entry.value("grounded") == 1.0 || segmented) {
      log.error(entry.at(segmented ? "segmented" : "grounded"),
                {"grounded-phase", "phase {0} cannot be grounded",
                 R"(Write phase = "N" for a neutral, or "G" for a ground wire.)"},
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
               "Remove either segmented or grounded = false."});
  }
}

std::string Draft::name_of(std::size_t body) const {
  const Row& row = line.section.bodies[body].row;
  const Origin& origin = origins[body];
  if (row.role == Role::pipe) return origin.entry->path;
  return filled("{0} {1}{2} ({3})", origin.layer == nullptr ? "wire" : "cable", row.phase,
                row.circuit == 1 ? "" : filled(" of circuit {0}", row.circuit), origin.entry->path);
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
                     R"(Write each of A, B and C once, as in "BCA".)"},
                    word);
  }
  return {};
}

Complex lossy_permittivity(double relative_permittivity, const Node& table) {
  return relative_permittivity * Complex(1.0, -table.value("loss_tangent").value_or(0.0));
}

}  // namespace lineconst
