"""Read the tables and sentences of an explanation back, as a reader would."""

import re
from fractions import Fraction

import sympy

import verified_roots as vr


class Account:
    def __init__(self, *equations, **options):
        self.text = vr.explain(*equations, **options)
        self.prose = " ".join(self.text.split())
        self.headings = re.findall(r"^(.*)\n=+$", self.text, re.MULTILINE)

    def tables(self, *titles):
        """Each table that has these columns, as rows of their cells. The rule gives the columns' extent."""
        found = []
        for block in self.text.split("\n\n"):
            header, rule, *rows = [*block.splitlines(), ""][: max(block.count("\n") + 1, 2)]
            spans = {header[slice(*m.span())].strip(): slice(*m.span()) for m in re.finditer("-+", rule)}
            if not rule.strip("- ") and spans.keys() >= set(titles):
                found.append([[row[spans[title]].strip() for title in titles] for row in rows])
        return found

    def rows(self, *titles):
        (table,) = self.tables(*titles)
        return table

    def column(self, title, *beside):
        return [row[0] for row in self.rows(title, *beside)]


def interval(text):
    lower, upper = text[1:-1].split(", ")
    return Fraction(lower), Fraction(upper)


def expression(text):
    return sympy.sympify(text.replace("^", "**"), rational=True)


def bounds_hold(lines, true):
    """Whether lines such as `x >= 1.4` hold of the true coordinates, as far as digits are not left out."""
    for line in lines:
        name, relation, number = re.fullmatch(r"(.+?) +([<>]?=) (.+)", line).groups()
        if elided := re.fullmatch(r"(.*)\((\d+) digits\)(\d+)", number):
            head, skipped, tail = elided.groups()
            places = len(head.partition(".")[2])
            middle = int(abs(true[name]) * 10 ** (places + int(skipped))) % 10 ** int(skipped)
            number = f"{head}{middle:0{skipped}}{tail}"
        bound = Fraction(number)
        if not {">=": true[name] >= bound, "<=": true[name] <= bound, "=": true[name] == bound}[relation]:
            return False
    return bool(lines)
