"""Lets a table outside the GUI hold texts that the GUI translates."""


def QT_TRANSLATE_NOOP(_context: str, text: str) -> str:
    """Marks a text for translators, who find it by this name. It is translated when it is shown."""
    return text
