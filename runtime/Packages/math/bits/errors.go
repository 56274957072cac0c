package bits

import faults "internal/faults"

var overflowError error = faults.Overflow
var divideError error = faults.DivisionByZero
