"""What the records hold, as plain data.

A finished job's revision and a register entry's version are each kept as one line of JSON that
never changes. It is known by its SHA-256 digest and names the ones that it supersedes. Merging two
stores is therefore a union, and a conflict is just two lines that nothing supersedes.

The field names of `Record`, `Version`, `Draft` and their parts are the file format. Rename none.
"""

import datetime as dt
import hashlib
import json
import secrets
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field, is_dataclass
from typing import Any, Literal

from sawtech import __version__
from sawtech.records.format_1 import upgraded_record, upgraded_version
from sawtech.workflows.result import Basis

Data = dict[str, Any]
Format = Literal[1, 2]  # 1 is that of version 1.0.0

MAX_LINE_BYTES = 8 * 2**20

_ID_LETTERS = "0123456789ABCDEFGHJKMNPQRSTVWXYZ"  # no I, L, O or U, which get misread


def new_id() -> str:
    """A random id such as "K7M2P-9QX4A". With fifty bits, laptops need no shared counter."""
    return "-".join("".join(secrets.choice(_ID_LETTERS) for _ in range(5)) for _ in range(2))


def derived_id(*parts: str) -> str:
    """An id like those of `new_id`, which is always the same for the same parts."""
    code = hashlib.sha256(" ".join(parts).encode()).digest()
    letters = "".join(_ID_LETTERS[byte % len(_ID_LETTERS)] for byte in code[:10])
    return f"{letters[:5]}-{letters[5:]}"


def stamp(record_id: str, revision: int) -> str:
    """A record's id as it is shown, with the revision if that is not the first."""
    return record_id + f", revision {revision}" * (revision > 1)


def now() -> dt.datetime:
    return dt.datetime.now(dt.UTC)


@dataclass(frozen=True)
class Attachment:
    role: str  # "photo" or "recording"
    name: str
    digest: str  # of the content, for `attachments.read_file`
    caption: str = ""


@dataclass(frozen=True)
class Draft:
    job: Data  # shaped like a job file, and holding the text as typed
    place: Data = field(default_factory=dict)  # where the wizard stood
    entry_id: str | None = None
    amends: str | None = None  # the id of a finished job
    attachments: tuple[Attachment, ...] = ()
    id: str = field(default_factory=new_id)
    saved: dt.datetime | None = field(default=None, compare=False)
    format: Format = 2  # the one in which the job was begun, or the job that it amends
    # The digests of the revisions that an amendment stands in for, first the one it began from.
    replaces: tuple[str, ...] = ()


@dataclass(frozen=True)
class StoredTrendPoint:
    id: str  # unique within its workflow, and the same in every version
    label: str
    kind: str  # the name of the quantity's kind; the values are in SI units
    as_found: float | None
    as_left: float | None = None
    limit: float | None = None


@dataclass(frozen=True, kw_only=True)
class Record:
    """One revision of a finished job."""

    id: str
    revision: int
    workflow: str
    date: dt.date
    verdict: str
    basis: Basis | Literal["not recorded"]
    headline: str
    job: Data
    results: Data
    limits: Data
    trend: tuple[StoredTrendPoint, ...] = ()
    due: dt.date | None = None  # of a recheck that this job calls for
    machine: str = ""
    technician: str = ""
    work_order: str = ""
    notes: str = ""
    app_version: str = __version__
    format: Format = 2  # the one in which it was written
    # `history.finish` fills in the rest.
    entry_id: str | None = None
    attachments: tuple[Attachment, ...] = ()
    pdf: str = ""  # a digest, for `attachments.read_file`
    finished: dt.datetime = field(default_factory=now)
    first_finished: dt.datetime = field(default_factory=now)  # orders the jobs of one day
    supersedes: tuple[str, ...] = ()

    @property
    def is_predicted(self) -> bool:
        """Whether its values after the work were worked out, and not measured."""
        return self.basis in ("calculated", "estimate")

    @property
    def files(self) -> set[str]:
        return {self.pdf, *(attachment.digest for attachment in self.attachments)}


@dataclass(frozen=True)
class EntryValues:
    """What the register holds of one machine, part, saw, profile or catalog item."""

    kind: str  # such as "bandmill", "saw", "arbor", "wheel", "axis", "stretcher", "belt", "motor"
    name: str  # unique within its kind, in any letter case
    data: Data = field(default_factory=dict)  # its sizes, as typed; all workflows share them
    recheck_days: dict[str, int] = field(default_factory=dict)  # by workflow
    retired: bool = False
    workflow_data: dict[str, Data] = field(default_factory=dict)  # limits, and what was learned
    parent_id: str | None = None  # the entry that it is a part of
    template_id: str | None = None  # the entry that it is one of, such as a kind of saw
    role: str = ""  # its kind of machine, or its place in one, such as "twin" or "top_wheel"
    # The dotted keys, in `data` and `workflow_data`, whose values are as format 1 left them.
    format_1_keys: list[str] = field(default_factory=list, compare=False)


@dataclass(frozen=True, kw_only=True)
class Version(EntryValues):
    """One state of a register entry."""

    entry_id: str
    format: Format = 2  # the one in which it was written
    # The first has no time, so that two laptops that register the same thing write the same line.
    changed: dt.datetime | None = None
    supersedes: tuple[str, ...] = ()


def digest_of(content: bytes | str) -> str:
    return hashlib.sha256(content.encode() if isinstance(content, str) else content).hexdigest()


def folded(text: str) -> str:
    """The text for comparing: case-folded, with single spaces and no control characters."""
    text = unicodedata.normalize("NFKC", text).casefold().replace("i\u0307", "i")  # Turkish İ
    return " ".join("".join(c if c.isprintable() else " " for c in text).split())


def to_line(document: object) -> str:
    """A document as one line of JSON. A number that is not finite becomes null."""
    text = json.dumps(document, default=_plain, ensure_ascii=False)
    text = text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")  # half an emoji
    return json.dumps(json.loads(text, parse_constant=lambda _: None), separators=(",", ":"))


def _plain(value: object) -> object:
    if isinstance(value, dt.date | dt.time):
        return value.isoformat()
    if isinstance(value, Mapping):
        return dict(value)
    if is_dataclass(value):
        return vars(value)
    raise TypeError(f"{value!r} is not plain data")


def read_draft(line: str) -> Draft:
    data = {"format": 1} | json.loads(line)
    data["attachments"] = tuple(Attachment(**item) for item in data["attachments"])
    data["saved"] = dt.datetime.fromisoformat(data["saved"])
    data["replaces"] = tuple(data.get("replaces", ()))
    return Draft(**data)


def read_record(line: str) -> Record:
    data = upgraded_record(json.loads(line))
    data["date"] = dt.date.fromisoformat(data["date"])
    data["due"] = data["due"] and dt.date.fromisoformat(data["due"])
    for key in "finished", "first_finished":
        data[key] = dt.datetime.fromisoformat(data[key])
    data["trend"] = tuple(StoredTrendPoint(**item) for item in data["trend"])
    data["attachments"] = tuple(Attachment(**item) for item in data["attachments"])
    data["supersedes"] = tuple(data["supersedes"])
    return Record(**data)


def read_version(line: str) -> Version:
    data = upgraded_version(json.loads(line))
    data["changed"] = data["changed"] and dt.datetime.fromisoformat(data["changed"])
    data["supersedes"] = tuple(data["supersedes"])
    return Version(**data)
