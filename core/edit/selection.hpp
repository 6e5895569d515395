// Chooses parts of a model or entities of a drawing by name, kind, layer, group or number.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/diagnostics.hpp"

namespace sanmen {

struct Drawing;
struct Model;

/// What is known of one part, entity or group.
struct Traits {
  std::string name, path, layer, id;
  std::vector<std::string> kinds;
  bool isGroup = false;
  const Traits* parent = nullptr;  ///< The group that holds it.
};

/// One --select: terms such as `kind=circle,layer!=Hidden*`, all of which must hold. A bare word is a name.
class Selector {
 public:
  /// Throws Error "usage".
  explicit Selector(std::string_view text);

  /// What holds of a group's name or kind holds of all in it too.
  bool matches(const Traits& traits) const;
  const std::string& text() const { return text_; }

 private:
  enum class Key { Name, Kind, Layer, Group, Id };
  struct Term {
    Key key = Key::Name;
    std::string pattern;
    bool negated = false;
  };
  friend class Matcher;
  static bool holdsOf(const Term& term, const Traits& traits);

  std::string text_;
  std::vector<Term> terms_;
};

/// All that any of them matches; with none, everything.
using Selection = std::vector<Selector>;

/// Tries a selection on one thing after another, and remembers what each selector found.
class Matcher {
 public:
  explicit Matcher(const Selection& selection) : selection_(selection), found_(selection.size()) {}

  bool matches(const Traits& traits);
  /// Throws Error "nothing-selected", with a likely spelling, if some selector has matched nothing.
  void requireMatches() const;

 private:
  const Selection& selection_;
  std::vector<bool> found_;
  std::vector<std::string> words_;  ///< Some of the names, kinds and layers that were seen.
};

/// The indices that lead from the top of a document down to one thing in it.
using Address = std::vector<size_t>;

/// In the document's order, with a group standing for its members where it matches along with all of them. A drawing's
/// blocks are looked into only if they are placed just once, and a warning says if that hides a match.
std::vector<Address> select(const Model& model, const Selection& selection);
std::vector<Address> select(const Drawing& drawing, const Selection& selection, Diagnostics& diagnostics);

/// Drops all that is not selected. With no selector nothing changes.
void keepSelected(Model& model, const Selection& selection);
void keepSelected(Drawing& drawing, const Selection& selection, Diagnostics& diagnostics);

}  // namespace sanmen
