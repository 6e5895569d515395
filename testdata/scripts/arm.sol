# A robot arm on two turning axes and a sliding one; each Mwait ends a frame.
Cylinder base 30, 10
Group turret {
  Cylinder post 12, 50
  Move post 0, 0, 10
  Xcolor post 230, 160, 40
  Group boom {
    Cube beam 80, 10, 12
    Move beam -10, 12, 44
    Xcolor beam 70, 130, 180
    Cube ram 40, 6, 6
    Move ram 40, 22, 47
    Xcolor ram 200, 60, 60
    Axis -slide ram 1, 0, 0, 0, 25
  }
  Axis -turn boom 0, 0, 50, 0, -1, 0, -10, 60
}
Axis -turn turret 0, 0, 0, 0, 0, 1

Eye camera 200, -240, 170, 10, 10, 45, 4.5
Window 480, 360
For frame = 0 To 2 {
  Pose turret 45 * frame
  Pose turret.boom 15 * frame
  Pose turret.boom.ram 10 * frame
  Display camera
  Mwait
}
