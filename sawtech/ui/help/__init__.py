"""The manual's window: its contents or the places found, beside one page."""

from concurrent.futures import Future

from PySide6.QtCore import QSize, Qt, QUrl, Signal
from PySide6.QtGui import QKeyEvent, QResizeEvent, QShortcut, QTextCursor
from PySide6.QtWidgets import QApplication, QDialog, QWidget

from sawtech import settings
from sawtech.ui import loading
from sawtech.ui.forms import is_enter, load_form
from sawtech.ui.help import pages, typesetting
from sawtech.ui.help.hit_delegate import HitDelegate
from sawtech.ui.worker import Worker
from sawtech.workflows.registry import WORKFLOWS

_START = "start"


class Help(QDialog):
    check_chosen = Signal(str)  # a workflow's name, from a link such as "start:wheel"

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Sawtech manual")
        self.form = form = load_form("help", self)
        self.machine = ""  # the name of the one that a check would start on
        self.page = ""
        self._pages = pages.names()
        self._trail: list[tuple[str, int]] = []  # each page left by a link, and how far down
        self._hits: list[pages.Hit] = []
        form.hits.setItemDelegate(HitDelegate(self))
        form.contents.addItems([pages.title(page) for page in self._pages])
        form.contents.currentRowChanged.connect(self._turn_to)
        form.search.textChanged.connect(self._search)
        form.hits.currentRowChanged.connect(self._show_hit)
        form.text.anchorClicked.connect(self._follow)
        form.text.document().setDocumentMargin(typesetting.MARGIN)
        form.back.clicked.connect(self._go_back)
        form.done.clicked.connect(self.accept)
        form.self_test.clicked.connect(self._run_self_test)
        QShortcut("Ctrl+F", self).activated.connect(self._focus_search)
        self.worker = Worker(self)
        form.cancel.clicked.connect(self.worker.cancel)
        self.worker.done.connect(self._show_self_test)
        self.worker.slow.connect(self._show_progress)
        self._show_progress(False)
        self._search("")
        self.resize(QSize(1140, 900).boundedTo(parent.size() - QSize(60, 60)))

    def show_topic(self, page: str, heading: str = "") -> None:
        self._trail.clear()
        self.form.search.clear()
        self.show()
        self.raise_()
        self.activateWindow()
        self._open(page, heading)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Typing searches, wherever the focus is. The other keys work from the search field too."""
        form, key = self.form, event.key()
        listing = form.hits if form.hits.isVisible() else form.contents
        if key == Qt.Key.Key_Escape and form.search.text():
            form.search.clear()
        elif key in (Qt.Key.Key_Up, Qt.Key.Key_Down) and form.search.hasFocus():
            listing.keyPressEvent(event)
        elif key in (Qt.Key.Key_PageUp, Qt.Key.Key_PageDown):
            form.text.keyPressEvent(event)
        elif is_enter(event):
            form.text.setFocus()
        elif event.text().isalnum() and not form.search.hasFocus():
            self._focus_search()
            QApplication.sendEvent(form.search, event)
        else:
            super().keyPressEvent(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        typesetting.fit_pictures(self.form.text)

    def _open(self, page: str, heading: str = "") -> None:
        self._load(page)
        text = self.form.text
        text.setFocus()
        for block in pages.blocks(text.document()):
            if block.blockFormat().headingLevel() and _slug(block.text()) == _slug(heading):
                typesetting.scroll_to(text, block.blockNumber(), block.blockNumber())

    def _load(self, page: str) -> None:
        self.page, form = page, self.form
        form.contents.setCurrentRow(self._pages.index(page))
        form.back.setEnabled(bool(self._trail))
        typesetting.set_page(form.text, markdown := pages.read(page))
        if self.machine and f"]({_START}:" in markdown:
            cursor = QTextCursor(form.text.document().findBlockByNumber(1))
            cursor.insertText(f"The chosen machine is {self.machine}. ")
        typesetting.mark(form.text, pages.patterns(form.search.text()))

    def _turn_to(self, row: int) -> None:
        if self._pages[row] != self.page:
            self._load(self._pages[row])

    def _follow(self, link: QUrl) -> None:
        """Open a link within the manual or start the check that it names, and ignore any other."""
        page = link.path().removesuffix(".md") or self.page
        if link.scheme() == _START and link.path() in WORKFLOWS:
            self.accept()
            self.check_chosen.emit(link.path())
        elif page in self._pages:
            self._trail.append((self.page, self.form.text.verticalScrollBar().value()))
            self._open(page, link.fragment())

    def _go_back(self) -> None:
        page, place = self._trail.pop()
        self._open(page)
        self.form.text.document().documentLayout().documentSize()
        self.form.text.verticalScrollBar().setValue(place)

    def _focus_search(self) -> None:
        self.form.search.setFocus()
        self.form.search.selectAll()

    def _search(self, query: str) -> None:
        form, searching = self.form, bool(pages.patterns(query))
        self._hits = hits = pages.search(query) if searching else []
        places = "1 place has" if len(hits) == 1 else f"{len(hits)} places have"
        form.count.setText(f"{places} this." if hits else "Nothing was found. Try fewer words.")
        form.count.setVisible(searching)
        form.hits.setVisible(searching)
        form.contents.setVisible(not searching)
        form.text.setExtraSelections([])
        form.hits.clear()
        form.hits.addItems([hit.caption for hit in hits])
        form.hits.setCurrentRow(0)

    def _show_hit(self, row: int) -> None:
        if row >= 0:
            hit = self._hits[row]
            self._load(hit.section.page)
            typesetting.scroll_to(self.form.text, min(hit.section.lines), hit.block)

    def _run_self_test(self) -> None:
        loading.finish()
        self.worker.run(_self_test_report)

    def _show_progress(self, slow: bool) -> None:
        self.form.progress.setVisible(slow)
        self.form.cancel.setVisible(slow)

    def _show_self_test(self, future: Future[bytes]) -> None:
        from sawtech.ui.widgets.preview import show_pdf

        show_pdf(self, future.result(), "Sawtech self-test")


def _self_test_report() -> bytes:
    from sawtech import self_test

    return self_test.report(self_test.run(), settings.load())


def _slug(heading: str) -> str:
    return "".join(filter(str.isalnum, heading.lower()))
