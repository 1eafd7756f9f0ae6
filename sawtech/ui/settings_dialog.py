"""The settings: who the mill is, how things are shown, and its own limits."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from PySide6.QtCore import QBuffer, QSize, Qt
from PySide6.QtGui import QImage, QImageReader, QPixmap
from PySide6.QtWidgets import QDialog, QScrollArea, QWidget

from sawtech import settings as stored
from sawtech.errors import InputError
from sawtech.files.text import write_whole
from sawtech.records.dotted import changed, flat
from sawtech.settings import CHOICES, Settings
from sawtech.ui import dialogs
from sawtech.ui.forms import column, label, load_form
from sawtech.ui.widgets.editors import Options
from sawtech.ui.widgets.field_form import FieldForm
from sawtech.units.display import Units
from sawtech.workflows import parsing, schema
from sawtech.workflows.field_types import Choice
from sawtech.workflows.job import INCH_INSTRUMENTS, Instruments, Section
from sawtech.workflows.keys import Typed
from sawtech.workflows.registry import WORKFLOWS


class SettingsDialog(QDialog):
    """The settings dialog. Once it is accepted, `settings` holds what was saved."""

    def __init__(self, settings: Settings, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Settings")
        self.settings = settings
        self.form = load_form("settings", self)
        self.mill = load_form("mill_settings", page := QWidget())
        self.form.tabs.addTab(page, "Mill")
        self.mill.mill.setText(settings.mill)
        self.mill.technician.setText(settings.technician)
        self.choices: dict[str, Options] = {}
        for name, options in CHOICES.items():
            self.choices[name] = editor = Options(Choice(name, options), room=500)
            editor.setObjectName(name)
            editor.show_typed(getattr(settings, name), None, Units.METRIC)
            editor.edited.connect(self._choose)
            (title := label(name.capitalize())).setMinimumHeight(40)
            self.mill.fields.addRow(title, editor)
        self.limits = _limits_page(settings)
        self.instruments = _instruments_page(settings)
        self.form.tabs.addTab(self.limits, "Limits")
        self.form.tabs.addTab(self.instruments, "Instruments")
        self._show_logo(QImage(str(stored.logo_file())))
        self.mill.choose_logo.clicked.connect(self._choose_logo)
        self.mill.remove_logo.clicked.connect(self._remove_logo)
        self.form.save.clicked.connect(self.accept)
        self.form.cancel.clicked.connect(self.reject)
        self.form.error.hide()
        self.resize(700, 560)
        self.mill.mill.setFocus()

    def accept(self) -> None:
        for page in (self.limits, self.instruments):
            try:
                page.fields.check()
            except InputError as error:
                self.form.tabs.setCurrentWidget(page)
                page.fields.complain(error.problems)
                page.ensureWidgetVisible(page.fields.rows[error.problems[0].key])
                return
        mill, technician = self.mill.mill.text().strip(), self.mill.technician.text().strip()
        self.settings = replace(
            self.settings,
            limits=self.limits.typed,
            instruments=self.instruments.typed.get("instruments", {}),
            mill=mill,
            technician=technician,
        )
        try:
            stored.save(self.settings)
            self._save_logo()
        except InputError as error:
            self.form.error.setText(str(error))
            self.form.error.show()
        else:
            super().accept()

    def _choose(self, word: Any) -> None:
        self.settings = replace(self.settings, **{self.sender().objectName(): word})
        for page in (self.limits, self.instruments):
            page.show_in(Units(self.settings.units))

    def _choose_logo(self) -> None:
        if not (path := dialogs.file_to_open(self, "Choose the logo", dialogs.PICTURES)):
            return
        reader = QImageReader(str(path))
        reader.setAutoTransform(True)
        if (logo := reader.read()).isNull():
            dialogs.tell(self, "No logo", f"{path.name} cannot be read as a picture.")
        else:
            self._show_logo(_shrunk(logo, 840, 264))  # 400 dpi in the letterhead

    def _remove_logo(self) -> None:
        self._show_logo(QImage())

    def _show_logo(self, logo: QImage) -> None:
        self._logo = logo
        self.mill.remove_logo.setEnabled(not logo.isNull())
        if logo.isNull():
            self.mill.logo.setText("None")
        else:
            self.mill.logo.setPixmap(QPixmap.fromImage(_shrunk(logo, 150, 48)))

    def _save_logo(self) -> None:
        if self._logo.isNull():
            stored.logo_file().unlink(missing_ok=True)
        else:
            buffer = QBuffer()
            self._logo.save(buffer, "PNG")  # type: ignore[call-overload]
            write_whole(stored.logo_file(), bytes(buffer.data().data()))


def _shrunk(image: QImage, width: int, height: int) -> QImage:
    size = image.size().boundedTo(QSize(width, height))
    return image.scaled(
        size, Qt.AspectRatioMode.KeepAspectRatio, Qt.TransformationMode.SmoothTransformation
    )


class _TablesPage(QScrollArea):
    """The fields of some of the jobs' tables, each table under its title."""

    def __init__(
        self, text: str, tables: Mapping[str, tuple[str, type[Section]]], typed: Typed, units: Units
    ) -> None:
        super().__init__(widgetResizable=True)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._before = typed
        slots = {
            f"{table}.{name}": slot
            for table, (_, section) in tables.items()
            for name, slot in schema.slots(section).items()
        }
        fields = {key: slot.field_type for key, slot in slots.items() if slot.field_type}
        self._defaults = {key: slot.default for key, slot in slots.items()}
        self.fields = FieldForm(fields, flat(typed), {}, units, label_width=300)
        for table, (title, _) in tables.items():
            self.fields.add_heading(title, next(k for k in fields if k.startswith(f"{table}.")))
        lines = column(content := QWidget(), 6)
        lines.setContentsMargins(16, 12, 16, 12)
        lines.addWidget(label(text))
        lines.addWidget(self.fields)
        lines.addStretch()
        self.setWidget(content)
        self.show_in(units)

    @property
    def typed(self) -> Typed:
        return changed(self._before, self.fields.typed)

    def show_in(self, units: Units) -> None:
        in_inches = flat(INCH_INSTRUMENTS, "instruments.") if units is Units.US else {}
        self.fields.show_in(units, self._defaults | in_inches)


def _limits_page(settings: Settings) -> _TablesPage:
    tables = {}
    for workflow in WORKFLOWS.values():
        limits = schema.find(parsing.job_type(workflow), "limits")
        assert limits and limits.section
        if schema.slots(limits.section):
            tables[workflow.name] = workflow.title, limits.section
    text = (
        "New jobs start with these. The defaults are the app's starting values; enter the "
        "machine maker's where you have them."
    )
    return _TablesPage(text, tables, settings.limits, Units(settings.units))


def _instruments_page(settings: Settings) -> _TablesPage:
    text = "Orders are rounded to a whole graduation of these, so that you can set them."
    tables = {"instruments": ("Your instruments", Instruments)}
    return _TablesPage(text, tables, {"instruments": settings.instruments}, Units(settings.units))
