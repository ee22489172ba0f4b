import pytest
import segno

from grader.documents.pictures import qr_code
from grader.errors import GraderError
from tests.documents.pictures.proofs import is_inked, latex_proofs, typst_proof


def test_every_square_and_the_quiet_zone_print_in_both_engines(tmp_path, program):
    url = "https://example.org/sit/7KQ2-M9XD"
    picture = qr_code(url)
    expected = [list(map(bool, row)) for row in segno.make_qr(url, error="m").matrix_iter(border=4)]
    centres = [(index + 0.5) * picture.width_mm / len(expected) - 0.08 for index in range(len(expected))]
    for proof in (typst_proof(picture), *latex_proofs([picture], tmp_path, program)):
        assert [
            [proof.getpixel((int(x * 6), int(y * 6))) < 128 for x in centres] for y in centres
        ] == expected
        assert not is_inked(proof, 1, 1)


def test_an_address_too_long_is_a_fault():
    with pytest.raises(GraderError, match="too long"):
        qr_code("https://example.org/" + "a" * 3000)
