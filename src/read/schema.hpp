// How the keys of a file are described, and the check of a tree against such a description.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "base/quantity.hpp"

namespace lineconst {

enum class Type : std::uint8_t {
  text,
  choice,
  boolean,
  integer,
  number,
  quantity,
  text_list,
  quantity_list,
  table,
  named_tables,    ///< [conductors.NAME]
  table_list,      ///< [[wire]]
  choice_or_list,  ///< A word, or a list of tables.
};

struct Schema;

struct Key {
  std::string_view name{};
  Type type = Type::text;
  Phrase help{};
  bool required = false;
  Dimension dimension = Dimension::length;
  std::string_view unit{};  ///< The usual one, for messages; the dimension's first if empty.
  double least = 0.0;       ///< In SI.
  double most = 0.0;
  Phrase if_too_small{};  ///< Advice, where a wrong sign is a likely slip.
  std::vector<std::string_view> choices{};
  const Schema* contents = nullptr;
  bool is_exempt = false;   ///< From the account of unused input.
  bool takes_none = false;  ///< As an infinite quantity, such as the resistance of no earth.

  [[nodiscard]] bool is_continuous() const {
    return type == Type::number || type == Type::quantity;
  }
};

/// The keys of one kind of table.
struct Schema {
  Phrase title{};  ///< As it is written in a file: "[[wire]]".
  std::vector<Key> keys{};
  /// Where the choice under the first key decides which further keys there are: one for each.
  std::vector<const Schema*> variants{};

  /// A key of its own or of any variant.
  [[nodiscard]] const Key* find(std::string_view name) const;
  /// Advice for a key that it lacks: the nearest one, or all of them.
  [[nodiscard]] Text advice_for(std::string_view name) const;
};

// Shorthands for writing a schema.
[[nodiscard]] Key plain_key(std::string_view name, Type type, Phrase help);
[[nodiscard]] Key text_key(std::string_view name, Phrase help);
[[nodiscard]] Key number_key(std::string_view name, Type type, double least, double most,
                             Phrase help);
/// The unit gives the dimension, and the range is in that unit.
[[nodiscard]] Key quantity_key(std::string_view name, double least, double most,
                               std::string_view unit, Phrase help);
[[nodiscard]] Key choice_key(std::string_view name, std::vector<std::string_view> choices,
                             Phrase help);
[[nodiscard]] Key table_key(std::string_view name, Type type, const Schema& contents, Phrase help);
[[nodiscard]] Key required(Key key);
[[nodiscard]] Key or_none(Key key);
/// For a remark, and for a key that acts before its file is checked. No one need read it.
[[nodiscard]] Key exempt(Key key);
[[nodiscard]] std::vector<Key> operator+(std::vector<Key> first, const std::vector<Key>& second);

/// Reports every unknown, missing, mistyped or out-of-range key under a table. It gives each
/// node its path, its value in SI and its validity, and spells each choice the standard way.
/// It enters each key with the log, which reports those that nothing then reads.
void check_table(Node& table, const Schema& schema, Log& log);

/// The same for one value, whose path is set.
void check_value(Node& node, const Key& key, Log& log);

/// Has a key reported although it was read. The reason completes "it has no effect, because ...".
void pass_over(const Node& table, std::string_view key, Phrase reason);

/// What a key takes, in words.
[[nodiscard]] Text value_description(const Key& key);

inline constexpr Message unknown_choice{"unknown-choice", R"("{0}" is not one of its choices)",
                                        "Write one of {1}.", "“{0}”: 선택할 수 없는 값이다",
                                        "{1} 가운데 하나를 적는다."};

inline constexpr Message idle_choice{
    "idle-choice", "{0} picks from {1}, and this file is not one", "Leave {0} out.",
    "{0} 옵션은 {1}에만 쓰는데 이 파일은 그렇지 않다", "{0} 옵션을 뺀다."};

}  // namespace lineconst
