"""Where the plugin's own files are."""

from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
HELP = ROOT / "help"
SAMPLES = HELP / "samples"
MODELS = ROOT / "algorithms" / "models"


def icon_path(name: str) -> str:
    return str(ROOT / "icons" / f"{name}.svg")
