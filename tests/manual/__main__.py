from tests.manual import PAGES
from tests.support import ROOT

for name, page in PAGES.items():
    (ROOT / "docs" / name).write_text(page(), "utf-8")
