"""The mill's settings, kept as a small TOML file beside the records."""

import logging
import os
import sys
import tomllib
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

import tomli_w

from sawtech.files import text
from sawtech.paths import data_folder, made_data_folder

CHOICES = {
    "units": {"metric": "Metric (mm)", "us": "US (inches)"},
    "paper": {"a4": "A4", "letter": "Letter"},
    "theme": {"light": "Light", "dark": "Dark"},
}
_INSTRUMENTS = ("rule_step", "dial_step")
# The paperSize data of the Unicode CLDR.
_LETTER_COUNTRIES = "BZ CA CL CO CR GT MX NI PA PH PR SV US VE"


def country() -> str:
    """The two-letter code of the country that the computer is set to, or "" if it names none."""
    if sys.platform == "win32":
        import ctypes

        code = ctypes.create_unicode_buffer(8)
        ctypes.windll.kernel32.GetUserDefaultGeoName(code, len(code))
        return code.value
    locale = next(filter(None, map(os.environ.get, ("LC_ALL", "LC_PAPER", "LANG"))), "")
    return locale.partition("_")[2][:2]


def _usual_units() -> str:
    return "us" if country() == "US" else "metric"


def _usual_paper() -> str:
    return "letter" if country() in _LETTER_COUNTRIES.split() else "a4"


@dataclass(frozen=True)
class Settings:
    mill: str = ""
    technician: str = ""
    units: str = field(default_factory=_usual_units)
    paper: str = field(default_factory=_usual_paper)
    theme: str = "light"
    limits: dict[str, dict[str, str]] = field(default_factory=dict)  # as typed, by workflow
    instruments: dict[str, str] = field(default_factory=dict)  # as typed


def logo_file() -> Path:
    """The app's own copy of the mill's logo, if it has been given one."""
    return data_folder() / "logo.png"


def load() -> Settings:
    """The saved settings. What cannot be read falls back to its default, so the app still opens."""
    path = data_folder() / "settings.toml"
    try:
        saved = tomllib.loads(text.decode(path.read_bytes()))
    except (FileNotFoundError, NotADirectoryError):
        return Settings()
    except (OSError, ValueError) as error:
        logging.getLogger(__name__).warning("%s was not read: %s", path, error)
        return Settings()
    usable: dict[str, Any] = {
        name: value
        for name, default in asdict(Settings()).items()
        if isinstance(value := saved.get(name), type(default))
        and (name not in CHOICES or value in CHOICES[name])
    }
    limits = usable.get("limits", {}).items()
    usable["limits"] = {name: table for name, table in limits if isinstance(table, dict)}
    steps = usable.get("instruments", {}).items()
    usable["instruments"] = {name: step for name, step in steps if name in _INSTRUMENTS}
    return Settings(**usable)


def save(settings: Settings) -> None:
    text.write_whole(made_data_folder() / "settings.toml", tomli_w.dumps(asdict(settings)).encode())
