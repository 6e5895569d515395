// The codes, figures and composite curves of an SFC file being read. They may be declared after their use, so a first
// pass over the file gathers them.
#pragma once

#include <set>
#include <unordered_map>

#include "core/drawing.hpp"
#include "formats/context.hpp"
#include "formats/sxf/codes.hpp"
#include "formats/sxf/sfc_features.hpp"

namespace sanmen::sxf {

class SfcTables {
 public:
  SfcTables(Drawing& drawing, const Reading& reading)
      : drawing_(drawing),
        reading_(reading),
        colours_(firstUserColour),
        lineTypes_(firstUserLineType),
        widths_(firstUserWidth) {}

  static bool isTableEntry(std::string_view name);
  static bool isCompositeCurve(std::string_view name) {
    return name == "composite_curve_org" || name == "composite_curve";
  }
  /// For every feature of the first pass.
  void gather(Feature& feature);

  /// Each reports a code that is not declared, once, and gives a default for it. The code 0 is the default.
  int layer(int code, const Feature& user);
  Ink colour(int code, const Feature& user);
  int lineType(int code, const Feature& user);
  float width(int code, const Feature& user);
  int font(int code, const Feature& user);
  /// A code of a fixed list, such as an anchor.
  int choice(std::string_view what, int code, int first, int last, const Feature& user);
  std::optional<int> figure(std::string_view name, const Feature& user);
  std::optional<int> outline(int ordinal, const Feature& user);

  /// The next argument as a string or an angle. For `check`, these report what is past SXF's limits.
  std::string string(Feature& feature);
  double angle(Feature& feature);
  void pastLimit(const std::string& message, const Feature& feature);

 private:
  void gatherColour(Feature& feature);
  void gatherLineType(Feature& feature);
  void gatherWidth(Feature& feature);
  int predefined(int code, std::string_view name, const Feature& feature);
  void requireUnique(std::string_view table, const std::string& name, const Feature& feature);
  void undeclared(std::string_view what, int code, bool predefined, const Feature& user);

  Drawing& drawing_;
  const Reading& reading_;
  /// By code.
  std::vector<std::optional<Ink>> colours_;
  std::vector<std::optional<int>> lineTypes_;
  std::vector<std::optional<float>> widths_;
  std::unordered_map<std::string, int> figures_;
  std::vector<int> containers_;  ///< For each in file order, its index among the outlines, or -1.
  int outlines_ = 0;
  std::set<std::string> seen_;  ///< Names declared, and faults reported.
};

}  // namespace sanmen::sxf
