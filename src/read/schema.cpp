#include "read/schema.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "read/sheet/cell_words.hpp"

namespace lineconst {
namespace {

std::vector<std::string> key_names(const Schema& schema) {
  std::vector<std::string> names;
  names.reserve(schema.keys.size());
  for (const Key& key : schema.keys) names.emplace_back(key.name);
  return names;
}

std::string choice_list(const Key& key) {
  return "\"" + joined(std::vector<std::string>(key.choices.begin(), key.choices.end()), "\", \"") +
         "\"";
}

std::string child_path(const Node& table, std::string_view name) {
  return table.path.empty() ? std::string(name) : table.path + "." + std::string(name);
}

void enter(Node& node, const Given& within, Log& log) {
  const Source* source = node.position.source.get();
  const bool is_users = source != nullptr && !source->is_built_in && !node.is_derived;
  node.given = is_users ? log.given(Given::Kind::key, node, node.key, within) : Given();
}

/// A table that holds nothing to be read must not pass for one that was left unread.
void excuse_if_empty(const Node& node) {
  const auto waits = [](const Node& child) { return child.given.is_unused(); };
  if (std::none_of(node.children.begin(), node.children.end(), waits)) node.given.read();
}

bool wrong_type(Node& node, const Key& key, Log& log) {
  log.error(node,
            {"wrong-type", "this is not what {0} takes", "Write {1}.",
             "{0}: 값의 형식이 맞지 않는다", "필요한 형식: {1}."},
            key.name, value_description(key));
  node.children.clear();
  return false;
}

bool check_range(const Node& node, const Key& key, Log& log) {
  if (node.traced() >= key.least && node.traced() <= key.most) return true;
  const auto limit = [&](double value) {
    const bool plain = key.type == Type::integer || key.type == Type::number;
    return plain ? significant_text(value) : quantity_text(value, key.dimension, key.unit);
  };
  constexpr Phrase check{"Check its sign, its digits and its unit.",
                         "부호, 자릿수와 단위를 확인한다."};
  const bool advised = node.number < key.least && !key.if_too_small.english.empty();
  log.error(node,
            {"out-of-range", R"("{0}" is outside the range {1} to {2})", "{3}",
             "“{0}”: 허용 범위({1} ~ {2})를 벗어난다", "{3}"},
            node.text, limit(key.least), limit(key.most), advised ? key.if_too_small : check);
  return false;
}

bool check_choice(Node& node, const Key& key, Log& log) {
  const std::string word = replaced(replaced(lower_case(trimmed(node.text)), "_", "-"), " ", "-");
  for (std::size_t i = 0; i < key.choices.size(); ++i) {
    if (lower_case(key.choices[i]) != word) continue;
    node.text = key.choices[i];
    node.number = static_cast<double>(i);
    return true;
  }
  log.error(node, unknown_choice, node.text, choice_list(key));
  return false;
}

/// Values from a flag or a sheet arrive as text, so numbers and booleans may be text too.
bool check_scalar(Node& node, const Key& key, Log& log) {
  if (!node.is_scalar()) return wrong_type(node, key, log);
  std::optional<double> value;
  switch (key.type) {
    case Type::choice:
    case Type::choice_or_list: return check_choice(node, key, log);
    case Type::boolean: {
      const std::string word = lower_case(trimmed(node.text));
      node.number = word == "true" ? 1.0 : 0.0;
      return word == "true" || word == "false" || wrong_type(node, key, log);
    }
    case Type::integer:
    case Type::number:
      value = parse_number(node.text);
      if (!value || (key.type == Type::integer && *value != std::floor(*value))) {
        return wrong_type(node, key, log);
      }
      break;
    case Type::quantity:
    case Type::quantity_list:
      if (key.takes_none && says_none(node.text)) {
        node.number = std::numeric_limits<double>::infinity();
        return true;
      }
      value = read_quantity(node, key.dimension, log, key.unit);
      if (!value) return false;
      break;
    default: return true;
  }
  node.number = *value;
  return check_range(node, key, log);
}

bool check_entries(Node& node, Node::Kind kind, const Key& key, Log& log) {
  if (node.kind != kind) return wrong_type(node, key, log);
  bool valid = true;
  for (std::size_t i = 0; i < node.children.size(); ++i) {
    Node& entry = node.children[i];
    entry.path = kind == Node::Kind::list ? node.path + "[" + std::to_string(i + 1) + "]"
                                          : child_path(node, entry.key);
    if (key.contents == nullptr) {
      entry.valid = check_scalar(entry, key, log);
    } else if (entry.kind == Node::Kind::table) {
      enter(entry, node.given, log);
      check_table(entry, *key.contents, log);
      excuse_if_empty(entry);
    } else {
      entry.valid = wrong_type(entry, key, log);
    }
    valid = valid && entry.valid;
  }
  return valid;
}

/// A misspelt key takes its right name, so that it is not reported as missing too.
void report_unknown(Node& node, const Node& table, const Schema& schema, Log& log) {
  log.error(
      node,
      {"unknown-key", R"("{0}" is not a key of {1})", "{2}", "“{0}”: {1}에 없는 항목이다", "{2}"},
      node.key, schema.title, schema.advice_for(node.key));
  const std::vector<std::string> meant = near_names(node.key, key_names(schema));
  if (!meant.empty() && !table.has(meant.front())) node.key = meant.front();
  node.children.clear();
  node.valid = false;
}

void check_keys(Node& table, const Schema& schema, Log& log) {
  table.valid = true;
  for (Node& node : table.children) {
    node.path = child_path(table, node.key);
    if (const Key* key = schema.find(node.key)) {
      if (!key->is_exempt) enter(node, table.given, log);
      check_value(node, *key, log);
      if (key->contents != nullptr && !node.is_scalar()) excuse_if_empty(node);
    } else {
      report_unknown(node, table, schema, log);
    }
    table.valid = table.valid && node.valid;
  }
  for (const Key& key : schema.keys) {
    if (!key.required || table.has(key.name)) continue;
    Subject missing(table);
    missing.path = child_path(table, key.name);
    log.error(missing,
              {"missing-key", "{0} has no {1}", "Add {1} ({2}): {3}", "{0}에 필수 항목({1})이 없다",
               "{1}({2})을(를) 추가한다: {3}"},
              schema.title, key.name, value_description(key), key.help);
    table.valid = false;
  }
}

}  // namespace

const Key* Schema::find(std::string_view name) const {
  for (const Key& key : keys) {
    if (key.name == name) return &key;
  }
  for (const Schema* variant : variants) {
    if (const Key* key = variant->find(name)) return key;
  }
  return nullptr;
}

Text Schema::advice_for(std::string_view name) const {
  std::vector<std::string> names = key_names(*this);
  for (const Schema* variant : variants) {
    for (const std::string& other : key_names(*variant)) names.push_back(other);
  }
  const std::vector<std::string> meant = near_names(name, names);
  if (!meant.empty()) return worded({R"(Did you mean "{0}"?)", R"(비슷한 이름: "{0}".)"}, meant[0]);
  if (name == "radius" && find("diameter") != nullptr)
    return worded({"Give the diameter.", "반경 대신 외경(diameter)을 적는다."});
  return worded({"Its keys are {0}.", "쓸 수 있는 항목: {0}."}, joined(key_names(*this), ", "));
}

Key plain_key(std::string_view name, Type type, Phrase help) {
  return {.name = name, .type = type, .help = help};
}

Key text_key(std::string_view name, Phrase help) { return plain_key(name, Type::text, help); }

Key number_key(std::string_view name, Type type, double least, double most, Phrase help) {
  return {.name = name, .type = type, .help = help, .least = least, .most = most};
}

Key quantity_key(std::string_view name, double least, double most, std::string_view unit,
                 Phrase help) {
  const Dimension dimension = dimension_of(unit).value_or(Dimension::length);
  const double factor = find_unit(unit, dimension).value_or(Unit{}).factor;
  return {.name = name,
          .type = Type::quantity,
          .help = help,
          .dimension = dimension,
          .unit = unit,
          .least = least * factor,
          .most = most * factor};
}

Key choice_key(std::string_view name, std::vector<std::string_view> choices, Phrase help) {
  return {.name = name, .type = Type::choice, .help = help, .choices = std::move(choices)};
}

Key table_key(std::string_view name, Type type, const Schema& contents, Phrase help) {
  return {.name = name, .type = type, .help = help, .contents = &contents};
}

Key or_none(Key key) {
  key.takes_none = true;
  return key;
}

Key required(Key key) {
  key.required = true;
  return key;
}

Key exempt(Key key) {
  key.is_exempt = true;
  return key;
}

std::vector<Key> operator+(std::vector<Key> first, const std::vector<Key>& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

void check_table(Node& table, const Schema& schema, Log& log) {
  const Schema* chosen = &schema;
  if (Node* kind = schema.variants.empty() ? nullptr : table.find(schema.keys.front().name)) {
    kind->path = child_path(table, kind->key);
    check_value(*kind, schema.keys.front(), log);
    if (kind->valid) chosen = schema.variants[static_cast<std::size_t>(kind->number)];
  }
  check_keys(table, *chosen, log);
}

void check_value(Node& node, const Key& key, Log& log) {
  switch (key.type) {
    case Type::table:
      if (node.kind == Node::Kind::table) {
        check_table(node, *key.contents, log);
      } else {
        node.valid = wrong_type(node, key, log);
      }
      return;
    case Type::named_tables: node.valid = check_entries(node, Node::Kind::table, key, log); return;
    case Type::text_list:
    case Type::quantity_list:
    case Type::table_list: node.valid = check_entries(node, Node::Kind::list, key, log); return;
    default:
      node.valid = key.type == Type::choice_or_list && node.kind == Node::Kind::list
                       ? check_entries(node, Node::Kind::list, key, log)
                       : check_scalar(node, key, log);
  }
}

void pass_over(const Node& table, std::string_view key, Phrase reason) {
  table.peek(key).given.pass_over(reason);
}

Text value_description(const Key& key) {
  switch (key.type) {
    case Type::text: return worded({"text", "문자열"});
    case Type::choice: return worded({"one of {0}", "{0} 가운데 하나"}, choice_list(key));
    case Type::boolean: return worded({"true or false", "true 또는 false"});
    case Type::integer: return worded({"a whole number", "정수"});
    case Type::number: return worded({"a number with no unit", "단위 없는 숫자"});
    case Type::quantity:
      return worded({"{0} with a unit, such as {1}", "{1} 등의 단위를 붙인 {0}"},
                    dimension_name(key.dimension), key.unit) +
             (key.takes_none ? Phrase(R"(, or "none")", R"( 또는 "none")") : Phrase());
    case Type::text_list: return worded({"a list of texts", "문자열의 목록"});
    case Type::quantity_list:
      return worded({"a list, each a {0}", "{0}의 목록"}, dimension_name(key.dimension));
    case Type::table:
    case Type::named_tables: return worded({"a table, {0}", "{0} 표"}, key.contents->title);
    case Type::table_list:
      return worded({"a list of tables, {0}", "{0} 표의 목록"}, key.contents->title);
    case Type::choice_or_list: break;
  }
  return worded({"one of {0}, or a list of tables", "{0} 가운데 하나 또는 표의 목록"},
                choice_list(key));
}

}  // namespace lineconst
