"""The home screen: a tile for each workflow."""

from PySide6.QtCore import QByteArray, Qt, Signal
from PySide6.QtGui import QPainter, QPixmap
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QWidget

from sawtech.figures.palette import LIGHT
from sawtech.paths import RESOURCES
from sawtech.settings import Settings
from sawtech.ui import theme
from sawtech.ui.forms import load_form
from sawtech.workflows.registry import WORKFLOWS, Workflow


class Tile(QWidget):
    chosen = Signal(str, bool)  # the workflow's name, and whether to open its example

    def __init__(self, workflow: Workflow) -> None:
        super().__init__()
        self._name = workflow.name
        self.form = load_form("tile", self)
        self.form.title.setText(workflow.title)
        self.form.question.setText(workflow.question)
        self.form.start.setAccessibleName(f"Start: {workflow.title}")
        self.form.start.clicked.connect(self._chosen)
        self.form.example.clicked.connect(self._chosen)
        self.setMaximumWidth(380)

    def paint_picture(self) -> None:
        """The pictures are drawn in the light theme's colors, which stand for the present ones."""
        source = (RESOURCES / "icons" / f"{self._name}.svg").read_text(encoding="utf-8")
        for tone, color in LIGHT.tones.items():
            source = source.replace(color, theme.palette.tones[tone])
        renderer, ratio = QSvgRenderer(QByteArray(source.encode())), self.devicePixelRatioF()
        picture = QPixmap(renderer.viewBox().size() * ratio)
        picture.fill(Qt.GlobalColor.transparent)
        with QPainter(picture) as painter:
            renderer.render(painter)
        picture.setDevicePixelRatio(ratio)
        self.form.picture.setPixmap(picture)

    def _chosen(self) -> None:
        self.chosen.emit(self._name, self.sender() is self.form.example)


class Home(QWidget):
    chosen = Signal(str, bool)

    def __init__(self) -> None:
        super().__init__()
        self.form = load_form("home", self)
        self.tiles = {name: Tile(workflow) for name, workflow in WORKFLOWS.items()}
        for tile in self.tiles.values():
            tile.chosen.connect(self.chosen)
            self.form.tiles.addWidget(tile, 1)
        self.setFocusProxy(next(iter(self.tiles.values())).form.start)

    def refresh(self, settings: Settings) -> None:
        self.form.mill.setText(settings.mill or "Enter your mill's name under Settings")
        for tile in self.tiles.values():
            tile.paint_picture()
