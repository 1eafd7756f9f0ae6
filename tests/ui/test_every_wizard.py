"""What must hold on every page of every workflow."""

import re
from itertools import combinations

import pytest
from PySide6.QtGui import QColor, QFontMetricsF
from PySide6.QtWidgets import QAbstractButton, QLineEdit, QTabBar, QWidget

from sawtech.figures.chart import Chart
from sawtech.figures.drawing import WIDTH, Label
from sawtech.paths import RESOURCES
from sawtech.ui import theme
from sawtech.ui.blocks.figures import PicturesPanel
from sawtech.ui.page import pages_of
from sawtech.ui.widgets.drawing_view import DrawingView
from sawtech.workflows.registry import WORKFLOWS


def pages_on_show(user):
    user.wizard.session.put("record.locked_out", True)
    user.settle()
    for key, page in user.wizard.pages.items():
        if page.shown(user.wizard.session.view):
            user.go_to(key)
            yield user.wizard.widget


@pytest.mark.parametrize("workflow", WORKFLOWS)
@pytest.mark.parametrize("example", [False, True])
def test_nothing_is_clipped_on_a_small_screen(user, workflow, example):
    """1920 × 1080 at 150 % leaves this much for a window."""
    user.start(workflow, example)
    user.window.resize(1280, 650)
    for widget in pages_on_show(user):
        widget.form.more.setChecked(True)
        user.settle()
        assert (user.window.width(), user.window.height()) == (1280, 650), user.page
        assert widget.form.content.width() <= widget.form.scroller.viewport().width(), user.page
        if isinstance(widget.side, PicturesPanel):
            assert widget.side.tabs.sizeHint().width() <= widget.side.width(), user.page
        assert not user.clipped_labels()
        for target in widget.findChildren(QAbstractButton) + widget.findChildren(QLineEdit):
            if target.isVisible() and target.metaObject().className() != "QTableCornerButton":
                assert target.height() >= 40, (user.page, target)


@pytest.mark.parametrize("workflow", WORKFLOWS)
def test_every_chart_really_draws_its_first_series(user, workflow):
    user.start(workflow, example=True)
    charts = 0
    for widget in pages_on_show(user):
        for tab in range(widget.side.tabs.count() if isinstance(widget.side, PicturesPanel) else 0):
            widget.side.tabs.setCurrentIndex(tab)
            user.settle()
            if isinstance(chart := widget.side.figure.figure, Chart):
                image = widget.side.figure.chart.plot.grab().toImage()
                colors = {
                    QColor(theme.palette.of_series(series.look)).rgb() for series in chart.series
                }
                pixels = memoryview(image.constBits()).cast("B").cast("I")
                assert sum(pixel in colors for pixel in pixels) > 20, chart.title
                charts += 1
    assert charts


@pytest.mark.parametrize("workflow", WORKFLOWS)
def test_every_page_has_its_heading_in_the_manual(workflow):
    manual = (RESOURCES / "help" / f"{workflow}.md").read_text(encoding="utf-8")
    topics = {page.topic for page in pages_of(WORKFLOWS[workflow])}
    assert topics <= set(re.findall(r"^#+ (.*)", manual, re.MULTILINE))


@pytest.mark.parametrize("workflow", WORKFLOWS)
def test_no_drawing_has_words_that_collide_on_a_small_screen(user, workflow):
    user.start(workflow, example=True)
    user.window.resize(1280, 650)
    faults = []
    for widget in pages_on_show(user):
        bar = widget.side.findChild(QTabBar)
        for tab in range(bar.count() if bar else 0):
            bar.setCurrentIndex(tab)
            user.settle()
            for view in filter(QWidget.isVisible, widget.findChildren(DrawingView)):
                faults += [(user.page, *words) for words in collisions(view)]
    assert not faults


def collisions(view):
    boxes = []
    for label in (shape for shape in view.drawing.shapes if isinstance(shape, Label)):
        font, start = view.lettering(label)
        box = QFontMetricsF(font).tightBoundingRect(label.text).translated(start)
        if box.right() > (view.width() + view.scale * WIDTH) / 2 + 1:
            yield label.text, "the edge"
        boxes.append((label.text, box.adjusted(0, 1, 0, -1)))
    for (first, one), (second, other) in combinations(boxes, 2):
        if first and second and one.intersects(other):
            yield first, second
