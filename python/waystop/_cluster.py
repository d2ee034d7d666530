"""Carries the library's tasks to Dask workers, and their replies back."""

import asyncio
import time
from contextlib import ExitStack, suppress
from typing import Any

from waystop import _core
from waystop._errors import InputError

SECONDS_BETWEEN_LOOKS = 0.2
SECONDS_TO_WAIT_FOR_WORKERS = 60
# A search ends at the time limit by itself, and its reply is worth a moment's wait.
SECONDS_OF_GRACE = 1


def run_task(kind: int, task: bytes) -> bytes:
    return _core.run_task(kind, task)


def new_client(address: str, stop: _core.Stop) -> Any:
    try:
        import dask
        from distributed import Client
    except ImportError:
        raise InputError("a cluster needs Dask; pip install 'dask[distributed]'") from None
    usual = dask.utils.parse_timedelta(dask.config.get("distributed.comm.timeouts.connect"))
    timeout = min(usual, stop.seconds_left() + SECONDS_OF_GRACE)
    return Client(address, set_as_default=False, timeout=timeout)


class Carrier(ExitStack):
    """A client that is given is left open. One that is made from an address is closed."""

    def __init__(self, client: Any = None) -> None:
        super().__init__()
        self._client = client

    def connect(self, address: str, stop: _core.Stop) -> int:
        """Returns how many tasks can run at once, which is 0 if `stop` comes before any worker."""
        try:
            if self._client is None:
                self._client = self.enter_context(new_client(address, stop))
            patience = time.monotonic() + SECONDS_TO_WAIT_FOR_WORKERS
            while not (threads := self._client.nthreads()) and not stop.due():
                if time.monotonic() > patience:
                    raise TimeoutError(f"none joined in {SECONDS_TO_WAIT_FOR_WORKERS} s")
                time.sleep(SECONDS_BETWEEN_LOOKS)
        except InputError:
            raise
        except (OSError, ValueError) as error:
            raise InputError(
                f"no worker can be reached through {address} ({error}); "
                "check the address, and start the scheduler and a worker"
            ) from None
        return int(sum(threads.values()))

    def run(self, kind: int, task: bytes, stop: _core.Stop, may_finish: bool) -> bytes | None:
        """If the worker dies, the scheduler gives the task to another.

        Past the time limit the task is given up, unless it `may_finish` and a worker is running it.
        """
        future = self._client.submit(run_task, kind, task, pure=False)
        # A timeout on Dask's own future would cancel the fetch, which other threads may share.
        reply = asyncio.run_coroutine_threadsafe(
            self._client.gather(future, asynchronous=True), self._client.loop.asyncio_loop
        )
        wanted_at = time.monotonic()
        while not stop.interrupted() and time.monotonic() < wanted_at + SECONDS_OF_GRACE:
            with suppress(TimeoutError):
                return bytes(reply.result(timeout=SECONDS_BETWEEN_LOOKS))
            if not stop.due() or (
                may_finish and (future.done() or self._client.call_stack([future]))
            ):
                wanted_at = time.monotonic()
        future.cancel()
        return None
