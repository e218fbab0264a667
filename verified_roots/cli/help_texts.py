"""The examples and notes of --help."""

PURPOSE = """\
All roots of an equation, or of a system, to thousands of digits and more.
Every digit is proved, and a certificate lets anyone check the proof."""

OVERVIEW = """\
examples:
  verified-roots solve "x^3 - 2x - 5" --digits 300 --certificate cubic.json
  verified-roots check cubic.json
  verified-roots solve --help

exit codes:
  0  all that was asked is proved; every certificate is accepted
  1  a certificate does not prove its statement
  2  bad input, an unreadable file, a limit passed, or infinitely many solutions
  3  part of the answer is undecided; what was proved is still given"""

EXAMPLES = {
    "solve": """\
examples:
  verified-roots solve "x^3 - 2x - 5" --digits 300 --certificate cubic.json
  verified-roots solve "x^2 + y^2 = 4" "xy = 1" --in "x=[0,3]" --in "y=[1,2]"
  verified-roots solve "x+y+z = 6" "x^2+y^2+z^2 = 14" "xyz = 6" --in "[0,4]"
  verified-roots solve "tan(x) = x" --in "[0, 10*pi]" --plot roots.svg
  verified-roots solve "cos(x) = x" --near 0.7
  verified-roots solve "x^3 = a" --let "a=8+/-0.1"
  verified-roots solve --complex "z^5 - z - 1" --json
  verified-roots solve --complex "exp(z) = z" --in "[0,3]" --in "[-9,9]"
  verified-roots solve --file wilkinson.pol --timeout 60""",
    "check": """\
example:
  verified-roots check cubic.json more/*.json

The exit code is 0 if all are accepted, 2 if one is unreadable, otherwise 1.""",
    "count": """\
examples:
  verified-roots count "x^5 - 10x^3 + 6x + 1" --in "[-1,1]"
  verified-roots count "z^5 - z - 1" --complex --in "[-2,3]" --in "[0,2]" --json""",
    "explain": """\
examples:
  verified-roots explain "x^3 - 2x - 5" --in "[2,2.1]"
  verified-roots explain "x^5 - 10x^3 + 6x + 1" --method sturm""",
    "batch": """\
example:
  verified-roots batch problems.csv --out certificates --jobs 2

with this in problems.csv:
  name,equations,domain,digits
  cubic,x^3 - 2x - 5,,300
  circle,x^2 + y^2 = 4; xy = 1,"[0,3]; [0,3]",

A second run skips the rows that are done.

for a table of values with the columns e and M:
  verified-roots batch orbits.csv --equation "E - e*sin(E) = M"

Without --out, the table is printed with its roots, and no certificates are made.""",
    "export": """\
example:
  verified-roots export cubic.json --to coq > Cubic.v""",
}
