"""Any figure on screen, under its title."""

from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QStackedWidget, QWidget

from sawtech.figures.chart import Chart
from sawtech.ui.forms import column, label
from sawtech.ui.widgets.drawing_view import DrawingView
from sawtech.workflows.assessment import Figure

if TYPE_CHECKING:
    from sawtech.ui.widgets.chart_view import ChartView


class FigureView(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.figure: Figure | None = None
        self.title, self.notice = label(role="strong"), label(role="muted")
        self.drawing = DrawingView()
        self.chart: ChartView | None = None
        self._stack = QStackedWidget()
        for widget in (self.title, self.notice):
            widget.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._stack.addWidget(self.notice)
        self._stack.addWidget(self.drawing)
        lines = column(self)
        lines.addWidget(self.title)
        lines.addWidget(self._stack, 1)

    def set_figure(self, figure: Figure | None, otherwise: str = "") -> None:
        """Show a figure, or the words that say why there is none."""
        self.notice.setText(otherwise)
        if figure is self.figure:
            return
        self.figure = figure
        self.title.setText(figure.title if figure else "")
        if figure is None:
            self._stack.setCurrentWidget(self.notice)
        elif isinstance(figure, Chart):
            self._stack.setCurrentWidget(chart := self._chart_view())
            chart.set_chart(figure)
        else:
            self._stack.setCurrentWidget(self.drawing)
            self.drawing.set_drawing(figure)

    def _chart_view(self) -> "ChartView":
        if self.chart is None:
            from sawtech.ui.widgets.chart_view import ChartView  # pyqtgraph is slow to load

            self.chart = ChartView()
            self._stack.addWidget(self.chart)
        return self.chart
