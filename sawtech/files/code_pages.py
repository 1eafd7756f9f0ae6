"""Which code page an older program wrote a text in.

A mill's list has a few accented names among many numbers, which is too little text for the
statistics of charset-normalizer. So each page is judged by how garbled those names look in it.
"""

import locale
import re
from collections import Counter
from collections.abc import Callable
from itertools import islice

# Windows' ANSI pages, and what Excel writes as "CSV (MS-DOS)" and "CSV (Macintosh)".
NAMES = {
    "cp1252": "Western European",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1257": "Baltic",
    "cp1254": "Turkish",
    "cp1253": "Greek",
    "cp850": "MS-DOS",
    "cp932": "Japanese",
    "cp949": "Korean",
    "cp936": "Chinese",
    "cp950": "Traditional Chinese",
    "mac_roman": "Macintosh",
}
# What text looks like when it is read in the wrong code page.
_GARBLED = re.compile(
    r"""[À-ÖØ-öø-ɏ]{4} | [¡-ÿ]{4}               # a word made of accents and signs
    | [A-Za-z][Ͱ-ӿ] | [Ͱ-ӿ][A-Za-z] | [a-z][\u2e80-\uffef] | [\u2e80-\uffef][a-z]  # two alphabets
    | [a-zß-öø-ÿ][À-ÖØ-ÞŠŒŽŸ] | [а-я][А-Я] | [α-ω][Α-Ω] | ς\w  # a capital inside a word
    | [^\W\d][¡-¬®¯±¶¸¹¼-¿÷‚„†‡ˆ‰‹›˜ƒ] | [^\W\d][²³”“™][^\W\d] | [£¥¯¿†‡ˆ˜ƒ][A-Za-z]
    | [\x80-\x9f\u2500-\u25ff\ue000-\uf8ff]     # control codes and box drawing
    """,
    re.VERBOSE,
)
# The letters beyond ASCII of each language. A short list of names keeps to one of them.
_ALPHABETS = (
    *("äöüßé", "àâçéèêëîïôùûœ", "áéíóúñü", "áàâãçéêíóôõú", "àèéìòù", "åäöé", "æøåé"),
    *("áðéíóúýþæö", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "ąćęłńóśźż", "áéíóöőúüű", "ăâîşţ"),
    *("čćđšž", "āčēģīķļņšūž", "ąčęėįšųūž", "äöõüšž", "çğıİöşüâ"),
    *("абвгдеёжзийклмнопрстуфхцчшщъыьэюяіїєґ", "αβγδεζηθικλμνξοπρσςτυφχψωάέήίόύώϊϋ"),
)
# The codes of the characters in everyday use, in the pages that take two bytes for each.
_COMMON = {
    "cp932": (0x8140, 0x9872),
    "cp949": (0xB0A1, 0xC8FE),
    "cp936": (0xB0A1, 0xD7F9),
    "cp950": (0xA440, 0xC67E),
}
_SIGNS = re.compile(r"[\x00-\x7fµºª]|[\W\d²³¼½¾]|(?<![^\W\d])Ø(?![^\W\d])")


def sample(data: bytes) -> bytes:
    """The first lines that are not plain ASCII."""
    lines = re.finditer(rb"[^\r\n]+", data)
    found = (line[0] for line in lines if not line[0].isascii())
    return b"\n".join(islice(found, 200))


def ranked(data: bytes) -> list[str]:
    """The code pages that can read the data, the likeliest first and this laptop's among equals."""
    lines, own = sample(data), locale.getencoding()
    faults = {}
    for page in sorted(NAMES, key=lambda page: page != own):
        try:
            text = lines.decode(page)[:20_000]
        except UnicodeDecodeError:
            continue
        faults[page] = len(_GARBLED.findall(text)) + _strangers(text, page)
    return sorted(faults, key=faults.__getitem__)


def _strangers(text: str, page: str) -> int:
    """The number of letters that do not belong to the text's likeliest language."""
    letters = Counter(_SIGNS.sub("", text))

    def outside(belongs: Callable[[str], bool]) -> int:
        return sum(count for letter, count in letters.items() if not belongs(letter))

    if page in _COMMON:
        low, high = _COMMON[page]
        return 2 * outside(lambda c: low <= int.from_bytes(c.encode(page, "ignore")) <= high)
    return min(outside(set(each + each.upper()).__contains__) for each in _ALPHABETS)
