// Our quicker healing of STEP shapes, held against the kernel's own reader.
#include <BRepAlgoAPI_Cut.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRep_Tool.hxx>
#include <STEPControl_Reader.hxx>
#include <ShapeAnalysis_ShapeTolerance.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Solid.hxx>
#include <random>
#include <regex>
#include <sstream>

#include "tests/models/support.hpp"

namespace sanmen::test {
namespace {

/// Curves that are stored in a plane's parameters make the kernel find crossings at corners that have tiny gaps.
int storedCurvesOf(const TopoDS_Shape& shape) {
  int count = 0;
  for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next()) {
    for (TopExp_Explorer edge(face.Current(), TopAbs_EDGE); edge.More(); edge.Next()) {
      double first = 0, last = 0;
      bool stored = false;
      BRep_Tool::CurveOnSurface(TopoDS::Edge(edge.Current()), TopoDS::Face(face.Current()), first, last, &stored);
      count += stored ? 1 : 0;
    }
  }
  return count;
}

void checkHealedAlike(const std::string& text) {
  Findings findings;
  const TopoDS_Shape ours = shapeOf(parse(text, "step", findings));
  STEPControl_Reader reader;
  std::istringstream stream(text);
  REQUIRE(reader.ReadStream("", stream) == IFSelect_RetDone);
  reader.TransferRoots();
  const TopoDS_Shape theirs = reader.OneShape();
  const auto countsOf = [](const TopoDS_Shape& shape) {
    const Topology topology = topologyOf(shape);
    return std::vector{topology.vertices, topology.edges, topology.loops, topology.faces, topology.solids};
  };
  const auto toleranceOf = [](const TopoDS_Shape& shape) { return ShapeAnalysis_ShapeTolerance().Tolerance(shape, 1); };
  CHECK(countsOf(ours) == countsOf(theirs));
  CHECK(BRepCheck_Analyzer(ours).IsValid() == BRepCheck_Analyzer(theirs).IsValid());
  CHECK(measure(ours).volume == near(measure(theirs).volume));
  CHECK(toleranceOf(ours) == near(toleranceOf(theirs)));
  CHECK(storedCurvesOf(ours) == storedCurvesOf(theirs));
}

/// Puts `to` in place of the first group of one match, chosen at random.
std::string spoiled(std::string text, const std::string& pattern, const std::string& to, std::mt19937& random) {
  const std::regex expression(pattern);
  const std::vector<std::smatch> matches(std::sregex_iterator(text.begin(), text.end(), expression), {});
  REQUIRE(!matches.empty());
  const std::smatch& match = matches[random() % matches.size()];
  return text.replace(match.position(1), match.length(1), to);
}

TEST_CASE("spoiled STEP files are healed as the kernel's own reader heals them") {
  const TopoDS_Shape cone = transformed(BRepPrimAPI_MakeCone(1, 3, 10).Solid(), translation({4, 5, 0}));
  const std::string sound = bytesOf(modelOf(BRepAlgoAPI_Cut(BRepPrimAPI_MakeBox(10, 10, 10), cone).Shape()), "step");
  checkHealedAlike(sound);
  const std::vector<std::pair<std::string, std::string>> faults{
      {R"(ADVANCED_FACE\(.*(\.T\.))", ".F."}, {R"(FACE_BOUND\(.*(\.T\.))", ".F."},
      {R"(ORIENTED_EDGE\(.*(\.T\.))", ".F."}, {R"(EDGE_LOOP\('',\((#\d+,))", ""},
      {R"(CLOSED_SHELL\('',\((#\d+,))", ""},  {R"(CARTESIAN_POINT\('',\((10\.0*),)", "10.003"}};
  std::mt19937 random(3);
  for (size_t i = 0; i < 5 * faults.size(); ++i) {
    const auto& [pattern, to] = faults[i % faults.size()];
    INFO("fault " << i << ": " << pattern);
    checkHealedAlike(spoiled(sound, pattern, to, random));
  }
}

}  // namespace
}  // namespace sanmen::test
