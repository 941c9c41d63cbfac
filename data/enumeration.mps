* format: mps
* kugi generate mps --size 25 --rows 10 --type a --tightness 0.5 --seed 1
NAME          kugi      FREE
ROWS
 N  obj
 G  row0
 G  row1
 G  row2
 G  row3
 G  row4
 G  row5
 G  row6
 G  row7
 G  row8
 G  row9
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    x0        obj       44
    x0        row0      40
    x0        row1      9
    x0        row2      34
    x0        row3      39
    x0        row4      26
    x0        row5      46
    x0        row6      27
    x0        row7      25
    x0        row8      40
    x0        row9      9
    x1        obj       34
    x1        row0      31
    x1        row1      50
    x1        row2      17
    x1        row3      10
    x1        row4      0
    x1        row5      23
    x1        row6      14
    x1        row7      46
    x1        row8      40
    x1        row9      19
    x2        obj       0
    x2        row0      32
    x2        row1      25
    x2        row2      10
    x2        row3      32
    x2        row4      17
    x2        row5      29
    x2        row6      48
    x2        row7      29
    x2        row8      29
    x2        row9      21
    x3        obj       29
    x3        row0      46
    x3        row1      42
    x3        row2      28
    x3        row3      37
    x3        row4      19
    x3        row5      36
    x3        row6      38
    x3        row7      47
    x3        row8      0
    x3        row9      40
    x4        obj       3
    x4        row0      20
    x4        row1      29
    x4        row2      20
    x4        row3      28
    x4        row4      41
    x4        row5      50
    x4        row6      11
    x4        row7      26
    x4        row8      23
    x4        row9      40
    x5        obj       17
    x5        row0      28
    x5        row1      28
    x5        row2      42
    x5        row3      15
    x5        row4      28
    x5        row5      47
    x5        row6      11
    x5        row7      25
    x5        row8      13
    x5        row9      26
    x6        obj       42
    x6        row0      36
    x6        row1      30
    x6        row2      15
    x6        row3      12
    x6        row4      14
    x6        row5      23
    x6        row6      10
    x6        row7      17
    x6        row8      15
    x6        row9      19
    x7        obj       6
    x7        row0      37
    x7        row1      23
    x7        row2      18
    x7        row3      19
    x7        row4      31
    x7        row5      32
    x7        row6      47
    x7        row7      15
    x7        row8      21
    x7        row9      30
    x8        obj       36
    x8        row0      44
    x8        row1      10
    x8        row2      2
    x8        row3      33
    x8        row4      47
    x8        row5      34
    x8        row6      42
    x8        row7      37
    x8        row8      41
    x8        row9      11
    x9        obj       1
    x9        row0      30
    x9        row1      23
    x9        row2      11
    x9        row3      46
    x9        row4      42
    x9        row5      45
    x9        row6      2
    x9        row7      23
    x9        row8      27
    x9        row9      6
    x10       obj       6
    x10       row0      11
    x10       row1      36
    x10       row2      26
    x10       row3      32
    x10       row4      34
    x10       row5      35
    x10       row6      15
    x10       row7      24
    x10       row8      22
    x10       row9      12
    x11       obj       40
    x11       row0      26
    x11       row1      8
    x11       row2      43
    x11       row3      32
    x11       row4      24
    x11       row5      0
    x11       row6      47
    x11       row7      49
    x11       row8      9
    x11       row9      42
    x12       obj       38
    x12       row0      18
    x12       row1      14
    x12       row2      46
    x12       row3      30
    x12       row4      0
    x12       row5      42
    x12       row6      40
    x12       row7      27
    x12       row8      35
    x12       row9      43
    x13       obj       28
    x13       row0      50
    x13       row1      17
    x13       row2      27
    x13       row3      18
    x13       row4      15
    x13       row5      40
    x13       row6      20
    x13       row7      19
    x13       row8      49
    x13       row9      50
    x14       obj       22
    x14       row0      28
    x14       row1      0
    x14       row2      30
    x14       row3      43
    x14       row4      24
    x14       row5      47
    x14       row6      24
    x14       row7      22
    x14       row8      3
    x14       row9      8
    x15       obj       17
    x15       row0      32
    x15       row1      19
    x15       row2      50
    x15       row3      39
    x15       row4      1
    x15       row5      42
    x15       row6      47
    x15       row7      28
    x15       row8      47
    x15       row9      34
    x16       obj       24
    x16       row0      33
    x16       row1      18
    x16       row2      27
    x16       row3      23
    x16       row4      28
    x16       row5      39
    x16       row6      2
    x16       row7      47
    x16       row8      49
    x16       row9      14
    x17       obj       35
    x17       row0      31
    x17       row1      23
    x17       row2      33
    x17       row3      44
    x17       row4      36
    x17       row5      48
    x17       row6      43
    x17       row7      3
    x17       row8      49
    x17       row9      27
    x18       obj       38
    x18       row0      20
    x18       row1      1
    x18       row2      39
    x18       row3      46
    x18       row4      1
    x18       row5      50
    x18       row6      22
    x18       row7      37
    x18       row8      48
    x18       row9      34
    x19       obj       0
    x19       row0      4
    x19       row1      17
    x19       row2      4
    x19       row3      30
    x19       row4      35
    x19       row5      38
    x19       row6      46
    x19       row7      47
    x19       row8      38
    x19       row9      23
    x20       obj       10
    x20       row0      25
    x20       row1      26
    x20       row2      41
    x20       row3      41
    x20       row4      31
    x20       row5      36
    x20       row6      23
    x20       row7      28
    x20       row8      1
    x20       row9      21
    x21       obj       39
    x21       row0      0
    x21       row1      6
    x21       row2      46
    x21       row3      17
    x21       row4      41
    x21       row5      43
    x21       row6      28
    x21       row7      12
    x21       row8      19
    x21       row9      26
    x22       obj       0
    x22       row0      26
    x22       row1      28
    x22       row2      5
    x22       row3      36
    x22       row4      35
    x22       row5      48
    x22       row6      25
    x22       row7      34
    x22       row8      9
    x22       row9      23
    x23       obj       47
    x23       row0      29
    x23       row1      42
    x23       row2      33
    x23       row3      32
    x23       row4      7
    x23       row5      28
    x23       row6      30
    x23       row7      35
    x23       row8      40
    x23       row9      34
    x24       obj       42
    x24       row0      17
    x24       row1      2
    x24       row2      26
    x24       row3      17
    x24       row4      24
    x24       row5      24
    x24       row6      33
    x24       row7      19
    x24       row8      48
    x24       row9      18
    MARKER    'MARKER'                 'INTEND'
RHS
    RHS       row0      347
    RHS       row1      263
    RHS       row2      337
    RHS       row3      376
    RHS       row4      301
    RHS       row5      463
    RHS       row6      348
    RHS       row7      361
    RHS       row8      358
    RHS       row9      315
BOUNDS
 UP BOUND     x0        1
 UP BOUND     x1        1
 UP BOUND     x2        1
 UP BOUND     x3        1
 UP BOUND     x4        1
 UP BOUND     x5        1
 UP BOUND     x6        1
 UP BOUND     x7        1
 UP BOUND     x8        1
 UP BOUND     x9        1
 UP BOUND     x10       1
 UP BOUND     x11       1
 UP BOUND     x12       1
 UP BOUND     x13       1
 UP BOUND     x14       1
 UP BOUND     x15       1
 UP BOUND     x16       1
 UP BOUND     x17       1
 UP BOUND     x18       1
 UP BOUND     x19       1
 UP BOUND     x20       1
 UP BOUND     x21       1
 UP BOUND     x22       1
 UP BOUND     x23       1
 UP BOUND     x24       1
ENDATA
