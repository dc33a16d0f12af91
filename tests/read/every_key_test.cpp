// Every key of every kind of file either changes the result or is reported as unused, and none is
// reported that does change it. The test knows nothing of which keys act where: it tries them.
#include <gtest/gtest.h>

#include <algorithm>
#include <cstdlib>
#include <map>
#include <nlohmann/json.hpp>
#include <random>
#include <set>

#include "base/encoding.hpp"
#include "line/input/line_schema.hpp"
#include "line/rating/rating_keys.hpp"
#include "lineconst/library.hpp"
#include "read/toml_reader.hpp"
#include "studies/feeder/input/steps.hpp"
#include "studies/network/network.hpp"
#include "studies/twoport/input/steps.hpp"
#include "support/trials.hpp"
#include "support/workspace.hpp"

namespace lineconst::test {
namespace {

/// They only name, credit or version what is there, or say which of its checks apply.
bool is_label(const Key& key) {
  return is_one_of(key.name, {"name", "description", "source", "status", "caution", "aliases",
                              "format", "rated_frequency", "stands_for_bundle"});
}

/// Where these change no figure, they still say what a thing is, and the result repeats that: a
/// lone wire's phase, a neutral's circuit, the metal and the temperature of a given resistance,
/// the conductors of a section that has its own impedance, the method for a balanced feeder.
bool may_only_describe(const Key& key) {
  return is_one_of(key.name, {"kind", "phase", "circuit", "material", "reference_temperature",
                              "phase_conductor", "neutral_conductor", "method"});
}

std::string toml_of(const Node& node, bool is_root = false) {
  if (node.is_scalar()) return nlohmann::json(node.text).dump();
  const bool is_list = node.kind == Node::Kind::list;
  std::vector<std::string> parts;
  parts.reserve(node.children.size());
  for (const Node& child : node.children)
    parts.push_back((is_list ? "" : '"' + child.key + "\" = ") + toml_of(child));
  if (is_root) return joined(parts, "\n");
  return (is_list ? "[" : "{") + joined(parts, ", ") + (is_list ? "]" : "}");
}

/// Under its own path or its table's, or with like ones under the first one's.
bool reports_key(const StudyTrial& trial, const std::string& path) {
  return std::any_of(
      trial.diagnostics.begin(), trial.diagnostics.end(), [&](const Diagnostic& warning) {
        if (!warning.code.starts_with("idle-") && !warning.code.starts_with("unused-"))
          return false;
        const bool grouped = warning.message.find("more like it") != npos &&
                             warning.path.ends_with(path.substr(path.rfind('.') + 1));
        return grouped || path == warning.path || path.starts_with(warning.path + '.');
      });
}

StudyTrial try_tree(const Node& root, const std::vector<Command>& commands) {
  static const std::string other_pole = replaced(geometry_file("kepco-22.9kv"), "1.14 m", "1.2 m");
  return try_files({{"a.toml", toml_of(root, true)}, {"other.toml", other_pole}}, commands);
}

/// One table of a sample, with the keys that it may have.
struct Site {
  Node* root = nullptr;
  Node* table = nullptr;
  const Schema* schema = nullptr;
  std::string path{};
};

void add_sites(Site site, std::vector<Site>& sites) {
  if (!site.schema->variants.empty()) {
    const Key& kind = site.schema->keys.front();
    const auto place =
        std::find(kind.choices.begin(), kind.choices.end(), site.table->word(kind.name));
    site.schema = site.schema->variants.at(static_cast<std::size_t>(place - kind.choices.begin()));
  }
  sites.push_back(site);
  for (Node& child : site.table->children) {
    const Key& key = *site.schema->find(child.key);
    if (key.contents == nullptr) continue;
    const std::string path = site.path + child.key;
    if (key.type == Type::table) add_sites({site.root, &child, key.contents, path + '.'}, sites);
    for (std::size_t k = 0; key.type != Type::table && k < child.children.size(); ++k) {
      Node& entry = child.children[k];
      const std::string name = entry.key.empty() ? filled("[{0}].", k + 1) : '.' + entry.key + '.';
      add_sites({site.root, &entry, key.contents, path + name}, sites);
    }
  }
}

void add_keys(const Schema& schema, std::map<const Key*, std::string>& keys) {
  for (const Schema* variant : schema.variants) add_keys(*variant, keys);
  if (!schema.variants.empty()) return;
  for (const Key& key : schema.keys) {
    if (key.contents != nullptr) add_keys(*key.contents, keys);
    if (key.contents == nullptr || !key.choices.empty())
      keys[&key] = filled("{0} of {1}", key.name, schema.title.english);
  }
}

class KeyTrials {
 public:
  /// It tries either the keys that only a rating reads, or all the others.
  KeyTrials(const Schema& schema, const std::vector<std::string>& samples,
            std::vector<Command> commands, bool of_rating = false)
      : schema_(&schema), commands_(std::move(commands)), of_rating_(of_rating) {
    roots_.reserve(samples.size());
    for (const std::string& name : samples) {
      const std::string text = read_file(project_path("tests/data/every_key/" + name));
      Node& root = roots_.emplace_back(read_toml(decoded_source(name, text)));
      add_sites({&root, &root, &schema}, sites_);
    }
    for (const Site& site : sites_) {
      for (const Node& child : site.table->children) seen_[child.key].push_back(child);
    }
  }

  /// Keys that name other files or join the network are `tested_elsewhere`.
  void run(std::initializer_list<std::string_view> tested_elsewhere) {
    for (const Node& root : roots_) {
      const StudyTrial trial = try_tree(root, commands_);
      for (const Diagnostic& each : trial.diagnostics)
        EXPECT_TRUE(trial.ran && !each.code.starts_with("idle-"))
            << to_text(each) << root.position.source->name;
      as_given_[&root] = trial;
    }
    for (const Site& site : sites_) {
      for (const Key& key : site.schema->keys) {
        const bool is_scalar = key.contents == nullptr || !key.choices.empty();
        // The field solver is slow, so it gets only the keys that its samples have.
        const bool is_slow = site.root->has("proximity") || key.name == "proximity";
        if (is_scalar && is_tried(key) && (!is_slow || site.table->has(key.name)))
          try_key(site, key);
      }
    }
    std::map<const Key*, std::string> keys;
    add_keys(*schema_, keys);
    for (const auto& [key, name] : keys) {
      EXPECT_TRUE(!is_tried(*key) || key->name == "kind" ||
                  is_one_of(key->name, tested_elsewhere) || acting_.contains(key))
          << name << " acts in no sample";
    }
  }

 private:
  [[nodiscard]] bool is_tried(const Key& key) const {
    static const auto rating_keys = [] {
      std::map<const Key*, std::string> keys;
      add_keys(*weather_key().contents, keys);
      add_keys(*duct_key().contents, keys);
      return keys;
    }();
    const bool is_for_rating = rating_keys.contains(&key) || is_rating_path(key.name) ||
                               (key.name == "temperature" && key.is_exempt);
    return !is_label(key) && is_for_rating == of_rating_;
  }

  Node scaled(Node value, double factor) {
    if (!value.is_scalar()) {
      value.children.front() = scaled(value.children.front(), factor);
      return value;
    }
    char* rest = nullptr;
    const double number = std::strtod(value.text.c_str(), &rest);
    if (rest == value.text.c_str()) return value;
    value.text = significant_text(number == 0.0 ? factor - 1.0 : number * factor, 6) + rest;
    return value;
  }

  /// Some are refused, which does no harm.
  std::vector<Node> values_for(const Key& key, const Node* own) {
    std::vector<Node> values;
    const auto add = [&](std::string_view text) {
      values.push_back(Node::of_text(std::string(text), {}));
    };
    for (const std::string_view choice : key.choices) add(choice);
    if (key.type == Type::boolean)
      values = {Node::of_boolean(true, {}), Node::of_boolean(false, {})};
    if (key.type == Type::integer) {
      for (const double step : {1.0, 2.0, -1.0})
        add(exact_text((own != nullptr ? own->number : 0.0) + step));
    }
    if (!values.empty()) return values;
    std::vector<Node> starts = seen_[std::string(key.name)];
    std::shuffle(starts.begin(), starts.end(), random_);
    if (own != nullptr) starts.insert(starts.begin(), *own);
    for (const Node& start : starts) {
      if (start.kind == Node::Kind::table || values.size() > 8) continue;
      const double change = 0.01 + (1e-4 * static_cast<double>(random_() % 400));
      for (const double factor : {1.0 + change, 1.0 - change})
        values.push_back(scaled(start, factor));
    }
    // A few percent of a spacing would leave its spans as they are.
    static const std::map<std::string_view, std::string_view> others{
        {"proximity_tolerance", "0.0001"},
        {"spacing", "100 m"},
        {"from", "b"},
        {"tolerance", "5 %"},
        {"line", "other.toml"},
        {"order", "CAB"},
        {"winding", "Dyn"},
        {"circuit", "all"}};
    if (others.contains(key.name)) add(others.at(key.name));
    if (key.name.ends_with("conductor")) add("ACSR 160");
    if (key.name == "ports") values.push_back(Node::of_list({"town"}, {}));
    return values;
  }

  void try_key(const Site& site, const Key& key) {
    const std::string path = site.path + std::string(key.name);
    const Node* own = site.table->find(key.name);
    const StudyTrial& given = as_given_.at(site.root);
    const std::string where = site.root->position.source->name + ": " + path;
    std::string silent;
    bool acts = false;
    std::set<std::string> tried{own != nullptr ? toml_of(*own) : ""};
    std::size_t valid = own != nullptr ? 1 : 0;
    for (const Node& value : values_for(key, own)) {
      if (acts || !tried.insert(toml_of(value)).second) continue;
      const StudyTrial trial =
          try_tree(with_value(*site.root, *site.table, key.name, value), commands_);
      if (!trial.ran) continue;
      ++valid;
      acts = trial.differs_from(given);
      if (!reports_key(trial, path)) silent = toml_of(value);
      EXPECT_FALSE(own == nullptr && acts && reports_key(trial, path))
          << where << " acts, and is reported";
    }
    if (acts) acting_.insert(&key);
    // It lies under wires whose own diameter is given, and so only has to leave them room.
    if (path == "cables.wired.layers[3].thickness") return;
    // With one valid value there is nothing to choose, and so nothing to drop.
    EXPECT_TRUE(acts || silent.empty() || valid < 2 || may_only_describe(key))
        << where << " = " << silent << " is dropped";
  }

  static Node with_value(const Node& node, const Node& table, std::string_view key,
                         const Node& value) {
    Node copy = node;
    if (&node == &table) {
      copy.put(key, value);
      return copy;
    }
    for (std::size_t k = 0; k < node.children.size(); ++k)
      copy.children[k] = with_value(node.children[k], table, key, value);
    return copy;
  }

  const Schema* schema_;
  std::vector<Command> commands_;
  bool of_rating_;
  std::vector<Node> roots_;
  std::vector<Site> sites_;
  std::map<std::string, std::vector<Node>> seen_;
  std::map<const Node*, StudyTrial> as_given_;
  std::set<const Key*> acting_;
  std::mt19937 random_{20261};
};

TEST(EveryKey, OfALineActsOrIsReported) {
  KeyTrials(
      line_schema(),
      {"pole.toml", "lateral.toml", "cables.toml", "pipe.toml", "shapes.toml", "strands.toml"},
      {{"compute", "a.toml"}})
      .run({"libraries"});
}

TEST(EveryKey, OfARatingActsOrIsReported) {
  KeyTrials(line_schema(), {"rated-pole.toml", "rated-cables.toml"}, {{"rating", "a.toml"}}, true)
      .run({});
}

TEST(EveryKey, OfAFeederActsOrIsReported) {
  KeyTrials(feeder::feeder_schema(), {"feeder.toml", "given-feeder.toml", "earthed-feeder.toml"},
            {{"fault", "a.toml"}, {"losses", "a.toml"}})
      .run({"libraries", "line_types", "workbook", "sections", "loads", "devices", "generators",
            "to", "circuit", "coupling"});
}

TEST(EveryKey, OfAChainActsOrIsReported) {
  KeyTrials(twoport::chain_schema(), {"chain.toml", "given-chain.toml"}, {{"twoport", "a.toml"}})
      .run({"libraries"});
}

TEST(EveryKey, OfANetworkActsOrIsReported) {
  KeyTrials(ports::network_schema(),
            {"network.toml", "passive-network.toml", "sequence-network.toml"},
            {{"equivalent", "a.toml", "--order", "2"},
             {"equivalent", "a.toml", "--no-fit", "true", "--response", "step"}})
      .run({"libraries", "circuit", "node", "from", "to"});
}

}  // namespace
}  // namespace lineconst::test
