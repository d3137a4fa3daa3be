import io

import pytest
from PIL import Image

from reportgen.inputs import limits
from reportgen.inputs.files import ProjectFolder, UnreadableFile
from reportgen.inputs.pictures import read_picture

SVG = '<svg xmlns="http://www.w3.org/2000/svg">{}</svg>'


def raster(form, mode="RGB", size=(40, 30)):
    data = io.BytesIO()
    Image.new(mode, size).save(data, form)
    return data.getvalue()


def read(folder, name, data):
    (folder / name).write_bytes(data.encode() if isinstance(data, str) else data)
    return read_picture(ProjectFolder(folder), name)


def test_the_content_and_not_the_name_gives_the_type(tmp_path):
    assert read(tmp_path, "Foto Süd.JPG", raster("PNG")).media_type == "image/png"


def test_a_cmyk_photograph_becomes_rgb(tmp_path):
    picture = read(tmp_path, "a.jpg", raster("JPEG", "CMYK"))
    assert Image.open(io.BytesIO(picture.data)).mode == "RGB"


def test_an_svg_may_refer_to_its_own_parts(tmp_path):
    drawing = SVG.format('<g id="a" fill="url( \'#b\')"/><use href="#a"/>')
    assert read(tmp_path, "a.svg", drawing).media_type == "image/svg+xml"


@pytest.mark.parametrize(
    ("name", "data", "words"),
    [
        ("cut.png", raster("PNG")[:45], "not a whole"),
        ("other.gif", raster("GIF"), "not a whole"),
        ("cut.svg", SVG[:-3], "not a valid SVG"),
        ("page.svg", "<html/>", "not an SVG"),
        ("linked.svg", SVG.format('<image href="photo.png"/>'), "embed it"),
        ("styled.svg", SVG.format("<style>@import 'other.css';</style>"), "embed it"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 12 else "",
)
def test_an_unusable_image_is_named(tmp_path, name, data, words):
    with pytest.raises(UnreadableFile, match=f'"{name}".*{words}'):
        read(tmp_path, name, data)


def test_past_a_limit_an_image_is_refused(tmp_path):
    with pytest.raises(UnreadableFile, match="megapixels"):
        read(tmp_path, "a.png", raster("PNG", "1", (10_000, limits.IMAGE_PIXELS // 10_000 + 1)))
    with pytest.raises(UnreadableFile, match="larger than the limit"):
        read(tmp_path, "a.png", bytes(limits.IMAGE_BYTES + 1))
