import io
import pickle

import pytest

from tests.problem.helpers import text, texts
from verified_roots.errors import InputError, LimitError
from verified_roots.problem.build import build_problem
from verified_roots.problem.files import read_file

CUBIC = "2*x^3 - 1.5*x + 5"


@pytest.fixture
def read(tmp_path):
    def write_and_read(content, name="input", **options):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_file(path, **options)

    return write_and_read


@pytest.mark.parametrize(
    "content",
    [
        "2x³ - 1.5x + 5 = 0",
        "# a comment\n\n2 x^3 - 1.5 x + 5;  # another\n",
        "My favourite cubic (2024)\n2x^3 - 1.5x + 5\n",
        "equation\n2x^3 - 1.5x + 5\n",
        "2 0 -1.5 5",
        "[2, 0, -3/2, 5]",
        "2\t0\t-1,5\t5\t\t\n\t\t\n",
        "sep=;\nA cubic;;;\na3;a2;a1;a0\n2;0;-1,5;5\n",
        'x^3,x^2,x,1\n"2","0","-1,5","5"\n',
        "a,b,c,d\n2,0,−1.5,5E+00",
        "COEFFICIENTS\n\n2\n0\n-1.5\n5\n\n",
        "```\n2\n\n0\n\n-1.5\n\n5\n```",
        "2;\n0;\n-1,5;\n5;\n",
        "2\n0\n-1,5\n5\n",
        "! c\ndrf 0 3\n5 -1.5 0 2 99",
        "A title line\ndrq\n0\n3\n5 1 -3 2 ! c\n0 1 4 2",
        "srf 15 3 2\n3 2\n0 0.5e1\n1 -1.5",
        "degree = 3;\nREAL;\nRational;\n5 -3/2 0 2",
        "Sparse; Degree=3;\n0 5 0\n1 -1.5 0\n3 2 0",
        "x\n0\n2*x^3-3/2*x\n+5",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be"])
def test_every_form_of_a_file_gives_the_same_equation(read, content, encoding):
    assert text(read(content.replace("\n", "\r\n").encode(encoding))) == CUBIC


def test_a_legacy_code_page_is_read_only_where_it_is_safe(read):
    assert text(read("# Übung\n2·x³ – 1.5x + 5".encode("cp1252"))) == CUBIC
    with pytest.raises(InputError, match="UTF-8"):
        read("x² - 2".encode("cp437"))


def test_ascending_coefficients(read):
    assert text(read("a0,a1,a2,a3\n5,-1.5,0,2", ascending=True)) == CUBIC
    with pytest.raises(InputError, match="ascending"):
        read("x - 1", ascending=True)


def test_systems(read):
    assert texts(read("x + y = 1,\nx = y\n")) == texts(read("x + y = 1; x = y")) == ["x + y - 1", "x - y"]
    problem = build_problem([read("_v[1], e\r\n0\r\n_v[1]^2-2/3*e,\r\ne\r\n-1", "a.ms")])
    assert problem.variables == ("_v_1", "e_")
    assert [equation.text for equation in problem.equations] == ["_v_1^2 - 2/3*e_", "e_ - 1"]


@pytest.mark.parametrize("content", ["dcq 0 1  1 2 -3 1  1 1 0 1", "1, 0.5-3i"])
def test_complex_coefficients_make_a_complex_problem(read, content):
    problem = build_problem([pickle.loads(pickle.dumps(read(content)))])
    assert problem.complex and problem.equations[0].text == "z + (0.5 - 3*i)"


def test_standard_input(monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(b"2,0,-1.5,5")))
    assert text(read_file("-")) == CUBIC


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.txt", "# nothing\n", "no equation"),
        ("a.txt", "x\ny\nx + y", "3 equations need 3 unknowns"),
        ("a.txt", "12,5x^2 - 1", "comma"),
        ("a.txt", "7", "single number"),
        ("a.csv", "1,2\n3,4,5", "one row or one column"),
        ("a.csv", "1,2\n3,4", "one row or one column"),
        ("a.csv", "1,,2", "empty"),
        ("a.csv", ",1,2", "empty"),
        ("a.csv", "1\n\n2\n3", "line 3: a blank line"),
        ("a.csv", "value\nabout 2\n1\n3", "line 2"),
        ("a.csv", "coefficient", "no equation"),
        ("a.txt", "rate - 10\nrate = 2", "two unknowns"),
        ("a.csv", "1O\n2\n3", "line 1"),
        ("a.csv", "NaN\n2\n3", "line 1"),
        ("a.csv", "1\n#N/A\n3", "line 2"),
        ("a.csv", "1\n2\n3\ntotal", "line 4"),
        ("a.csv", "1\n2,500\n3", "ambiguous"),
        ("a.csv", '1,"2,500",3', "ambiguous"),
        ("a.csv", "1.000;2,5", "comma"),
        ("a.csv", "1 000 -5", "thousands"),
        ("a.csv", "1,000,-5", "thousands"),
        ("a.csv", "1,(5)", "spreadsheet"),
        ("a.csv", "a0,a1,a2\n1,2,3", "--ascending"),
        ("a.csv", "x^3,x,1\n1,2,3", "skip a degree"),
        ("a.csv", "a2,a1,a0\n1,2,", "headings"),
        ("a.xlsx", b"PK\x03\x04\x00", "not text"),
        ("a.pol", "1 2 3", "begins with"),
        ("a.pol", "uri 0 3", "built into"),
        ("a.pol", "dri 0 3 1 2", "ends before the coefficient of degree 2"),
        ("a.pol", "Degree=2;\nReal;\nSparse;\n0 1\n1 1", "degree 2"),
        ("a.pol", "drf 0 1\n1,5 1", "line 2"),
        ("a.pol", "drq 0 1 1 0 1 1", "denominator 0"),
        ("a.pol", "sri 0 2 2 2 1 2 1", "repeated"),
        ("a.pol", "sri 0 2 3 2 1 0 1", "promises 3"),
        ("a.pol", "Degree=1;\nChebyshev;\n1 1", "monomial"),
        ("a.pol", "Colour;\nDegree=1;\n1 1", "unknown"),
        ("a.pol", "Real;\n1 1", "Degree"),
        ("a.ms", "x,y\n7\nx,y", "characteristic"),
        ("a.ms", "x,y,z\n0\nx,y", "number of polynomials"),
        ("a.ms", "x,y\n0\nx,y,x+y", "number of polynomials"),
    ],
)
def test_a_doubtful_file_is_refused_with_its_cause(read, name, content, cause):
    with pytest.raises(InputError, match=cause):
        build_problem([read(content, name)])


@pytest.mark.parametrize(
    ("name", "content", "equations"),
    [
        ("a.pol", "! Problem #A? from book\ndri 0 2\n-2 0 1", ["x^2 - 2"]),
        ("a.pol", "# Problem #A? from book\ndri 0 2 ! see #B!\n-2 0 1", ["x^2 - 2"]),
        ("a.pol", "dri 0 4\n-2 0 1 0 0", ["x^2 - 2"]),
        ("a.pol", "sri 0 3 3\n0 -2 2 1 3 0", ["x^2 - 2"]),
        ("a.ms", "x,y\n0\n12\n34\n56*x-1/\n3,\ny^1\n0-2", ["123456*x - 1/3", "y^10 - 2"]),
        ("a.ms", "x1,x2,\nx10\n0\nx1\n0-1,x\n2,x1", ["x10 - 1", "x2", "x1"]),
        ("a.txt", "Three planes\n2 a + b = 1\nb - c\n\n3c - 1; d", ["2*a + b - 1", "b - c", "3*c - 1", "d"]),
    ],
)
def test_comments_leading_zeros_and_broken_lines(read, name, content, equations):
    assert [equation.text for equation in build_problem([read(content, name)]).equations] == equations


def test_missing_and_oversized_files(tmp_path, read):
    with pytest.raises(InputError, match=r"absent\.txt: cannot be read"):
        read_file(tmp_path / "absent.txt")
    with (tmp_path / "large").open("wb") as file:
        file.truncate(257 * 2**20)
    with pytest.raises(LimitError, match="256 MB"):
        read_file(tmp_path / "large")
    with pytest.raises(LimitError, match="20,000"):
        read("sri 0 999999999999 1 0 1")
