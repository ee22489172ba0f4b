import io

import pytest
from PIL import Image

from grader.errors import GraderError
from tests.documents.pictures.proofs import figure, is_inked, latex_proofs


def saved(image, kind, **options):
    image.save(stream := io.BytesIO(), kind, **options)
    return stream.getvalue()


def opened(picture):
    return Image.open(io.BytesIO(picture.data))


def test_a_phone_photograph_prints_upright_in_latex_without_its_metadata(tmp_path, program):
    image, exif = Image.new("RGB", (200, 100), "white"), Image.Exif()
    image.paste("black", (0, 0, 100, 100))
    exif[0x0112], exif[0x013B] = 6, "A. Name"  # Turn a quarter clockwise; the photographer.
    picture = figure(saved(image, "JPEG", exif=exif), suffix=".jpeg", width_mm=20)
    assert (picture.width_mm, picture.height_mm, picture.svg()) == (20, 40, None)
    assert b"A. Name" not in picture.data
    [proof] = latex_proofs([picture], tmp_path, program)
    assert (is_inked(proof, 15, 10), is_inked(proof, 5, 30)) == (True, False)


@pytest.mark.parametrize(
    ("mode", "level", "kind", "grey"),
    [
        ("RGBA", (0, 0, 0, 0), "PNG", 255),
        ("I;16", 0x8080, "PNG", 128),
        ("1", 0, "PNG", 0),
        ("CMYK", (0, 0, 0, 255), "JPEG", 0),
    ],
)
def test_every_colour_mode_keeps_its_shade(mode, level, kind, grey):
    picture = figure(saved(Image.new(mode, (96, 96), level), kind), suffix=".png")
    assert opened(picture).getpixel((9, 9)) == (grey, grey, grey)
    assert picture.media_type == f"image/{kind.lower()}"
    assert picture.width_mm == 25.4


def test_the_stated_resolution_sets_the_size_and_excess_pixels_go():
    picture = figure(saved(Image.new("L", (1200, 600)), "JPEG", dpi=(600, 600)), suffix=".jpg")
    assert (picture.width_mm, opened(picture).size) == (50.8, (600, 300))


@pytest.mark.parametrize(
    "content", [b"", b"GIF89a", saved(Image.linear_gradient("L"), "PNG")[:200]], ids=range(3)
)
def test_a_damaged_image_is_a_fault(content):
    with pytest.raises(GraderError, match=r"own\.png: the image is damaged"):
        figure(content, suffix=".png")


def test_a_huge_image_is_refused():
    with pytest.raises(GraderError, match="64 million"):
        figure(saved(Image.new("1", (9000, 9000)), "PNG"), suffix=".png")
