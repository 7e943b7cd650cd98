"""Who may use the workbench: the browser that was given the token, from the workbench's own pages."""

import hmac
from dataclasses import dataclass

from flask import Flask, Response, request
from werkzeug.exceptions import Forbidden

LOOPBACK = "127.0.0.1"
POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
    "frame-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)

_HEADERS = {
    "Content-Security-Policy": POLICY,
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cache-Control": "no-store",
}


@dataclass(frozen=True)
class Guard:
    port: int
    token: str

    @property
    def address(self) -> str:
        return f"http://{LOOPBACK}:{self.port}/?token={self.token}"

    @property
    def _cookie(self) -> str:
        # Browsers share cookies between ports, and two workbenches may be open.
        return f"kingpost-{self.port}"

    def protect(self, app: Flask) -> None:
        app.before_request(self._admit)
        app.after_request(self._seal)

    def _is_token(self, text: str | None) -> bool:
        return hmac.compare_digest((text or "").encode(errors="replace"), self.token.encode())

    def _admit(self) -> None:
        host = request.headers.get("Host", "")
        if host not in (f"{LOOPBACK}:{self.port}", f"localhost:{self.port}"):
            raise Forbidden("The workbench answers only at the address that `kingpost serve` printed.")
        invited = self._is_token(request.args.get("token"))
        # A page on another port of this computer is the same site, and its requests carry the cookie.
        elsewhere = request.headers.get("Sec-Fetch-Site", "none") not in ("none", "same-origin")
        if request.headers.get("Origin") not in (None, f"http://{host}") or (elsewhere and not invited):
            raise Forbidden("The workbench takes no requests from other pages.")
        if not (invited or self._is_token(request.cookies.get(self._cookie))):
            raise Forbidden("Open the whole address that `kingpost serve` printed. It changes at each start.")

    def _seal(self, response: Response) -> Response:
        if response.status_code != Forbidden.code and self._is_token(request.args.get("token")):
            response.set_cookie(self._cookie, self.token, httponly=True, samesite="Strict")
        for name, value in _HEADERS.items():
            response.headers.setdefault(name, value)
        return response
