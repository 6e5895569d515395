// Opens OSMesa, and holds the shaders: the lighting and the zebra stripes.
#include "render/surfaces/gl_context.hpp"

#define GL_GLEXT_PROTOTYPES
#include <GL/osmesa.h>

#include <cstddef>

#include "core/diagnostics.hpp"
#include "render/shared_library.hpp"

namespace sanmen::rendering {
namespace {

constexpr const char* vertexShader = R"(#version 330 core
layout(location = 0) in vec4 position;
layout(location = 1) in vec3 vertexNormal;
layout(location = 2) in vec4 vertexColour;
uniform vec4 tile, window;  // Centre and half size.
out vec3 normal, paint;
noperspective out vec2 inWindow;
void main() {
  normal = vertexNormal;
  // Black would show neither shape nor edges, so dark paint is lifted towards grey.
  paint = vertexColour.rgb + 0.33 * pow(1 - max(vertexColour.r, max(vertexColour.g, vertexColour.b * 0.6)), 2);
  inWindow = (position.xy - window.xy) / length(window.zw);
  gl_Position = vec4((position.xy - tile.xy) / tile.zw, position.z, 1) * position.w;
})";

// The key light is above the viewer's left shoulder, which gives the three faces of an isometric cube three tones.
constexpr const char* litShader = R"(#version 330 core
in vec3 normal, paint;
out vec4 colour;
void main() {
  vec3 n = normalize(normal) * (gl_FrontFacing ? 1 : -1);
  float key = max(dot(n, vec3(-0.45, 0.5, 0.74)), 0);
  float fill = max(dot(n, vec3(0.6, -0.2, 0.77)), 0);
  float gleam = max(dot(n, vec3(-0.24, 0.27, 0.932)), 0);
  for (int i = 0; i < 5; ++i) gleam *= gleam;
  colour = vec4(paint * (0.4 + 0.61 * key + 0.21 * fill) + 0.14 * gleam, 1);
})";

// Level strip lights, mirrored for an eye that is near enough for flat faces to show stripes too.
constexpr const char* zebraShader = R"(#version 330 core
in vec3 normal;
noperspective in vec2 inWindow;
out vec4 colour;
void main() {
  vec3 mirrored = reflect(normalize(vec3(inWindow, -1.6)), normalize(normal));
  float phase = 7 * asin(clamp(mirrored.y, -1, 1));
  float light = clamp((abs(fract(phase) - 0.5) - 0.25) / max(fwidth(phase), 1e-5) + 0.5, 0, 1);
  colour = vec4(mix(vec3(0.22, 0.25, 0.3), vec3(0.93, 0.94, 0.96), light), 1);
})";

struct Gl {
  SharedLibrary library{"libOSMesa.so.8", "libosmesa6"};
  SANMEN_IMPORT(OSMesaCreateContextAttribs);
  SANMEN_IMPORT(OSMesaDestroyContext);
  SANMEN_IMPORT(OSMesaMakeCurrent);
  SANMEN_IMPORT(glAttachShader);
  SANMEN_IMPORT(glBindBuffer);
  SANMEN_IMPORT(glBindFramebuffer);
  SANMEN_IMPORT(glBindRenderbuffer);
  SANMEN_IMPORT(glBindVertexArray);
  SANMEN_IMPORT(glBufferData);
  SANMEN_IMPORT(glClear);
  SANMEN_IMPORT(glCompileShader);
  SANMEN_IMPORT(glCreateProgram);
  SANMEN_IMPORT(glCreateShader);
  SANMEN_IMPORT(glDrawElements);
  SANMEN_IMPORT(glEnable);
  SANMEN_IMPORT(glEnableVertexAttribArray);
  SANMEN_IMPORT(glFramebufferRenderbuffer);
  SANMEN_IMPORT(glGenBuffers);
  SANMEN_IMPORT(glGenFramebuffers);
  SANMEN_IMPORT(glGenRenderbuffers);
  SANMEN_IMPORT(glGenVertexArrays);
  SANMEN_IMPORT(glGetError);
  SANMEN_IMPORT(glGetUniformLocation);
  SANMEN_IMPORT(glLinkProgram);
  SANMEN_IMPORT(glReadPixels);
  SANMEN_IMPORT(glRenderbufferStorage);
  SANMEN_IMPORT(glShaderSource);
  SANMEN_IMPORT(glUniform4f);
  SANMEN_IMPORT(glUseProgram);
  SANMEN_IMPORT(glVertexAttribPointer);
  SANMEN_IMPORT(glViewport);
};

}  // namespace

struct GlContext::State : Gl {
  OSMesaContext context = nullptr;
  Pixel unusedWindow;  ///< OSMesa wants a buffer of its own, though all is drawn into render buffers.
  std::array<GLuint, 2> programs{}, renderBuffers{};
  GLuint program = 0;
  GLsizei indexCount = 0, bufferWidth = 0, bufferHeight = 0;
  std::vector<Pixel> samples;

  GLuint link(const char* fragmentShader) const {
    const GLuint linked = glCreateProgram();
    for (const auto& [kind, source] :
         {std::pair{GL_VERTEX_SHADER, vertexShader}, {GL_FRAGMENT_SHADER, fragmentShader}}) {
      const GLuint shader = glCreateShader(static_cast<GLenum>(kind));
      glShaderSource(shader, 1, &source, nullptr);
      glCompileShader(shader);
      glAttachShader(linked, shader);
    }
    glLinkProgram(linked);
    return linked;
  }

  void setRectangle(const char* name, const Box2& box) const {
    const Vec2 centre = box.centre();
    const Vec2 half = box.size() / 2;
    glUniform4f(glGetUniformLocation(program, name), static_cast<float>(centre.x), static_cast<float>(centre.y),
                static_cast<float>(half.x), static_cast<float>(half.y));
  }

  void describeAttribute(GLuint index, GLint size, GLenum type, size_t offset) const {
    glEnableVertexAttribArray(index);
    glVertexAttribPointer(index, size, type, GL_TRUE, sizeof(GlVertex), reinterpret_cast<const void*>(offset));
  }

  void resizeBuffers(GLsizei width, GLsizei height) {
    if (width == bufferWidth && height == bufferHeight) return;
    bufferWidth = width;
    bufferHeight = height;
    const auto attach = [&](GLuint buffer, GLenum format, GLenum attachment) {
      glBindRenderbuffer(GL_RENDERBUFFER, buffer);
      glRenderbufferStorage(GL_RENDERBUFFER, format, width, height);
      glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, buffer);
    };
    attach(renderBuffers[0], GL_RGBA8, GL_COLOR_ATTACHMENT0);
    attach(renderBuffers[1], GL_DEPTH_COMPONENT24, GL_DEPTH_ATTACHMENT);
    glViewport(0, 0, width, height);
    samples.resize(static_cast<size_t>(width) * static_cast<size_t>(height));
  }
};

GlContext& GlContext::ofThisThread() {
  thread_local GlContext context;
  return context;
}

GlContext::GlContext() : state_(std::make_unique<State>()) {
  State& gl = *state_;
  constexpr std::array<int, 9> attributes{OSMESA_FORMAT,
                                          OSMESA_RGBA,
                                          OSMESA_PROFILE,
                                          OSMESA_CORE_PROFILE,
                                          OSMESA_CONTEXT_MAJOR_VERSION,
                                          3,
                                          OSMESA_CONTEXT_MINOR_VERSION,
                                          3,
                                          0};
  gl.context = gl.OSMesaCreateContextAttribs(attributes.data(), nullptr);
  if (gl.context == nullptr || gl.OSMesaMakeCurrent(gl.context, &gl.unusedWindow, GL_UNSIGNED_BYTE, 1, 1) == GL_FALSE) {
    throw Error("no-opengl", "OSMesa cannot make an OpenGL 3.3 context");
  }
  GLuint name = 0;
  gl.glGenFramebuffers(1, &name);
  gl.glBindFramebuffer(GL_FRAMEBUFFER, name);
  gl.glGenRenderbuffers(2, gl.renderBuffers.data());
  gl.glGenVertexArrays(1, &name);
  gl.glBindVertexArray(name);
  for (const GLenum target : {GL_ARRAY_BUFFER, GL_ELEMENT_ARRAY_BUFFER}) {
    gl.glGenBuffers(1, &name);
    gl.glBindBuffer(target, name);
  }
  gl.describeAttribute(0, 4, GL_FLOAT, offsetof(GlVertex, position));
  gl.describeAttribute(1, 3, GL_FLOAT, offsetof(GlVertex, normal));
  gl.describeAttribute(2, 4, GL_UNSIGNED_BYTE, offsetof(GlVertex, colour));
  gl.glEnable(GL_DEPTH_TEST);
}

GlContext::~GlContext() { state_->OSMesaDestroyContext(state_->context); }

void GlContext::load(std::span<const GlVertex> vertices, std::span<const Triangle> triangles, bool zebra,
                     const Box2& window) {
  State& gl = *state_;
  GLuint& program = gl.programs[zebra ? 1 : 0];
  if (program == 0) program = gl.link(zebra ? zebraShader : litShader);
  gl.program = program;
  gl.glUseProgram(program);
  gl.setRectangle("window", window);
  gl.glBufferData(GL_ARRAY_BUFFER, static_cast<GLsizeiptr>(vertices.size_bytes()), vertices.data(), GL_STREAM_DRAW);
  gl.glBufferData(GL_ELEMENT_ARRAY_BUFFER, static_cast<GLsizeiptr>(triangles.size_bytes()), triangles.data(),
                  GL_STREAM_DRAW);
  gl.indexCount = static_cast<GLsizei>(3 * triangles.size());
}

std::span<const Pixel> GlContext::draw(const Tile& tile, int samples) {
  State& gl = *state_;
  gl.resizeBuffers(tile.width * samples, tile.height * samples);
  const Vec2 corner{1.0 * tile.left, 1.0 * tile.bottom};
  gl.setRectangle("tile", {corner, corner + Vec2{1.0 * tile.width, 1.0 * tile.height}});
  gl.glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
  gl.glDrawElements(GL_TRIANGLES, gl.indexCount, GL_UNSIGNED_INT, nullptr);
  gl.glReadPixels(0, 0, gl.bufferWidth, gl.bufferHeight, GL_RGBA, GL_UNSIGNED_BYTE, gl.samples.data());
  if (const GLenum failure = gl.glGetError(); failure != GL_NO_ERROR) {
    throw Error("no-opengl", failure == GL_OUT_OF_MEMORY ? "OSMesa ran out of memory" : "OSMesa failed to draw");
  }
  return gl.samples;
}

}  // namespace sanmen::rendering
