\* depots *\
Minimize
cost: 420 open_airport + 310 open_harbour + 190 open_quarry
 + 260 open_railyard + 300 open_ringroad + 2 ship_airport_east
 + 1.8 ship_airport_north + 1.7 ship_airport_south + 2.2 ship_airport_west
 + 1.2 ship_harbour_east + 2.1 ship_harbour_north + 3 ship_harbour_south
 + 3.4 ship_harbour_west + 3.3 ship_quarry_east + 2.9 ship_quarry_north
 + 2 ship_quarry_south + 1.2 ship_quarry_west + 2.6 ship_railyard_east
 + 1.1 ship_railyard_north + 3.2 ship_railyard_south + 1.9 ship_railyard_west
 + 2.2 ship_ringroad_east + 3.1 ship_ringroad_north + ship_ringroad_south
 + 1.8 ship_ringroad_west
Subject To
capacity_airport: - 160 open_airport + ship_airport_east + ship_airport_north
 + ship_airport_south + ship_airport_west <= 0
capacity_harbour: - 120 open_harbour + ship_harbour_east + ship_harbour_north
 + ship_harbour_south + ship_harbour_west <= 0
capacity_quarry: - 70 open_quarry + ship_quarry_east + ship_quarry_north
 + ship_quarry_south + ship_quarry_west <= 0
capacity_railyard: - 90 open_railyard + ship_railyard_east
 + ship_railyard_north + ship_railyard_south + ship_railyard_west <= 0
capacity_ringroad: - 110 open_ringroad + ship_ringroad_east
 + ship_ringroad_north + ship_ringroad_south + ship_ringroad_west <= 0
serve_east: ship_airport_east + ship_harbour_east + ship_quarry_east
 + ship_railyard_east + ship_ringroad_east = 45
serve_north: ship_airport_north + ship_harbour_north + ship_quarry_north
 + ship_railyard_north + ship_ringroad_north = 60
serve_south: ship_airport_south + ship_harbour_south + ship_quarry_south
 + ship_railyard_south + ship_ringroad_south = 80
serve_west: ship_airport_west + ship_harbour_west + ship_quarry_west
 + ship_railyard_west + ship_ringroad_west = 35
Binaries
open_airport
open_harbour
open_quarry
open_railyard
open_ringroad
End
