"""What the comments of a code file say of it: its model, q and k."""

import re

from ...channel import InputError
from ...channel.errors import require_at_least
from ...channel.models import model_named
from ..brackets import FIELD, QUOTES, line_at

NEWEST_VERSION = 1

SETTING = re.compile(r"([a-z]+) ?[:=] ?([\w-]{1,18})(?: |$)")


def read_header(text: str) -> dict[str, str]:
    """The settings in the comment lines that hold nothing else, like `# q=2 k=3`."""
    header: dict[str, str] = {}
    for comment in re.finditer(rf"^[ \t,;{QUOTES}]*#(.{{0,200}})$", text, re.M):
        line = " ".join(FIELD.findall(comment[1].lower()))
        try:
            version = re.match(r"dupcodes code version ([0-9]+)", line)
            if version and int(version[1]) > NEWEST_VERSION:
                raise InputError(f"format version {version[1]} is too new: upgrade dupcodes")
            if not line.startswith("note") and not SETTING.sub("", line):
                for name, value in SETTING.findall(line):
                    add_setting(header, name, value)
        except InputError as error:
            raise InputError(f"line {line_at(text, comment.start())}: {error}") from None
    return header


def add_setting(header: dict[str, str], name: str, value: str) -> None:
    if name == "model":
        value = model_named(value).name
    elif name in ("q", "k"):
        if not value.isdecimal():
            raise InputError(f"{name} must be an integer, not {value!r}")
        require_at_least(name, int(value), 2 if name == "q" else 1)
    else:
        header[name] = value
        return
    if header.setdefault(name, value) != value:
        raise InputError(f"{name}={value} contradicts {name}={header[name]} above")
