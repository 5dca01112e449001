"""Numbers as people type them: decimal commas, thousands spaces, per cent signs, durations."""

import re
import unicodedata
from collections.abc import Iterable

from gammalife.reading.say import BadValue, say

UNSURE = "?"
_PLAIN = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?")
_EITHER = re.compile(r"[-+]?[1-9]\d{0,2}([.,])\d{3}")
_SPACED = re.compile(r"(?<=\d)[ '’](?=\d{3}(?!\d))")
_GROUPED = {".": re.compile(r"[-+]?\d{1,3}(,\d{3})+(\.\d*)?"), ",": re.compile(r"[-+]?\d{1,3}(\.\d{3})+(,\d*)?")}
_MONEY = re.compile(r"^(-?) ?[$€£₽] ?| ?([$€£₽]|руб\.?|р\.)$")
_CLOCK = re.compile(r"(?:(\d+) ?(?:days?|d|д|дн|сут)\.?,? )?(\d+):([0-5]?\d)(?::([0-5]?\d(?:[.,]\d+)?))?")
_ISO_DURATION = re.compile(r"P(?:(\d+)D)?T(?:([\d.]+)H)?(?:([\d.]+)M)?(?:([\d.]+)S)?")
_AMOUNT = re.compile(r"(\d[\d.,]*) ?([^\W\d]+)\.? ?")
_UNITS = {
    3600.0: "h hr hrs hour hours ч час часа часов часы часах",
    60.0: "min mins minute minutes m мин минут минута минуты минутах",
    1.0: "s sec secs second seconds с сек секунд секунда секунды секундах",
    86400.0: "d day days д дн дни день дня дней днях сут сутки суток",
}
SECONDS = {word: seconds for seconds, words in _UNITS.items() for word in words.split()}


def tidy(text: str) -> str:
    text = text.strip()
    return text if text.isascii() else unicodedata.normalize("NFKC", text).replace("−", "-").replace("–", "-")


def _bare(text: str) -> str:
    return _MONEY.sub(lambda sign: sign[1] or "", tidy(text)).removesuffix("%").strip()


def to_number(text: str, decimal: str | None) -> float:
    """`decimal` is the table's decimal mark where it is known. `1,234` needs it; `1.234` only if it is `UNSURE`."""
    bare = _bare(text)
    if (either := _EITHER.fullmatch(bare)) and (decimal == UNSURE or (decimal is None and either[1] == ",")):
        mark = either[1]
        raise BadValue(say("number.ambiguous", value=text, whole=bare.replace(mark, ""), part=bare.replace(mark, ".")))
    bare = _SPACED.sub("", bare)
    for mark, grouped in _GROUPED.items():
        if grouped.fullmatch(bare) and bare.lstrip("+-")[0] != "0" and (decimal == mark or not _single_mark(bare)):
            bare = bare.replace("," if mark == "." else ".", "")
            break
    bare = bare.replace(",", ".")
    if not _PLAIN.fullmatch(bare):
        raise BadValue(say("number.not_a_number", value=text))
    return float(bare)


def _single_mark(text: str) -> bool:
    return text.count(",") + text.count(".") == 1


def decimal_mark(texts: Iterable[str]) -> str | None:
    """What the numbers that can be read only one way say of the rest; None if they say nothing."""
    marks, grouped, doubtful = set(), False, set()
    for text in texts:
        if "," not in text and "." not in text:
            continue
        bare = _bare(text)
        if either := _EITHER.fullmatch(bare):
            doubtful.add(either[1])
        elif re.fullmatch(r"[-+]?[\d '’.,]+([eE][-+]?\d+)?", bare):
            last = "," if bare.rfind(",") > bare.rfind(".") else "."
            marks.add(last if bare.count(last) == 1 else {",": ".", ".": ","}[last])
            grouped |= not _single_mark(bare)
    if len(marks) > 1:
        return UNSURE if "," in doubtful else None
    # Beside `2,5`, a `1.234` is a thousand in one country and a slip of the finger in another.
    if marks == {","} and "." in doubtful and not grouped:
        return UNSURE
    return marks.pop() if marks else None


def to_seconds(text: str, decimal: str | None) -> float | None:
    """A duration that states its own units (`1:30`, `2 h 15 min`, `PT1H30M`); None for anything else."""
    text = tidy(text)
    if match := _CLOCK.fullmatch(text) or _ISO_DURATION.fullmatch(text):
        parts = (to_number((part or "0").replace(",", "."), ".") for part in match.groups())
        return sum(part * seconds for part, seconds in zip(parts, (86400, 3600, 60, 1), strict=True))
    amounts = _AMOUNT.findall(text.lower())
    if amounts and not _AMOUNT.sub("", text) and all(unit in SECONDS for _, unit in amounts):
        return sum(to_number(amount, decimal) * SECONDS[unit] for amount, unit in amounts)
    return None
