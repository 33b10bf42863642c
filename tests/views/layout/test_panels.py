from hypothesis import given
from hypothesis import strategies as st

from reliatui.charts.model import Axis, Chart, Series
from reliatui.charts.text import line_width, plain
from reliatui.views.layout.panels import Arrangement
from reliatui.views.layout.view import Table, View

CHART = Chart(
    Axis("age", "linear", (0, 9)), Axis("y", "linear", (0, 9)), [Series("line", [0, 9], [0, 9])]
)
SHAPES = st.tuples(st.booleans(), st.integers(0, 20), st.integers(0, 45))


def view(number, charted, figures, rows):
    return View(
        f"Answer {number}.",
        [(f"f{number}.{each}.", "1") for each in range(figures)],
        CHART if charted else None,
        tables=[Table(["x"], [[f"r{number}.{each}."] for each in range(rows)])],
        title=f"Title {number}",
    )


def pages_of(views, extras, size):
    arrangement = Arrangement(views, extras, *size)
    return [arrangement.draw(page, ascii=False) for page in range(len(arrangement))]


@given(
    st.lists(SHAPES, min_size=1, max_size=3),
    st.lists(SHAPES, max_size=2),
    st.sampled_from([(80, 18), (44, 17), (28, 10), (160, 44), (124, 44), (80, 44), (130, 18)]),
)
def test_every_page_fills_the_window_and_no_line_is_lost(shapes, extras, size):
    views = [view(number, *shape) for number, shape in enumerate(shapes)]
    pages = pages_of(views, [view(9, *shape) for shape in extras], size)
    assert {(line_width(line), len(page)) for page in pages for line in page} == {size}
    text = "\n".join(plain(line) for page in pages for line in page)
    for each in views:
        for label, _ in each.figures:
            assert text.count(label) == 1
        for (cell,) in each.tables[0].rows:
            assert text.count(cell) == 1


def test_a_small_window_names_the_next_page_and_a_large_one_shows_it():
    views = [view(0, True, 5, 0), view(1, True, 5, 0)]
    small, large = pages_of(views, [], (80, 18)), pages_of(views, [], (160, 44))
    assert "1 of 2. PgDn: Title 1" in plain(small[0][-1])
    assert len(large) == 1
    assert all(title in plain(large[0][0]) for title in ("Title 0", "Title 1"))


def test_blank_lines_give_way_before_a_page_is_begun_for_one_note():
    view = View("", notes=[f"note {number}" for number in range(6)], title="Notes")
    pages = Arrangement([view], [], 40, 11)
    assert len(pages) == 1
    assert "note 5" in "".join(map(plain, pages.draw(0, ascii=False)))


def test_a_plot_is_on_the_first_page_however_wide_and_many_its_figures():
    for count in range(1, 20):
        figures = [(f"a long label for figure {each}", "1,000,000 cycles") for each in range(count)]
        assert Arrangement([View("", figures, CHART)], [], 80, 17).page_of_plot(0) == 0


def test_a_narrow_table_is_folded_in_two_before_it_takes_a_second_page():
    rows = [[f"r{each}."] for each in range(25)]
    (page,) = pages_of([View("", tables=[Table(["x"], rows, 0)])], [], (80, 18))
    cells = [plain(line).strip("│ ").split() for line in page[1:15]]
    assert cells[:2] == [["x", "x"], ["r0.", "r13."]]
    assert cells[-1] == ["r12."]


def test_a_long_table_has_its_header_on_every_page():
    table = Table(["Age", "Failures"], [[str(row), "1"] for row in range(70)], 1)
    pages = pages_of([View("Growth.", tables=[table])], [], (80, 18))
    assert len(pages) == 5
    assert all("Failures" in plain(page[1]) for page in pages)


def test_an_extra_does_not_repeat_a_note_as_its_headline():
    extra = View("Run 14 more.", figures=[("Units", "14")])
    (page,) = pages_of([View("Open.", notes=["Run 14 more."])], [extra], (160, 40))
    text = "".join(map(plain, page))
    assert (text.count("Run 14 more."), text.count("Units")) == (1, 1)
