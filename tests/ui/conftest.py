import gc

import pytest

from sawtech.ui import application, dialogs
from sawtech.ui.window import Window
from tests.ui.user import User


@pytest.fixture(scope="session")
def prepared(qapp):
    application.prepare(qapp)


@pytest.fixture
def user(prepared, qtbot, monkeypatch):
    """A person at the home screen. Messages and file dialogs are answered without showing."""
    window = Window()
    qtbot.addWidget(window)
    user = User(qtbot, window)
    monkeypatch.setattr(dialogs, "tell", lambda parent, title, text: user.messages.append(text))
    monkeypatch.setattr(dialogs, "confirm", lambda *_: user.agrees)
    monkeypatch.setattr(dialogs, "file_to_open", lambda *_: user.file)
    monkeypatch.setattr(dialogs, "file_to_save", lambda *_: user.file)
    yield user
    user.settle()
    window.keeper.close()
    gc.collect()
