Maximize
 obj: + 3 oven + 2.5 bread + 4 cake - 7
Subject To
 hours: + 0.3 bread + 0.7 cake - 8 oven <= 0
 flour: + 1 bread + 3 cake <= 20.5
 flour_lower: + 1 bread + 3 cake >= 2
Bounds
 0 <= cake <= 4
Binaries
 oven
Generals
 cake
End
