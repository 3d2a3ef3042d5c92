Point(1) = {0, -5, 0};  Point(2) = {40, -5, 0};  Point(3) = {40, 10, 0};
Point(4) = {20, 10, 0};  Point(5) = {10, 0, 0};  Point(6) = {0, 0, 0};
For i In {1:6}
  Line(i) = {i, i % 6 + 1};
EndFor
Physical Curve("outline") = {1:6};

Point(7) = {15, 5, 0};  Point(8) = {40, 5, 0};  Line(7) = {7, 8};
Physical Curve("strata") = {7};
