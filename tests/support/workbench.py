"""The workbench through Flask's test client, and forms filled in as a browser would."""

import io
import time

from lxml import html
from werkzeug.datastructures import MultiDict

from kingpost.web.app import create_app
from kingpost.web.guard import Guard

PORT = 8000
TOKEN = "a-token"
SITE = f"http://127.0.0.1:{PORT}"


def stranger(folder, **options):
    app = create_app(folder, Guard(PORT, TOKEN))
    app.config["SERVER_NAME"] = f"127.0.0.1:{PORT}"
    return app.test_client(**options)


class Visitor:
    def __init__(self, folder):
        self.client = stranger(folder)
        self.bench = self.client.application.extensions["kingpost"]
        self.get(f"/?token={TOKEN}")

    def get(self, address):
        return self._arrive(self.client.get(address, follow_redirects=True))

    def post(self, address, data):
        return self._arrive(self.client.post(address, data=data, follow_redirects=True))

    def upload(self, address, name, content, **fields):
        return self.post(address, {"files": (io.BytesIO(content.encode()), name), **fields})

    def submit(self, holding, changes=(), **more):
        """Send the first form that has a control of this name, with some of its values changed."""
        form = self.page.xpath("//form[.//*[@name=$name]]", name=holding)[0]
        values = MultiDict(form.form_values())
        for name, value in (dict(changes) | more).items():
            values.setlist(name, value if isinstance(value, list) else [value])
        return self.post(form.action, values)

    @property
    def page(self):
        return html.fromstring(self.response.get_data(as_text=True))

    @property
    def text(self):
        return " ".join(self.page.text_content().split())

    def _arrive(self, response):
        while response.request.path.startswith("/jobs/") and b"data-poll" in response.data:
            time.sleep(0.05)
            response = self.client.get(response.request.path, follow_redirects=True)
        self.response = response
        return response
