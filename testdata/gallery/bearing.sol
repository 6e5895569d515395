# A flanged bearing: a housing with fillets and counterbored holes, a bush and a shaft.
Cube housing 56, 44, 10
Move housing -28, -22, 0
Cylinder ear 22, 10
Move ear -28, 0, 0
housing += ear
Move ear 56, 0, 0
housing += ear

Revolve boss 0,10; 21,10; 21,14; 17,14; 17,32; 15,34; 0,34
Torus fillet 21, 4
Move fillet 0, 0, 14
Cylinder bore 11, 34
housing = housing + (boss - fillet) - bore

Revolve hole 0,0; 4.5,0; 4.5,6; 8,6; 8,10; 0,10
Move hole -36, 0, 0
housing -= hole
Move hole 72, 0, 0
housing -= hole
Delete ear, boss, fillet, bore, hole

Revolve bush 7,8; 11,8; 11,34; 13.5,34; 13.5,37; 7,37
Xcolor bush 214, 168, 80

Cylinder shaft 7, 48
Sphere knob 11
Move knob 0, 0, 54
shaft += knob
Delete knob
Xcolor shaft 196, 200, 204
