"""Every word that a report prints: `<language>/<topic>.toml`, and how numbers are written."""

from reportgen.locales.locale import LANGUAGES, Locale, Span, locale_for, symbol_spans

__all__ = ["LANGUAGES", "Locale", "Span", "locale_for", "symbol_spans"]
