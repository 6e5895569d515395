// The modelling language (.sol): runs a script and returns all that it made. Running one writes no file.
#pragma once

#include <map>

#include "core/model.hpp"
#include "formats/context.hpp"

namespace sanmen {

/// What the `Eye` command sets.
struct ScriptEye {
  enum class Effect { AllEdges, SimpleHidden, Hidden, Flat, Smooth, Shaded };
  Vec3 position, target;
  double zoom = 3;  ///< Half the picture's height shows the distance to the target divided by this.
  Effect effect = Effect::Shaded;
  bool pictorial = true, perspective = true;    ///< The view from `position`.
  bool threeViews = false, firstAngle = false;  ///< Front, top and right.
  bool hiddenLines = false, facetLines = false;
  bool operator==(const ScriptEye&) const = default;
};

struct ScriptPicture {
  Model model;
  ScriptEye eye;
  int width = 800, height = 600;
  Colour background{255, 255, 255};
  std::optional<double> axisLength;  ///< Set if the coordinate axes are shown.
  std::optional<Colour> axisColour;
};

struct ScriptExport {
  std::filesystem::path path;  ///< Relative, with no "..".
  Model model;
  Place place;
};

struct ScriptResult {
  Model model;  ///< All that is alive at the end.
  std::vector<std::string> printed;
  std::vector<ScriptPicture> pictures;
  std::vector<ScriptExport> exports;
  std::vector<std::filesystem::path> filesRead;
};

/// Values for variables, as typed. Each stands in for the first assignment to its name.
using ScriptDefinitions = std::map<std::string, std::string>;

/// Throws Error, whose message ends with the line at fault; what was printed until then is left in `result`.
void runScript(const Reading& reading, const ScriptDefinitions& definitions, ScriptResult& result);

/// For the table of formats.
bool recognisesScript(std::string_view head, size_t fileSize);
Model readScript(const Reading& reading);

}  // namespace sanmen
