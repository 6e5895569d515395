// Builds the models of the picture tests, and reads pictures back.
#include "tests/render/pictures.hpp"

#include <BRepAlgoAPI_Cut.hxx>
#include <BRepAlgoAPI_Fuse.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepPrimAPI_MakeTorus.hxx>
#include <catch2/catch.hpp>
#include <fstream>

#include "core/meshing.hpp"

#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_STATIC
#define STBI_ONLY_PNG
#include <stb/stb_image.h>

namespace sanmen::test {
namespace {

template <class Document>
Image quietPictureOf(const Document& document, const RenderOptions& options) {
  Diagnostics diagnostics;
  Image image = render(document, options, diagnostics);
  for (const Diagnostic& diagnostic : diagnostics) FAIL_CHECK(diagnostic.message);
  return image;
}

gp_Ax2 upAt(double x, double y, double z) { return {{x, y, z}, gp::DZ()}; }

}  // namespace

Model boxModel(Vec3 size) { return modelOf(BRepPrimAPI_MakeBox(size.x, size.y, size.z).Shape(), "box"); }
Model sphereModel(double radius) { return modelOf(BRepPrimAPI_MakeSphere(radius).Shape(), "ball"); }
Model cylinderModel(double radius, double height) {
  return modelOf(BRepPrimAPI_MakeCylinder(radius, height).Shape(), "pin");
}

Model bossModel() {
  static const Model model = [] {
    TopoDS_Shape part = BRepPrimAPI_MakeBox(80, 50, 10).Shape();
    const auto add = [&](const TopoDS_Shape& more) { part = BRepAlgoAPI_Fuse(part, more).Shape(); };
    const auto remove = [&](const TopoDS_Shape& less) { part = BRepAlgoAPI_Cut(part, less).Shape(); };
    add(BRepAlgoAPI_Cut(BRepPrimAPI_MakeCylinder(upAt(27, 25, 10), 20, 5).Shape(),
                        BRepPrimAPI_MakeTorus(upAt(27, 25, 15), 20, 5).Shape())
            .Shape());
    add(BRepPrimAPI_MakeCylinder(upAt(27, 25, 15), 15, 17).Shape());
    add(BRepPrimAPI_MakeCone(upAt(27, 25, 32), 15, 12, 3).Shape());
    remove(BRepPrimAPI_MakeCylinder(upAt(27, 25, -1), 8, 40).Shape());
    remove(BRepPrimAPI_MakeCylinder(upAt(65, 25, -1), 6, 40).Shape());
    return modelOf(part, "boss");
  }();
  return model;
}

Model meshed(const Model& model) {
  Model result;
  result.root.children.push_back({.mesh = std::make_shared<Mesh>(tessellate(shapeOf(model)).mesh)});
  return result;
}

Image pictureOf(const Model& model, const RenderOptions& options) { return quietPictureOf(model, options); }
Image pictureOf(const Drawing& drawing, const RenderOptions& options) { return quietPictureOf(drawing, options); }

Vec2 pixelOf(Vec3 point, const Model& model, const RenderOptions& options) {
  const Vec3 corner = sightLineThrough({0, 0}, model, options).origin;
  const Vec3 right = sightLineThrough({1, 0}, model, options).origin - corner;
  const Vec3 down = sightLineThrough({0, 1}, model, options).origin - corner;
  return Vec2{dot(point - corner, right), dot(point - corner, down)} / dot(right, right);
}

Pixel pixelAt(const Image& image, Vec2 pixel) {
  return image.at(std::clamp(static_cast<int>(pixel.x), 0, image.width - 1),
                  std::clamp(static_cast<int>(pixel.y), 0, image.height - 1));
}

double inkedShare(const Image& image, Vec2 from, Vec2 to) {
  constexpr int steps = 200;
  const Vec2 across = perpendicular(normalized(to - from));
  int inked = 0;
  for (int i = 0; i < steps; ++i) {
    const Vec2 point = from + (to - from) * ((i + 0.5) / steps);
    int darkness = 0;
    for (const double offset : {-1.0, 0.0, 1.0}) darkness += 255 - pixelAt(image, point + across * offset).green;
    inked += darkness > 100 ? 1 : 0;
  }
  return static_cast<double>(inked) / steps;
}

Box2 inkedBox(const Image& image) {
  Box2 box;
  for (int y = 0; y < image.height; ++y) {
    for (int x = 0; x < image.width; ++x) {
      if (image.at(x, y) != whitePixel) box.add(Vec2{x + 0.5, y + 0.5});
    }
  }
  return box;
}

long countPixels(const Image& image, const std::function<bool(Pixel)>& counts) {
  return std::ranges::count_if(image.pixels, counts);
}

double differenceBetween(const Image& one, const Image& other) {
  constexpr int visible = 48;
  if (one.width != other.width || one.height != other.height) return 1;
  double differing = 0;
  for (size_t i = 0; i < one.pixels.size(); ++i) {
    const Pixel a = one.pixels[i];
    const Pixel b = other.pixels[i];
    const int most = std::max(
        {std::abs(a.red - b.red), std::abs(a.green - b.green), std::abs(a.blue - b.blue), std::abs(a.alpha - b.alpha)});
    differing += most > visible ? 1 : 0;
  }
  return differing / static_cast<double>(one.pixels.size());
}

Image decodePng(const std::string& bytes) {
  int width = 0;
  int height = 0;
  stbi_uc* data = stbi_load_from_memory(reinterpret_cast<const stbi_uc*>(bytes.data()), static_cast<int>(bytes.size()),
                                        &width, &height, nullptr, 4);
  if (data == nullptr) throw std::runtime_error("not a PNG file");
  Image image(width, height, {});
  std::copy_n(reinterpret_cast<const Pixel*>(data), image.pixels.size(), image.pixels.begin());
  stbi_image_free(data);
  return image;
}

void checkAgainstReference(const Image& image, const std::string& name) {
  const std::string path = "testdata/pictures/" + name + ".png";
  if (std::getenv("SANMEN_UPDATE_PICTURES") != nullptr) std::ofstream(path, std::ios::binary) << encodePng(image);
  std::ifstream file(path, std::ios::binary);
  INFO(path);
  CHECK(differenceBetween(image, decodePng({std::istreambuf_iterator<char>(file), {}})) < 0.002);
}

}  // namespace sanmen::test
