"""One visitor's connection on waitress: a single request, and refusals that a script can read."""

import contextlib
import json
import socket

from waitress.channel import HTTPChannel
from waitress.parser import HTTPRequestParser
from waitress.task import ErrorTask, WSGITask
from waitress.utilities import Error, RequestEntityTooLarge

from ...model.importing.files import TOO_LARGE


class _Refusal(Error):
    def __init__(self, code: int, reason: str, message: str) -> None:
        self.code, self.reason, self.body = code, reason, message

    def to_response(self, ident: str | None = None) -> tuple[str, list[tuple[str, str]], bytes]:
        body = json.dumps({"error": self.body})
        return f"{self.code} {self.reason}", [("Content-Type", "application/json")], body.encode()


class _Request(HTTPRequestParser):
    error: Error | None

    def received(self, data: bytes) -> int:
        try:
            used = super().received(data)
        except OSError as error:  # a large body waits in a temporary file
            message = f"the server cannot hold this file: {error.strerror}"
            self.error, self.completed = _Refusal(507, "Insufficient Storage", message), True
        if isinstance(self.error, RequestEntityTooLarge):
            self.error = _Refusal(413, "Content Too Large", TOO_LARGE)
        if self.error:
            self.expect_continue = False  # or waitress would ask for the body that it refuses
            return len(data)
        return used

    def close(self) -> None:
        with contextlib.suppress(OSError):  # closing writes once more to a disk that may be full
            super().close()


class _Answer(WSGITask):
    def build_response_header(self) -> bytes:
        # Kept connections stick to one worker, and leave the others idle.
        self.request.headers["CONNECTION"] = "close"
        return super().build_response_header()


class _Refuse(ErrorTask):
    def execute(self) -> None:
        self.channel.is_refused = True
        super().execute()


class Connection(HTTPChannel):
    parser_class = _Request
    task_class = _Answer
    error_task_class = _Refuse
    is_refused = False

    @property
    def waits_for_visitor(self) -> bool:
        return not self.requests or self.total_outbufs_len > 0

    @property
    def held_bytes(self) -> int:
        """In memory or temporary files. What has been sent stays in its file until the end."""
        bodies = sum(r.body_bytes_received for r in (self.request, *self.requests) if r)
        return bodies + self.current_outbuf_count

    def received(self, data: bytes) -> bool:
        return not self.is_refused and super().received(data)

    def handle_write(self) -> None:
        if self.is_refused and self.requests:
            return  # the refusal is still being written
        if self.is_refused and not self.total_outbufs_len and not self.will_close:
            # Closing on a visitor who is still sending would lose the refusal, so read on.
            self.close_when_flushed = False
            with contextlib.suppress(OSError, AttributeError):  # it may have gone already
                self.socket.shutdown(socket.SHUT_WR)
        else:
            super().handle_write()

    def handle_close(self) -> None:
        if self.request:
            self.request.close()
        super().handle_close()
