// A circuit's elements, each as the list of what was set on it. OpenDSS gives many properties side
// effects, so their order counts.
#pragma once

#include <initializer_list>
#include <map>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "base/log.hpp"
#include "exchange/opendss/statement.hpp"
#include "lineconst/matrix.hpp"

namespace lineconst::opendss {

struct Element;

struct Edit {
  Parameter word{};  ///< Under the property's full name.
  /// Of linecode=, with the number of edits that the code had by then.
  std::shared_ptr<const Element> code{};
  std::size_t code_edits = 0;

  [[nodiscard]] bool is(std::initializer_list<std::string_view> properties) const {
    return is_one_of(word.name, properties);
  }
  /// These throw InputError for anything but numbers.
  [[nodiscard]] double number() const;
  [[nodiscard]] std::vector<double> numbers() const;
  [[nodiscard]] Complex pair() const;  ///< Written [R X].
  /// A whole number from 1 to `most`.
  [[nodiscard]] std::size_t count(std::size_t most) const;
};

struct Element {
  std::string type{};  ///< Its class, in lower case.
  std::string name{};
  std::string full_name{};  ///< As it was typed.
  Position position{};
  std::vector<Edit> edits{};
  std::map<std::pair<int, int>, bool> opened{};  ///< By terminal and conductor; 0 is all of them.

  /// The latest of these properties, or null.
  [[nodiscard]] const Edit* last(std::initializer_list<std::string_view> properties) const;
  [[nodiscard]] double number(std::string_view property, double otherwise) const;
  /// In lower case.
  [[nodiscard]] std::string word(std::string_view property) const;
  [[nodiscard]] bool generates() const {
    return is_one_of(type, {"generator", "pvsystem", "storage"});
  }
  /// Whether it is disabled or opened. Throws InputError if only some of its phases are open.
  [[nodiscard]] bool is_open() const;

  /// Throws InputError. `what` follows "it"; in Korean it is a clause.
  [[noreturn]] void cannot_hold(Phrase what, Phrase remedy) const;
  [[noreturn]] void refuse_open_phases() const;
};

/// Takes a script's statements as the interpreter meets them.
class Elements {
 public:
  void select(const std::string& type, const std::string& name, const Position& at, bool create);
  void edit(std::span<const Parameter> parameters, const Variables& variables);
  void edit_batch(const Parameter& target, std::span<const Parameter> parameters,
                  const Variables& variables);
  /// One that makes and edits nothing. `command` is empty if OpenDSS has no such word.
  void follow(const std::string& command, const Parameter& word, std::span<const Parameter> rest);
  void set(const std::string& option, const Parameter& value);

  /// By "Class.name", in any letter case; or null.
  [[nodiscard]] std::shared_ptr<Element> find(std::string_view full_name) const;

  /// The one that a control's property names. Throws InputError if there is none.
  [[nodiscard]] std::shared_ptr<Element> named_by(const Edit& edit,
                                                  const std::string& type = {}) const;

  std::string name{};  ///< Of the circuit.
  std::vector<std::shared_ptr<Element>> all{};
  std::map<std::string, Edit, std::less<>> options{};
  std::vector<Parameter> not_followed{};  ///< Words that a feeder does not depend on.
  Log log{};

 private:
  void add(Element& element, Parameter word);
  void switch_element(const std::string& command, std::span<const Parameter> rest);
  [[nodiscard]] std::vector<std::shared_ptr<Element>> named(const Parameter& name);

  std::map<std::string, std::shared_ptr<Element>, std::less<>> by_name_;
  std::shared_ptr<Element> current_;
};

}  // namespace lineconst::opendss
