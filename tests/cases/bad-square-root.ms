x = sqrt(2)/y
y != 1/(x+1)
