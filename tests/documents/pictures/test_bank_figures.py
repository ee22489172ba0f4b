import io
import re
from xml.etree.ElementTree import fromstring

import pytest
from pypdf import PdfReader

from grader.resources import BANK
from tests.documents.pictures.proofs import figure, latex_proofs, shown, stray_ink, typst_output, typst_proof

# Long values, to crowd the labels. The figure shows those before the bar.
CASES = [
    ("extension-spring", "d=0.105 in, N_b=30, F=12.5 lbf |"),
    ("compression-spring", "L_0=112.5 mm, L_a=105 mm, L_m=72.5 mm, L_s=42.5 mm, N_t=18, F_max=1250 N |"),
    ("tapered-shaft", "F_Ay=10.25 kN, F_Az=1.75 kN, F_By=11.8 kN, F_Bz=2.25 kN, F_ae=12.5 kN |"),
    ("gear-and-key", "d=100 mm, d_g=450 mm, phi=25 deg, w=28 mm, l=125 mm |"),
    ("gear-on-shaft", "d=100 mm, m=125 kg, F_a=1.25 kN |"),
    ("journal-plain", "d=100 mm, l=101 mm, c=0.0375 mm, N=1750 rpm, W=12.5 kN |"),
    ("journal-plain", "d=100 mm, l=25 mm, b=100.125 mm, t_d=0.012 mm, t_b=0.015 mm, N=900 rpm, W=2.4 kN |"),
    ("journal-grooved", "d=100 mm, l=101 mm, c=0.0375 mm, N=1750 rpm, W=12.5 kN, p_s=220 kPa |"),
    ("petroff", "|"),
    ("idler-train", "H=12.5 hp, n=1750 rpm | idler_ratio=0.5"),
    ("bevel-pair", "d_1=120 mm, n_1=1440 rpm, H=7.5 kW | i=2"),
    ("bearing-sections", "|"),
    ("gear-teeth", "|"),
]
every_case = pytest.mark.parametrize(("name", "values"), CASES, ids=[name for name, _ in CASES])


def source(name):
    return (BANK / "figures" / f"{name}.svg").read_text(encoding="utf-8")


def pairs(values):
    return dict(re.findall(r"(\w+)=([^,|]*[^,| ])", values))


def drawn(name, values):
    callouts = sorted(set(re.findall(r"callout\.(\w+)", source(name))))
    return figure(
        source(name), pairs(values), {callout: number for number, callout in enumerate(callouts, 1)}
    )


def labels(picture):
    return ["".join(text.itertext()) for text in fromstring(picture.svg()).findall(".//{*}text")]


@pytest.fixture(scope="module")
def in_latex(tmp_path_factory, program):
    proofs = latex_proofs([drawn(*case) for case in CASES], tmp_path_factory.mktemp("bank"), program)
    return dict(zip(CASES, proofs, strict=True))


@every_case
def test_it_shows_its_givens_and_its_comment_names_them(name, values):
    printed = " ".join(labels(drawn(name, values)))
    for value in pairs(values.partition("|")[0]).values():
        assert str(shown(value)) in printed
    assert set(pairs(values)) <= set(re.findall(r"\w+", source(name).partition("#}")[0]))


@every_case
def test_it_prints_alike_in_both_engines_and_inside_its_frame(in_latex, name, values):
    picture = drawn(name, values)
    proof = typst_proof(picture)
    assert not picture.latex_files()
    assert stray_ink(in_latex[name, values], proof) < 0.02
    width, height = proof.size
    edges = [
        (0, 0, width, 1),
        (0, height - 1, width, height),
        (0, 0, 1, height),
        (width - 1, 0, width, height),
    ]
    assert [proof.crop(edge).getextrema()[0] for edge in edges] == [255] * 4


@every_case
def test_it_draws_with_no_givens_in_the_font_that_typst_carries(name, values):
    [page] = PdfReader(io.BytesIO(typst_output(drawn(name, "")))).pages
    fonts = [font.get_object()["/BaseFont"] for font in page["/Resources"]["/Font"].values()]
    assert fonts
    assert all("NewCM" in font for font in fonts)


@pytest.mark.parametrize(("name", "count"), [("bearing-sections", 9), ("gear-teeth", 10)])
def test_each_callout_number_stands_once_and_no_name_is_given_away(name, count):
    picture = drawn(name, "")
    assert sorted(int(label) for label in labels(picture) if label.isdigit()) == list(range(1, count + 1))
    for callout in re.findall(r"callout\.(\w+)", source(name)):
        assert not re.search(callout.replace("_", "."), picture.svg())
