\ The cheapest mix of two feeds that has enough of each nutrient.
Minimize
 cost: 3 oats + 2 maize
Subject To
 protein: 3 oats + maize >= 9
 energy: oats + 2 maize >= 8
End
