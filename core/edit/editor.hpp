// Changes to a model or a drawing, made one after another, each to what is selected at the time.
#pragma once

#include <memory>
#include <set>
#include <variant>

#include "core/colour.hpp"
#include "core/edit/selection.hpp"
#include "core/placement.hpp"

namespace sanmen {

/// Sets a name, a style or a parameter from its value as typed.
struct Setting {
  std::string key, value;

  std::vector<double> numbers() const;
  double number() const;
  double positiveNumber() const;
  /// X,Y,Z, or X,Y with Z = 0.
  Vec3 point() const;
  /// RRGGBB, R,G,B or one of the eight basic names.
  Colour colour() const;
  /// The SXF code, from its number or name.
  int lineType() const;
  /// Throws the usage Error that says what the key takes.
  [[noreturn]] void refuse(std::string_view wanted) const;
};

/// Edits a document in place. At first everything is selected. Every method throws Error if it cannot do all of its
/// job, and the document is then of no further use.
class Editor {
 public:
  Editor() = default;
  Editor(const Editor&) = delete;
  Editor& operator=(const Editor&) = delete;
  Editor(Editor&&) = delete;
  Editor& operator=(Editor&&) = delete;
  virtual ~Editor() = default;

  virtual void choose(const Selection& selection) = 0;
  /// How many things are selected; a group counts as one.
  virtual size_t chosen() const = 0;
  /// The middle of the selection's box.
  virtual Vec3 centre() const = 0;

  /// Turns, moves or scales uniformly, in the document's own coordinates. In a drawing the map must keep z = 0.
  virtual void transform(const Affine3& map) = 0;
  virtual void set(const Setting& setting) = 0;
  /// Leaves nothing selected.
  virtual void remove() = 0;
  /// Drops everything else.
  virtual void extract() = 0;

  // These leave selected what they make.
  virtual void copy() = 0;
  virtual void group(const std::string& name) = 0;
  /// Adds `part`, which must be of the document's kind, as a figure with its origin at `at`.
  virtual void insert(std::variant<Drawing, Model> part, const std::string& name, Vec3 at) = 0;

  /// Tidies up after the last edit.
  virtual void finish() = 0;
};

/// The editor refers to both arguments.
std::unique_ptr<Editor> editorOf(Model& model, Diagnostics& diagnostics);
std::unique_ptr<Editor> editorOf(Drawing& drawing, Diagnostics& diagnostics);

/// `name` if it is not yet among `taken`, else the first of name_2, name_3... that is not. It is added to them.
std::string takeName(const std::string& name, std::set<std::string>& taken);

}  // namespace sanmen
