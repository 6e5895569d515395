# The part of bracket.dxf, which scripts/demo reconstructs: sanmen project bracket.sol -o bracket.dxf
Cube bracket 80, 50, 10
Cube wall 40, 12, 35
Move wall 20, 38, 0
Cylinder top 20, 12
Cylinder bore 10, 12
Rotate top 0,0,0, 1,0,0, 90
Rotate bore 0,0,0, 1,0,0, 90
Move top 40, 50, 35
Move bore 40, 50, 35
Cylinder left 4.5, 10
Cylinder right 4.5, 10
Move left 14, 16, 0
Move right 66, 16, 0
bracket = bracket + wall + top - bore - left - right
Delete wall, top, bore, left, right
