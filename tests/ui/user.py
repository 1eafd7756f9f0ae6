"""Drives the real window with keys and clicks."""

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QLabel, QWidget

from sawtech.ui.worker import Worker
from tests.pdf_text import pdf_text

Key = Qt.Key


class User:
    def __init__(self, qtbot, window):
        self.qtbot, self.window = qtbot, window
        self.messages, self.agrees, self.file = [], True, None
        window.resize(1366, 768)
        with qtbot.waitActive(window):
            window.show()
            window.activateWindow()

    @property
    def wizard(self):
        return self.window.wizard

    @property
    def page(self):
        return self.wizard.page.key

    @property
    def data(self):
        return self.wizard.session.data

    @property
    def store(self):
        return self.window.store_manager.store

    def settle(self):
        """Wait until nothing is being worked out."""

        def idle():
            QApplication.processEvents()
            return not any(worker.busy for worker in self.window.findChildren(Worker))

        self.qtbot.waitUntil(idle, timeout=60_000)

    def start(self, workflow, example=False):
        tile = self.window.home.checks[workflow]
        self.qtbot.mouseClick(tile.example if example else tile.start, Qt.MouseButton.LeftButton)
        self.settle()

    def press(self, *keys, modifier=Qt.KeyboardModifier.NoModifier):
        for key in keys:
            QTest.keyClick(QApplication.focusWidget(), key, modifier)
            self.settle()

    def type(self, text):
        for letter in text:
            target = QApplication.focusWidget()
            QTest.sendKeyEvent(
                QTest.KeyAction.Click, target, Key.Key_unknown, letter, Qt.NoModifier
            )
        self.settle()

    def enter(self, *texts):
        """Type each text and press Enter after it. An empty one just goes on."""
        for text in texts:
            self.type(text)
            self.press(Key.Key_Return)

    def panel(self, key):
        return next(p for _, p in self.wizard.widget.panels if p.key == key and p.isVisible())

    def fill(self, key, text):
        """Type over what a field holds."""
        self.panel(key).setFocus()
        QApplication.focusWidget().selectAll()
        self.press(Key.Key_Backspace)
        self.type(text)

    def click(self, text, within=None):
        """Click the visible button, box or option whose label starts so."""
        buttons = (within or self.window).findChildren(QAbstractButton)
        button = next(
            b for b in buttons if b.isVisible() and b.text().replace("&", "").startswith(text)
        )
        assert button.isEnabled(), text
        place = button.rect().center()
        place.setX(14)
        self.qtbot.mouseClick(button, Qt.MouseButton.LeftButton, pos=place)
        self.settle()

    def paste(self, text, within=None):
        QApplication.clipboard().setText(text)
        self.click("Paste", within)

    def go_to(self, page):
        """Click the page's stage, and then the page in the stage's menu if it has one."""
        button = self.wizard.stages.buttons[self.wizard.pages[page].stage]
        assert button.isVisible(), page
        self.qtbot.mouseClick(button, Qt.MouseButton.LeftButton)
        if menu := QApplication.activePopupWidget():
            (action,) = (action for action in menu.actions() if action.data() == page)
            action.trigger()
            menu.close()
            self.window.activateWindow()  # with no window manager, nothing else gives it back
        self.settle()

    def lock_out(self):
        self.go_to("lockout")
        self.click("The machine is locked out")

    def sees(self, within: QWidget | None = None):
        """All the words on show."""
        labels = (within or self.window).findChildren(QLabel)
        words = "\n".join(label.text() for label in labels if label.isVisible())
        return words.replace("\N{NO-BREAK SPACE}", " ").replace("&#x27;", "'")

    def clipped_labels(self):
        """The wrapped texts on show that have less height than they need."""
        return [
            label.text()
            for label in self.window.findChildren(QLabel)
            if label.isVisible() and label.wordWrap()
            if label.heightForWidth(label.width()) > label.height()
        ]

    def saves_report(self, path):
        """Save the PDF from the report page, and read it."""
        preview = self.wizard.widget.side.preview
        self.qtbot.waitUntil(preview.form.save.isEnabled, timeout=60_000)
        self.file = path
        self.click("Save PDF")
        return pdf_text(path.read_bytes())
