"""Bounds the work that the server does at once, and stops work that nobody waits for."""

import asyncio
import threading
import time
from collections.abc import Callable
from typing import TypeVar

from starlette.concurrency import run_in_threadpool
from starlette.requests import Request

from knowledge.errors import InputError
from knowledge.messages import _
from optimizer.watch import watched_by

AT_ONCE = 4
MOST_WAITING = 12
LONGEST_WAIT_S = 10
LONGEST_WORK_S = 120
_LOOK_EVERY_S = 0.05

Outcome = TypeVar("Outcome")


class BusyError(Exception):
    """The server has no room for a request, or has given it up."""

    def __init__(self) -> None:
        message = _("The server is busy with other questions. Ask again in a few seconds.")
        super().__init__(str(message))


class Turns:
    def __init__(self) -> None:
        self.working = self.waiting = 0
        self.closing = False

    async def _is_abandoned(self, request: Request) -> bool:
        return self.closing or await request.is_disconnected()

    async def _wait_for_room(self, request: Request) -> None:
        deadline = time.monotonic() + LONGEST_WAIT_S
        self.waiting += 1
        try:
            while self.working >= AT_ONCE:
                is_hopeless = self.waiting > MOST_WAITING or time.monotonic() > deadline
                if is_hopeless or await self._is_abandoned(request):
                    raise BusyError
                await asyncio.sleep(_LOOK_EVERY_S)
        finally:
            self.waiting -= 1

    async def take(self, request: Request, work: Callable[[], Outcome]) -> Outcome:
        """The request's body must have been read."""
        await self._wait_for_room(request)
        stop, deadline = threading.Event(), time.monotonic() + LONGEST_WORK_S

        def watcher() -> None:
            if stop.is_set():
                raise BusyError
            if time.monotonic() > deadline:
                message = _(
                    "it takes over {seconds} s. Narrow it, or use the command line.",
                    seconds=LONGEST_WORK_S,
                )
                raise InputError("question", message)

        def watched() -> Outcome:
            with watched_by(watcher):
                return work()

        self.working += 1
        task = asyncio.ensure_future(run_in_threadpool(watched))
        try:
            while not (await asyncio.wait([task], timeout=_LOOK_EVERY_S))[0]:
                if await self._is_abandoned(request):
                    stop.set()
            return task.result()
        finally:
            stop.set()
            self.working -= 1
