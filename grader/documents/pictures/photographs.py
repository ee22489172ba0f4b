"""An instructor's PNG or JPEG, made fit for every writer."""

from __future__ import annotations

import io
import warnings

from PIL import Image, ImageOps

from grader.documents.pictures.framing import printed_size
from grader.documents.pictures.picture import Picture
from grader.errors import GraderError, Place

MAX_PIXELS = 64_000_000
PRINT_DPI = 300
SCREEN_DPI = 96


def read_image(content: bytes, file: str, alt: str, width_mm: float | None) -> Picture:
    """The image upright, on white, without its metadata, and no finer than a printer shows."""
    try:
        with warnings.catch_warnings(action="ignore"):
            source = Image.open(io.BytesIO(content), formats=("PNG", "JPEG"))
            if source.width * source.height > MAX_PIXELS:
                raise Image.DecompressionBombError
            # pdflatex ignores the note by which a phone says which way is up.
            image = ImageOps.exif_transpose(source)
    except Image.DecompressionBombError:
        raise GraderError(
            "the image has more than 64 million pixels", Place(file), "Scale it down."
        ) from None
    except (OSError, SyntaxError, ValueError):
        fix = "Open it in an image editor and save it again as PNG or JPEG."
        raise GraderError("the image is damaged, or is not a PNG or JPEG", Place(file), fix) from None
    dpi = float(source.info.get("dpi", (0, 0))[0])
    natural = image.width * 25.4 / (dpi if dpi > SCREEN_DPI else SCREEN_DPI)
    width, height = printed_size(width_mm or natural, image.height / image.width)
    if image.mode.startswith("I"):
        image = image.point(lambda level: level / 257).convert("L")
    flat = Image.alpha_composite(Image.new("RGBA", image.size, "white"), image.convert("RGBA")).convert("RGB")
    flat.info.clear()
    flat.thumbnail((max(1, round(width / 25.4 * PRINT_DPI)), flat.height), Image.Resampling.LANCZOS)
    saved, is_png = io.BytesIO(), source.format == "PNG"
    flat.save(saved, "PNG" if is_png else "JPEG", quality=90)
    return Picture(saved.getvalue(), ".png" if is_png else ".jpg", width, height, alt)
