"""An office at its pages, without a browser."""

import io
from unittest.mock import patch

import xlsxwriter

from iaa.ui.downloads import Requests
from tests.ui.test_programs import labelled


def replies_sheet(ids):
    """Every third person declines, and the first of them is in a hidden row."""
    out = io.BytesIO()
    with xlsxwriter.Workbook(out) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["id", "reply"])
        for number, one in enumerate(ids):
            sheet.write_row(number + 1, 0, [one, "accepts" if number % 3 else "declines"])
        sheet.set_row(1, options={"hidden": True})
    return out.getvalue()


class Tab:
    """AppTest forgets the open tab with every run."""

    def __init__(self, app, page, title):
        self.app = app.switch_page(f"{page}.py")
        self.key = f"{page}-tab"
        self.title = title
        self.run()

    def run(self):
        self.app.session_state[self.key] = self.title
        assert not self.app.run().exception
        return self.app

    def set(self, kind, label, value):
        labelled(getattr(self.app, kind), label).set_value(value)
        return self.run()

    def download(self, label):
        files = []

        def take(requests, key, content, name):
            files.append(content)
            requests.close(key)

        with patch.object(Requests, "hand_over", take):
            self.app.session_state["visit"].state(Requests).standing.add(labelled(self.app.button, label).key)
            self.run()
        return files[0]

    def enter_replies(self, sheet):
        self.set("file_uploader", "IDs of those who withdraw", (sheet.name, sheet.read_bytes(), "text/plain"))
        self.set("radio", "The hidden rows", True)
        self.set("multiselect", "that mean withdrawn", ["declines"])
        return self.set("button", "Make the offers", True)
