"""Where the app's own files and the user's data are."""

import os
from pathlib import Path

import platformdirs

from sawtech.errors import InputError

_PACKAGE = Path(__file__).parent
# A wheel carries these folders inside the package; a checkout has them beside it.
_ROOT = _PACKAGE if (_PACKAGE / "resources").is_dir() else _PACKAGE.parent
RESOURCES = _ROOT / "resources"
FORMS = _ROOT / "forms"


def data_folder() -> Path:
    """The folder of records, settings and logs."""
    return Path(os.environ.get("SAWTECH_HOME") or platformdirs.user_data_dir("Sawtech", False))


def made_data_folder() -> Path:
    """The data folder, for writing into."""
    try:
        data_folder().mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"The folder {data_folder()} cannot be made: {error.strerror}.") from None
    return data_folder()
