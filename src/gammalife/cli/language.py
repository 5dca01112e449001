"""The user's language, where the command line does not name it."""

import locale
import os
import sys


def default_language() -> str:
    """Russian under a Russian locale, else English."""
    named = next(filter(None, map(os.environ.get, ("LC_ALL", "LC_MESSAGES", "LANG"))), "")
    if not named and sys.platform == "win32":
        import ctypes

        named = locale.windows_locale.get(ctypes.windll.kernel32.GetUserDefaultUILanguage(), "")
    return "ru" if named.lower().startswith("ru") else "en"
