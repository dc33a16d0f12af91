#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/given.hpp"
#include "base/traced.hpp"
#include "lineconst/internal/message.hpp"

namespace lineconst {

/// A file's decoded text, or a flag with no text.
struct Source {
  std::string name{};
  std::string text{};
  bool is_built_in = false;
};

/// A place in a source. Lines and columns count from 1; 0 means unknown.
struct Position {
  std::shared_ptr<const Source> source{};
  int line = 0;
  int column = 0;
  int length = 0;
  /// In a sheet, in place of the line and the column; both count from 1.
  int cell_row = 0;
  int cell_column = 0;
};

/// The position of a value that came from a flag or a call.
[[nodiscard]] Position position_named(std::string_view origin);

struct Node;

/// What a diagnostic points at. A node or a position stands for itself at a call.
struct Subject {
  Subject(const Node& node);
  Subject(Position where) : position(std::move(where)) {}

  Position position;
  std::string path;
};

/// A value as it was written, in the tree that every reader builds.
struct Node {
  enum class Kind : std::uint8_t { table, list, text, number, boolean };

  Kind kind = Kind::table;
  std::string key{};
  std::string text{};  ///< Of any scalar, as typed.
  /// A number, a boolean as 0 or 1, or once it is checked, a quantity in SI or a choice's index.
  double number = 0.0;
  std::vector<Node> children{};
  Position position{};
  std::string path{};    ///< Set when it is checked.
  bool valid = true;     ///< False once a fault in it, or below it, has been reported.
  std::string korean{};  ///< Of a source or a caution, if it is given in both languages.
  Given given{};         ///< Set when it is checked, unless it is built in or derived.
  /// Made by the reader of another program's file, which accounts for that file in its own terms.
  bool is_derived = false;
  Traced input{};  ///< Varies if it is a number that differs among the cases of a batch.

  [[nodiscard]] static Node of_text(std::string text, Position position);
  [[nodiscard]] static Node of_words(Text words, Position position);
  /// Of these texts, without the blanks round them.
  [[nodiscard]] static Node of_list(const std::vector<std::string>& texts,
                                    const Position& position);
  [[nodiscard]] static Node of_number(double number, Position position);
  [[nodiscard]] static Node of_boolean(bool value, Position position);

  [[nodiscard]] bool is_scalar() const { return kind != Kind::table && kind != Kind::list; }

  /// Its `number`, as an input if it is one.
  [[nodiscard]] Traced traced() const { return input.varies() ? input : number; }
  /// Its `text`, for a message, which is then known to differ as the input does.
  [[nodiscard]] std::string_view quoted() const;

  /// Looking a value up, by this or by what follows, marks it as read. So look a key up only
  /// where it acts; `peek`, `has` and `place_of` leave no mark. A table is read through its keys.
  [[nodiscard]] const Node* find(std::string_view name) const;
  [[nodiscard]] Node* find(std::string_view name);
  /// As `at`, for a check or a message.
  [[nodiscard]] const Node& peek(std::string_view name) const;
  [[nodiscard]] bool has(std::string_view name) const;
  /// The child, or an empty table if it is absent.
  [[nodiscard]] const Node& at(std::string_view name) const;
  /// Where to report a fault: at the child if there is one, and otherwise at this table.
  [[nodiscard]] Subject place_of(std::string_view name) const;
  /// The entries of a child list or table; none if it is absent.
  [[nodiscard]] const std::vector<Node>& entries(std::string_view name) const;

  /// A child's value, unless it is absent or at fault.
  [[nodiscard]] std::optional<double> value(std::string_view name) const;
  /// The same for a line's continuous values, which `value` would fix.
  [[nodiscard]] std::optional<Traced> quantity(std::string_view name) const;
  /// A child's text, or nothing.
  [[nodiscard]] std::string_view word(std::string_view name) const;
  /// The same in both languages.
  [[nodiscard]] Text words(std::string_view name) const;

  template <typename Enum>
  [[nodiscard]] std::optional<Enum> choice(std::string_view name) const {
    const std::optional<double> index = value(name);
    return index ? std::optional(static_cast<Enum>(static_cast<int>(*index))) : std::nullopt;
  }

  /// Adds a child or replaces the one of that name.
  Node& put(std::string_view name, Node child);
  /// The child of that name, made empty and of this kind if it is absent.
  Node& open(std::string_view name, Kind new_kind = Kind::table);
  void erase(std::string_view name);
};

/// The scalars under a table, each with its path from there as its key.
[[nodiscard]] std::vector<Node> flattened(const Node& table);

/// The same as one line for a result to quote: "from = a, length = 2 km".
[[nodiscard]] std::string values_text(const Node& table);

}  // namespace lineconst
