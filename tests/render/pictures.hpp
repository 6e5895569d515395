// Models to draw, and ways to question a picture.
#pragma once

#include "core/drawing.hpp"
#include "core/model.hpp"
#include "render/render.hpp"

namespace sanmen::test {

Model boxModel(Vec3 size);
/// A plate with a hole, carrying a bored boss with a filleted foot and a chamfer.
Model bossModel();
Model sphereModel(double radius);
Model cylinderModel(double radius, double height);
/// The same as triangles.
Model meshed(const Model& model);

/// Fails the test on any diagnostic.
Image pictureOf(const Model& model, const RenderOptions& options = {});
Image pictureOf(const Drawing& drawing, const RenderOptions& options = {});

/// Where `point` appears in a parallel view, found from the sight lines.
Vec2 pixelOf(Vec3 point, const Model& model, const RenderOptions& options);
Pixel pixelAt(const Image& image, Vec2 pixel);
/// The share of the way between two pixels that has dark ink within a pixel of it.
double inkedShare(const Image& image, Vec2 from, Vec2 to);
/// Of the pixels that are not white, from the top left.
Box2 inkedBox(const Image& image);
long countPixels(const Image& image, const std::function<bool(Pixel)>& counts);
/// The share of pixels that differ visibly.
double differenceBetween(const Image& one, const Image& other);

Image decodePng(const std::string& bytes);
/// Compares with testdata/pictures/NAME.png, or rewrites that file if SANMEN_UPDATE_PICTURES is set.
void checkAgainstReference(const Image& image, const std::string& name);

}  // namespace sanmen::test
