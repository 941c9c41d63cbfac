\ A workshop makes tables and chairs from 6 days of labour and 45 planks.
Maximize
 profit: 8 tables + 5 chairs
Subject To
 labour: tables + chairs <= 6
 wood: 9 tables + 5 chairs <= 45
General
 tables chairs
End
