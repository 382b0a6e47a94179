"""The colours of maps and plots. All can be told apart with any common colour blindness."""

import colorsys

# Okabe and Ito's palette.
BLUE, ORANGE, GREEN, RED, PINK, SKY, YELLOW = SERIES = (
    "#0072b2",
    "#e69f00",
    "#009e73",
    "#d55e00",
    "#cc79a7",
    "#56b4e9",
    "#f0e442",
)
GREY, PALE = "#666666", "#cccccc"

# Viridis, for amounts; inferno from light to dark, for prospectivity; cividis, for uncertainty.
AMOUNT = ("#440154", "#414487", "#2a788e", "#22a884", "#7ad151", "#fde725")
HEAT = ("#fcfde0", "#f6d746", "#f37819", "#bc3754", "#6a176e", "#160b39")
DOUBT = ("#fee838", "#c8b866", "#948e77", "#666970", "#35456c", "#00224e")
# Brewer's blue to red, for values on either side of a middle.
SIGNED = ("#2166ac", "#92c5de", "#f7f7f7", "#f4a582", "#b2182b")


def of_class(index: int) -> str:
    """Past the palette, hues go round by the golden angle, so that neighbours differ."""
    if index < len(SERIES):
        return SERIES[index]
    parts = colorsys.hls_to_rgb(index * 0.618 % 1, (0.45, 0.65, 0.8)[index % 3], 0.55)
    return "#" + "".join(f"{round(255 * part):02x}" for part in parts)
