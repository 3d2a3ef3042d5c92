"""What a layer or a column is probably about, going by its name."""

import re
import unicodedata
from typing import Literal

Topic = Literal["ru", "water", "earthquake", "load", "crack", "nails"]

# Matched in the words of a name, in lower case and without accents. The first that fits is taken.
_TOPICS: dict[Topic, str] = {
    "ru": r"\br ?u\b|\bpore|\bpwp|\bppr\b|pressure (ratio|coef)|^u( ratio| coef\w*| kpa| psf)?$",
    "water": r"water(?! ?content|shed)|phreat|freat|piezo|seepage|reservoir|\bpond|flood|drawdown"
    r"|\b(gw[lts]?|[hlmn]?w[lt]|[hd]w|wet|saturation)\b|wasser|\bnappe|\bagua",
    "earthquake": r"seism|quake|\bk ?[hv]\b|\bpga\b|accelerat|pseudo ?static|\ba ?max\b",
    "load": r"(?<!un)load|surcharg|traffic|\budl\b|sobrecarga|auflast|^q( kpa| psf)?$",
    "crack": r"crack",
    "nails": r"nail|anchor|tieback",
}
_LETTERING = r"anno(tations?)?|texts?|txt|labels?|dim(ension)?s?|legend|symbols?"
_LABELS = re.compile(
    rf"{_LETTERING}|notes?|remarks?|comments?|description|defpoints|frame|border|title(block)?"
    r"|ttlb|logo|v(iew)?ports?|ax[ie]s|grid(lines)?|scale(bar)?"
    r"|id|no|nr|number|serial|code|ref(erence)?|date|author|name"
)
_RESULTS = r"\b(fos|fs|srf|factor of safety|safety factor)\b"


def topic_of(name: str) -> Topic | None:
    words = " ".join(words_of(name))
    if re.search(_RESULTS, words):
        return None
    return next((topic for topic, pattern in _TOPICS.items() if re.search(pattern, words)), None)


def has_label(name: str) -> bool:
    """Such as WATER_TEXT, which holds the labels of the water and not the water."""
    return any(re.fullmatch(_LETTERING, word) for word in words_of(name))


def is_label(name: str) -> bool:
    """Text, dimensions, a frame or an id, with no word that could mean more: C-ANNO-DIMS."""
    words = {word for word in words_of(name) if len(word) > 1}
    return bool(words) and all(map(_LABELS.fullmatch, words))


def words_of(name: str) -> list[str]:
    bare = "".join(x for x in unicodedata.normalize("NFKD", name) if not unicodedata.combining(x))
    return re.findall(r"[^\W\d_]+", re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", bare).casefold())


def same_name(first: str, second: str) -> bool:
    """CAD layers are often in capitals, with spaces or hyphens where a key has underscores."""
    return _plain(first) == _plain(second)


def _plain(name: str) -> str:
    return re.sub(r"[\s_-]+", " ", unicodedata.normalize("NFKC", name).strip().casefold())
