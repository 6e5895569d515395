# An angle bracket with a boss and a row of holes. Try -D holes=5.
holes = 3
width = 20 * holes + 20

Prism body width; 0, 0; 40, 0; 40, 6; 6, 6; 6, 36; 0, 36
Rotate body 0, 0, 0, 1, 1, 1, 120

For i = 1 To holes {
  Cylinder drill 3, 10
  Move drill 20 * i, 25, -2
  body = body - drill
}

Cylinder boss 9, 10
Cylinder bore 5, 10
Rotate boss 0, 0, 0, 1, 0, 0, -90
Rotate bore 0, 0, 0, 1, 0, 0, -90
Move boss width / 2, 0, 22
Move bore width / 2, 0, 22
body = body + boss - bore
Delete drill, boss, bore

Xcolor body 70, 130, 180
Print "volume", volume(body)
