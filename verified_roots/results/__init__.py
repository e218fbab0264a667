"""What `solve` returns: roots rounded to decimals, and the solution that holds them."""
