\ Which of six jobs should one van take? van-loads.csv has what each may really weigh, and how long it may take.
Maximize
 fees: 90 piano + 70 sofa + 60 boiler + 55 books + 40 tiles + 30 bicycles
Subject To
 weight: 300 piano + 120 sofa + 200 boiler + 180 books + 150 tiles + 50 bicycles <= 850
 hours: 3 piano + 2 sofa + 2 boiler + 1 books + 1 tiles + 1 bicycles <= 9
Binaries
 piano sofa boiler books tiles bicycles
End
