"""Loads the translation for QGIS's language."""

from __future__ import annotations

from qgis.core import QgsApplication, QgsSettings
from qgis.PyQt.QtCore import QLocale, QTranslator

from ...core.text import set_translator
from .paths import ROOT

CONTEXT = "Lodestat"


def install() -> None:
    """Call this before the algorithms are imported: their labels are translated as they load."""
    settings = QgsSettings()
    overridden = settings.value("locale/overrideFlag", False, type=bool)
    name = settings.value("locale/userLocale", "") if overridden else ""
    locale = QLocale(name or settings.value("locale/userLocale", "") or QgsApplication.locale())
    language = locale.name().partition("_")[0]
    if locale.script() == QLocale.Script.SimplifiedHanScript:
        language = "zh_CN"
    translator = QTranslator()
    if translator.load(str(ROOT / "i18n" / f"lodestat_{language}.qm")):
        set_translator(lambda text: translator.translate(CONTEXT, text.encode()))
