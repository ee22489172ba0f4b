"""Where the bank and the layouts are: inside the installed package, or beside it in a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_HOME = _PACKAGE if (_PACKAGE / "problems").is_dir() else _PACKAGE.parent

BANK = _HOME / "problems"
TEMPLATES = _HOME / "templates"
