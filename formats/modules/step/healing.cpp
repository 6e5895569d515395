// Replaces the step that heals shapes in the kernel's STEP reader.
#include "formats/modules/step/healing.hpp"

#include <BRepCheck_Analyzer.hxx>
#include <BRep_Tool.hxx>
#include <STEPControl_Reader.hxx>
#include <ShapeBuild_ReShape.hxx>
#include <ShapeExtend.hxx>
#include <ShapeFix_Face.hxx>
#include <ShapeFix_Shape.hxx>
#include <ShapeFix_Shell.hxx>
#include <ShapeFix_Solid.hxx>
#include <ShapeProcess_ShapeContext.hxx>
#include <TopoDS_Iterator.hxx>
#include <XSAlgo.hxx>
#include <XSAlgo_AlgoContainer.hxx>

#include "core/plane_curves.hpp"
#include "core/shapes.hpp"
#include "formats/modules/step/poles.hpp"
#include "formats/modules/step/torus.hpp"

namespace sanmen::step {
namespace {

/// The kernel's list of replacements copies every edge that it is applied to, and nearly always throws the copy away.
class ThriftyReplacements : public ShapeBuild_ReShape {
 public:
  using ShapeBuild_ReShape::Apply;

  TopoDS_Shape Apply(const TopoDS_Shape& shape, const TopAbs_ShapeEnum until) override {
    if (!isUntouchedEdge(shape)) return ShapeBuild_ReShape::Apply(shape, until);
    myStatus = ShapeExtend::EncodeStatus(ShapeExtend_OK);
    return shape;
  }

 private:
  bool isUntouchedEdge(const TopoDS_Shape& shape) const {
    if (shape.IsNull() || shape.ShapeType() != TopAbs_EDGE || IsRecorded(shape)) return false;
    for (TopoDS_Iterator vertex(shape, false); vertex.More(); vertex.Next()) {
      if (IsRecorded(vertex.Value())) return false;
    }
    return true;
  }
};

/// The settings of the kernel's own reader.
void mendEverything(ShapeFix_Shape& fixer) {
  fixer.FixSolidTool()->CreateOpenSolidMode() = false;
  fixer.FixWireTool()->FixSameParameterMode() = 0;
}

void hideNoFault(ShapeFix_Shape& fixer) {
  fixer.FixSolidTool()->FixShellOrientationMode() = 0;
  fixer.FixSolidTool()->CreateOpenSolidMode() = true;
  fixer.FixShellTool()->FixOrientationMode() = 0;
  fixer.FixFaceTool()->FixOrientationMode() = 0;
  fixer.FixFaceTool()->FixIntersectingWiresMode() = 0;
  fixer.FixFaceTool()->FixSplitFaceMode() = 0;
  fixer.FixWireTool()->FixSelfIntersectionMode() = 0;
}

class Healer : public XSAlgo_AlgoContainer {
 public:
  explicit Healer(const Reading& reading) : reading_(reading) {}

  TopoDS_Shape ProcessShape(const TopoDS_Shape& shape, const double precision, const double greatestTolerance,
                            const Standard_CString /*resources*/, const Standard_CString /*sequence*/,
                            Handle(Standard_Transient) & info, const Message_ProgressRange& /*progress*/,
                            const bool /*nonManifold*/) const override {
    if (shape.IsNull()) return shape;
    keepCurvesOnPlanes(shape);
    TopoDS_Shape result = heal(shape, precision, greatestTolerance, info);
    dropCurvesOnPlanes(result);
    return result;
  }

 private:
  TopoDS_Shape heal(const TopoDS_Shape& shape, double precision, double greatestTolerance,
                    Handle(Standard_Transient) & info) const {
    std::vector<Pole> poles;
    if (!reading_.options.unaided) {
      poles = freeFormPolesOf(shape);
      restorePoles(shape, precision);
      orientTorusOutlines(shape);
    }
    ShapeFix_Shape fixer;
    fixer.SetContext(new ThriftyReplacements);
    fixer.Context()->ModeConsiderLocation() = true;
    fixer.Init(shape);
    fixer.SetPrecision(precision);
    fixer.SetMaxTolerance(greatestTolerance);
    (reading_.options.asWritten ? hideNoFault : mendEverything)(fixer);
    const Handle(ShapeProcess_ShapeContext) context = new ShapeProcess_ShapeContext(shape, "");
    context->SetDetalisation(TopAbs_EDGE);
    info = context;
    try {
      fixer.Perform();
    } catch (const Standard_Failure&) {
      // A check must hear of it. Otherwise the shape as it was translated is better than none.
      if (reading_.options.asWritten) throw;
      return shape;
    }
    if (fixer.Shape().IsNull()) return shape;
    for (const Pole& pole : poles) examine(pole, fixer.Context()->Apply(pole.face));
    context->RecordModification(fixer.Context());
    context->SetResult(fixer.Shape());
    return fixer.Shape();
  }

  void examine(const Pole& pole, const TopoDS_Shape& healed) const {
    const bool lost = isLost(pole, healed);
    if (!lost && BRepCheck_Analyzer(healed).IsValid()) return;
    const std::string message = "the face round a pole cannot be rebuilt; export it again with that face split in two";
    const Place place{.point = toVec3(BRep_Tool::Pnt(pole.vertex))};
    // The face may be invalid as written, and then a check has more to say of it.
    if (lost || !reading_.options.asWritten) throw Error("misread-face", message, place);
    reading_.fault("misread-face", message, place);
  }

  const Reading& reading_;
};

/// The kernel has one healer for all its readers, so ours is taken out again.
class HealerInUse {
 public:
  explicit HealerInUse(const Reading& reading) { XSAlgo::SetAlgoContainer(new Healer(reading)); }
  ~HealerInUse() { XSAlgo::SetAlgoContainer(usual_); }
  HealerInUse(const HealerInUse&) = delete;
  HealerInUse& operator=(const HealerInUse&) = delete;

 private:
  Handle(XSAlgo_AlgoContainer) usual_ = XSAlgo::AlgoContainer();
};

}  // namespace

void transferShapes(STEPControl_Reader& reader, const Reading& reading) {
  const HealerInUse healer(reading);
  reader.TransferRoots();
}

}  // namespace sanmen::step
