NAME          kugi      FREE
OBJSENSE
    MAX
ROWS
 N  obj
 L  hours
 L  flour
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    oven      obj       3
    oven      hours     -8
    MARKER    'MARKER'                 'INTEND'
    bread     obj       2.5
    bread     hours     0.3
    bread     flour     1
    MARKER    'MARKER'                 'INTORG'
    cake      obj       4
    cake      hours     0.7
    cake      flour     3
    MARKER    'MARKER'                 'INTEND'
RHS
    RHS       obj       7
    RHS       flour     20.5
RANGES
    RANGE     flour     18.5
BOUNDS
 UP BOUND     oven      1
 UP BOUND     cake      4
ENDATA
