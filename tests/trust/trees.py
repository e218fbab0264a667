"""The trees of `prune` steps as lists of operations, each a list of numbers, and edits of them."""

import string

DIGITS = string.ascii_uppercase + string.ascii_lowercase + string.digits + "-_"
OPEN, CUT, PROPAGATE, REFUTE, LINEARISE, NARROW, EXCLUDE = range(7)


def read_tree(text, n):
    """The operations in n unknowns. Whatever the text, `written` gives its numbers back."""
    numbers, number, weight = [], 0, 1
    for digit in (DIGITS.index(character) for character in text if character in DIGITS):
        number, weight = number + digit % 32 * weight, weight * 32
        if digit < 32:
            numbers.append(number)
            number, weight = 0, 1
    lengths, operations, place = (1, 3, 2 + 2 * n, 2, 1 + n, 4 + n, 1 + n), [], 0
    while place < len(numbers):
        operations.append(numbers[place : place + lengths[min(numbers[place], EXCLUDE)]])
        place += len(operations[-1])
    return operations


def written(operations):
    def digits(number):
        return DIGITS[number] if number < 32 else DIGITS[32 + number % 32] + digits(number // 32)

    return "".join(digits(number) for operation in operations for number in operation)


def ending(generator, n):
    """Operations that claim that the top cell holds no root."""

    def weights():
        return [generator.choice((0, 1, 2, generator.randrange(4000))) for _ in range(n)]

    def trim():
        return generator.choice((0, generator.randrange(250)))

    rounds, axis = generator.choice((1, 2, 8, 64)), generator.randrange(n)
    model = [LINEARISE, *(generator.choice((0, generator.randrange(40))) for _ in range(n))]
    return generator.choice(
        (
            lambda: [[REFUTE, rounds]],
            lambda: [model, [EXCLUDE, *weights()]],
            lambda: [[PROPAGATE, rounds, *(trim() for _ in range(2 * n))], [REFUTE, rounds]],
            lambda: [model, [NARROW, axis, trim(), trim(), *weights()], [EXCLUDE, *weights()]],
            lambda: [[CUT, axis, generator.randint(1, 511)], *ending(generator, n), *ending(generator, n)],
        )
    )()


def edited(text, n, generator):
    """The tree with one number moved, or one operation dropped, repeated or replaced."""
    operations = read_tree(text, n) or [[OPEN]]
    index = generator.randrange(len(operations))
    operation, action = operations[index], generator.choice(("move",) * 7 + ("drop", "repeat", "end"))
    if action == "move":
        place = generator.randrange(len(operation))
        old = operation[place]
        operation[place] = abs(
            generator.choice((old + 1, old + 1, old - 1, old + generator.randint(2, 99), 2 * old, 0))
        )
    else:
        operations[index : index + 1] = {"drop": [], "repeat": [operation] * 2, "end": ending(generator, n)}[
            action
        ]
    return written(operations)
