"""Carries the library's tasks to Dask workers, and their replies back."""

import asyncio
from collections.abc import Callable
from contextlib import ExitStack, suppress
from typing import Any

from waystop import _core
from waystop._errors import InputError

SECONDS_BETWEEN_LOOKS = 0.2
SECONDS_TO_WAIT_FOR_WORKERS = 60


def run_task(kind: int, task: bytes) -> bytes:
    return _core.run_task(kind, task)


class Carrier(ExitStack):
    """A client that is given is left open. One that is made from an address is closed."""

    def __init__(self, client: Any = None) -> None:
        super().__init__()
        self._client = client

    def connect(self, address: str) -> int:
        """Returns how many tasks can run at once."""
        try:
            from distributed import Client
        except ImportError:
            raise InputError("a cluster needs Dask; pip install 'dask[distributed]'") from None
        try:
            if self._client is None:
                self._client = self.enter_context(Client(address, set_as_default=False))
            self._client.wait_for_workers(1, timeout=SECONDS_TO_WAIT_FOR_WORKERS)
        except (OSError, ValueError) as error:
            raise InputError(
                f"no worker can be reached through {address} ({error}); "
                "check the address, and start the scheduler and a worker"
            ) from None
        return int(sum(self._client.nthreads().values()))

    def run(self, kind: int, task: bytes, stopped: Callable[[], bool]) -> bytes | None:
        """If the worker dies, the scheduler gives the task to another."""
        future = self._client.submit(run_task, kind, task, pure=False)
        # A timeout on Dask's own future would cancel the fetch, which other threads may share.
        reply = asyncio.run_coroutine_threadsafe(
            self._client.gather(future, asynchronous=True), self._client.loop.asyncio_loop
        )
        while not stopped():
            with suppress(TimeoutError):
                return bytes(reply.result(timeout=SECONDS_BETWEEN_LOOKS))
        future.cancel()
        return None
