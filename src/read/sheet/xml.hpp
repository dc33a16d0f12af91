// Small trees out of a large XML text, over the rapidxml that Boost keeps in a detail folder.
#pragma once

#include <boost/property_tree/detail/rapidxml.hpp>
#include <string>
#include <string_view>

namespace lineconst {

/// Names are taken without their namespace prefixes. An absent element is empty throughout.
class XmlElement {
 public:
  using Raw = boost::property_tree::detail::rapidxml::xml_node<char>;

  explicit XmlElement(const Raw* raw) : raw_(raw) {}
  explicit operator bool() const { return raw_ != nullptr; }

  [[nodiscard]] std::string_view text() const;
  [[nodiscard]] std::string_view attribute(std::string_view name) const;
  [[nodiscard]] XmlElement child(std::string_view name) const;
  [[nodiscard]] XmlElement next() const;  ///< The next sibling of the same name.

 private:
  const Raw* raw_;
};

/// Parses the elements of one name in turn, so that a sheet is never held as one tree.
class XmlScanner {
 public:
  /// `xml` must outlive it. `file` is for messages.
  XmlScanner(std::string file, std::string_view xml, std::string_view name);

  /// The next element, which is valid until the next call. Throws InputError for bad XML.
  [[nodiscard]] XmlElement next();
  [[nodiscard]] double progress() const;

 private:
  friend std::string without_alternatives(const std::string& file, std::string xml);

  /// Of the tag at hand, which starts or ends an element.
  [[nodiscard]] std::string_view tag_name() const;
  /// Passes one piece of markup, and gives the change in depth.
  int pass_markup();
  void pass(std::string_view end);

  std::string file_;
  std::string_view xml_;
  std::string_view name_;
  std::size_t at_ = 0;
  std::string fragment_;
  boost::property_tree::detail::rapidxml::xml_document<char> document_;
};

/// Puts in place of each mc:AlternateContent its fallback (ECMA-376 Part 3), or its first choice if
/// it has none. Hancom Cell wraps styles and runs of text so. Throws InputError for bad XML.
[[nodiscard]] std::string without_alternatives(const std::string& file, std::string xml);

}  // namespace lineconst
