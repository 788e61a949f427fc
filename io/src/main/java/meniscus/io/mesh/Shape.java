package meniscus.io.mesh;

/** The elements that a file may hold. Those of higher order list their corners first. */
enum Shape {
  POINT(0, 1),
  LINE(1, 2),
  TRIANGLE(2, 3),
  QUADRILATERAL(2, 4),
  TETRAHEDRON(3, 4);

  static final String ONLY_SIMPLICES =
      "only triangles, quadrilaterals and tetrahedra can be read; mesh again without hexahedra,"
          + " prisms and pyramids (in Gmsh, remove Recombine), at order 5 or less";

  final int dim;
  final int corners;

  Shape(int dim, int corners) {
    this.dim = dim;
    this.corners = corners;
  }
}
