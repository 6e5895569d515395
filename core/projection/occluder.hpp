// What one face hides of one curve.
#pragma once

#include "core/projection/rays.hpp"
#include "core/projection/trace.hpp"

namespace sanmen::projection {

class Occluder {
 public:
  /// `contours` are the images of the face's edges and silhouettes. It refers to them and to `face`.
  Occluder(const Face& face, std::vector<const Trace*> contours, const ViewFrame& frame, double resolution);

  /// The stretches of `trace` that lie behind the face, rising. `mayPierce` says that the curve can pass through it.
  std::vector<Span> hiddenSpans(const Trace& trace, bool mayPierce) const;

 private:
  /// A place where the curve may go behind the face: it crosses a contour's chord, or passes a contour's end.
  struct Cut {
    double t;
    size_t ownChord = 0;
    const Trace* contour = nullptr;  ///< None where `t` is already exact.
    size_t chord = 0;
    double fraction = 0;
    bool atEnd = false;
  };
  enum class State { Clear, Hidden, AlongBorder, TooShort };

  std::vector<Cut> cutsOf(const Trace& trace) const;
  void addCuts(const Trace& trace, size_t first, size_t last, std::vector<Cut>& cuts) const;
  void addPiercings(const Trace& trace, double clearance, std::vector<Cut>& cuts) const;
  State stateOf(const Trace& trace, Span span, double clearance) const;
  double exactParameter(const Trace& trace, const Cut& cut) const;

  const Face& face_;
  std::vector<const Trace*> contours_;
  ChordIndex index_;
  RayTarget target_;
  ViewFrame frame_;
  double resolution_;
  double reach_;  ///< How near a contour's end must be to cut a curve.
};

}  // namespace sanmen::projection
