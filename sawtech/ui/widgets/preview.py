"""A PDF on screen, with printing and saving."""

from collections.abc import Callable

from PySide6.QtCore import QBuffer, QByteArray, QRectF, QSize, Qt
from PySide6.QtGui import QPageSize, QPainter, QShortcut
from PySide6.QtPdf import QPdfDocument
from PySide6.QtPdfWidgets import QPdfView
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QDialog, QScrollBar, QWidget

from sawtech.errors import InputError
from sawtech.files.text import write_whole
from sawtech.ui import dialogs
from sawtech.ui.forms import column, load_form
from sawtech.ui.waiting import wait_out
from sawtech.units.display import counted

_PRINT_DPI = 300


class Preview(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.form = load_form("preview", self)
        self.pdf, self._name = b"", ""
        self.view = QPdfView(self)
        self.document = QPdfDocument(self)
        self._buffer = QBuffer(self)
        self.view.setDocument(self.document)
        self.view.setPageMode(QPdfView.PageMode.MultiPage)
        self._zoom(False)
        self.form.sheet.addWidget(self.view)
        self.form.print.clicked.connect(self._ask_printer)
        self.form.save.clicked.connect(self._save)
        self.form.zoom.toggled.connect(self._zoom)
        self.set_message("")
        QShortcut("PgUp", self.view).activated.connect(self._page_up)
        QShortcut("PgDown", self.view).activated.connect(self._page_down)

    def set_pdf(self, pdf: bytes, name: str) -> None:
        """Show a document. `name` is offered when it is saved."""
        self.pdf, self._name = pdf, name
        scrolled = self.view.verticalScrollBar().value()
        self.document.close()
        self._buffer.close()
        self._buffer.setData(QByteArray(pdf))
        self._buffer.open(QBuffer.OpenModeFlag.ReadOnly)
        self.document.load(self._buffer)
        self.view.show()
        self.view.verticalScrollBar().setValue(scrolled)
        self.form.message.hide()
        self.set_current(True)

    def set_message(self, text: str) -> None:
        """Show a message in place of the document."""
        self.pdf = b""
        self.view.hide()
        self.form.message.setText(text)
        self.form.message.show()
        self.set_current(False)

    def set_current(self, current: bool) -> None:
        """Enable Print and Save, or disable them while the document is behind the typing."""
        for button in (self.form.print, self.form.save):
            button.setEnabled(current)
        pages = self.document.pageCount()
        self.form.status.setText(counted(pages, "page") if current else "")

    def release(self) -> bool:
        """Whether printing or saving may go ahead. A subclass can store the report first."""
        return True

    def print_to(self, printer: QPrinter) -> None:
        """Print each page as large as the printer's margins allow."""
        painter = QPainter()
        if not painter.begin(printer):
            raise InputError("The printer did not take the job. Check it, or save the PDF.")
        first, last = printer.fromPage() or 1, printer.toPage() or self.document.pageCount()
        for page in range(first - 1, min(last, self.document.pageCount())):
            if page >= first:
                printer.newPage()
            size = self.document.pagePointSize(page)
            image = self.document.render(page, (size * _PRINT_DPI / 72).toSize())
            room = printer.pageRect(QPrinter.Unit.DevicePixel).size()
            fitted = size.scaled(room, Qt.AspectRatioMode.KeepAspectRatio)
            painter.drawImage(QRectF(0, 0, fitted.width(), fitted.height()), image)
        painter.end()

    def _ask_printer(self) -> None:
        if not self.release():
            return
        printer = QPrinter(QPrinter.PrinterMode.HighResolution)
        printer.setDocName(self._name)
        printer.setPageSize(QPageSize(self.document.pagePointSize(0).toSize()))
        if QPrintDialog(printer, self).exec():
            with dialogs.explaining(self, "Not printed"):
                self.print_to(printer)

    def _save(self) -> None:
        if not self.release():
            return
        if path := dialogs.file_to_save(self, "Save the PDF", self._name, ".pdf"):
            with dialogs.explaining(self, "Not saved"):
                write_whole(path, self.pdf)
                self.form.status.setText("Saved")

    def _page_up(self) -> None:
        self.view.verticalScrollBar().triggerAction(QScrollBar.SliderAction.SliderPageStepSub)

    def _page_down(self) -> None:
        self.view.verticalScrollBar().triggerAction(QScrollBar.SliderAction.SliderPageStepAdd)

    def _zoom(self, close: bool) -> None:
        self.view.setZoomMode(QPdfView.ZoomMode.Custom if close else QPdfView.ZoomMode.FitToWidth)
        self.view.setZoomFactor(1.4)


def show_pdf(parent: QWidget, pdf: bytes, name: str) -> None:
    """Preview a document in a window of its own."""
    dialog = QDialog(parent)
    dialog.setWindowTitle(name)
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    preview = Preview()
    layout = column(dialog)
    layout.setContentsMargins(8, 8, 8, 8)
    layout.addWidget(preview)
    preview.set_pdf(pdf, name)
    preview.form.done.show()
    preview.form.done.clicked.connect(dialog.accept)
    dialog.resize(QSize(900, 1000).boundedTo(parent.window().size() - QSize(40, 50)))
    dialog.open()


def show_report(parent: QWidget, make: Callable[[], bytes], name: str) -> None:
    """Lay out a report in the worker, and preview it."""
    with dialogs.explaining(parent, "The report was not made"):
        show_pdf(parent, wait_out(parent, "Laying out the report", make), name)
