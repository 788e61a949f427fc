// A triangular prism of volume 1. With Gmsh 4.8:
//   gmsh -3 wedge.geo -format msh41 -bin -o wedge-4.1-binary.msh
//   gmsh -3 wedge.geo -format msh22 -order 2 -o wedge-2.2-order2.msh
//   gmsh -3 wedge.geo -format mesh -string "Mesh.SaveElementTagType=2;" -o wedge.mesh
Point(1) = {0, 0, 0, 3}; Point(2) = {2, 0, 0, 3}; Point(3) = {0, 1, 0, 3};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 1};
Curve Loop(1) = {1:3};
Plane Surface(1) = {1};
made[] = Extrude {0, 0, 1} { Surface{1}; };
Physical Surface("floor", 7) = {1};
Physical Volume("fluid", 7) = {made[1]};
