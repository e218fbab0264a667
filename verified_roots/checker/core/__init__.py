"""What every proof needs: reading, numbers, expressions, the statement and the verdict."""
