"""What the name on a belt, a chain or a motor measures."""

import pytest

from expert.inputs.names import plain_size, printed
from tests.helpers import check


@pytest.mark.parametrize(
    ("name", "size", "length_mm", "width_mm", "number"),
    [
        # By top width and inside length. Optibelt's datum line is longer, by section.
        ("10x1250", "Z", 1250 + 22, None, None),
        ("13x1250", "A", 1250 + 30, None, None),
        ("17x1250", "B", 1250 + 40, None, None),
        ("22x2500", "C", 2500 + 58, None, None),
        ("32x5000", "D", 5000 + 75, None, None),
        ("40x5000", "E", 5000 + 80, None, None),
        ("A1250 Li", "A", 1250 + 30, None, None),
        ("A1250 Ld", "A", 1250, None, None),
        ("A1250", "A", 1250, None, None),
        ("SPZ 1887", "SPZ", 1887, None, None),
        ("9N1270", "3V", 1270, None, None),
        # In inches inside, or in tenths of an inch outside; to the millimetre.
        ("A250", "A", 250 * 25.4 + 30, None, None),
        ("2-3V400", "3V", 1016, None, 2),
        ("3V405", "3V", 1029, None, None),
        ("4L1050", "4L", 2667 - 14, None, None),
        ("130XL037", "XL", 13 * 25.4, 9.5, None),
        ("240L075", "L", 24 * 25.4, 19, None),
        ("700H300", "H", 70 * 25.4, 76.2, None),
        ("630J6", "PJ", 63 * 25.4, None, 6),
        ("950-5M-15", "5M", 950, 15, None),
        ("10 T5/455", "T5", 455, 10, None),
        ("6PJ1200", "PJ", 1200, None, 6),
    ],
)
def test_a_belt(name, size, length_mm, width_mm, number):
    read = printed(name)
    assert (read.size, read.length_mm, read.number) == pytest.approx((size, length_mm, number))
    assert read.width_mm == pytest.approx(width_mm, abs=0.11)


def test_a_belt_is_checked_at_the_length_that_its_name_means():
    assert check("13x1250 100/200", speed=1450).length_mm == 1280


@pytest.mark.parametrize(
    ("name", "size"),
    [("08A", "40"), ("16A-2", "80-2"), ("8b", "08B"), ("60 duplex", "60-2"), ("60 simplex", "60")],
)
def test_a_chain(name, size):
    assert plain_size(name) == size
